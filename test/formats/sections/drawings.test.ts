import { describe, expect, test } from 'vitest';
import { describeSection } from '../../../solver/geometry/measure.ts';
import { traceOutline } from '../../../solver/geometry/outline.ts';
import { toPoints, type Point } from '../../../solver/geometry/points.ts';
import { cambered, gapBetween, moved, outlineOf, read } from '../../geometry/shapes.ts';

const wing = moved(cambered(), 200, 30, 10);
const measure = async (text: string) => describeSection(await read(text)).elements;

/** A half circle of radius 10 ahead of a triangle 90 long. */
async function expectTeardrop(text: string) {
  const section = await read(text);
  expect(section.referenceChord).toBeCloseTo(100, 2);
  expect(describeSection(section).elements).toEqual([
    expect.objectContaining({ area: expect.closeTo((50 * Math.PI + 900) / 1e4, 5) }),
  ]);
  expect(traceOutline(section.elements[0]).corners).toHaveLength(3);
}

describe('DXF', () => {
  const at = ({ x, y }: Point, code = 10) => `${code} ${x} ${code + 10} ${y}`;
  const dxf = (entities: string, before = '') =>
    `${before} 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF`.trim().split(/\s+/).join('\r\n');
  const line = (a: Point, b: Point) => `0 LINE ${at(a)} ${at(b, 11)}`;
  const lightweight = (points: readonly Point[], more = '') =>
    `0 LWPOLYLINE ${more} 90 ${points.length} 70 1 ${points.map((point, i) => `${at(point)} 91 ${i}`).join(' ')}`;
  const sides = '0 LINE 10 10 20 10 11 100 21 0 0 LINE 10 10 20 -10 11 100 21 0';
  const root = Math.SQRT1_2;

  test.each([
    ['a polyline with a bulge', '0 LWPOLYLINE 90 3 70 1 10 100 20 0 10 10 20 10 42 1 10 10 20 -10'],
    [
      'a clockwise bulge',
      '0 POLYLINE 70 1 0 VERTEX 10 100 20 0 0 VERTEX 10 10 20 -10 42 -1 0 VERTEX 10 10 20 10 0 SEQEND',
    ],
    ['loose lines and an arc', `${sides} 0 ARC 10 10 20 0 40 10 50 90 51 270`],
    ['a mirrored arc', `${sides} 0 ARC 10 -10 20 0 40 10 50 270 51 90 230 -1`],
    ['an elliptic arc', `${sides} 0 ELLIPSE 10 10 20 0 11 0 21 10 40 1 41 0 42 ${Math.PI}`],
    [
      'a rational spline',
      `${sides} 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 41 1 41 ${root} 41 1 41 ${root} 41 1 10 10 20 10 10 0 20 10 10 0 20 0 10 0 20 -10 10 10 20 -10`,
    ],
  ])('reads %s', (_, entities) => expectTeardrop(dxf(entities)));

  const segments = wing.map((point, i) => line(point, wing[(i + 1) % wing.length]));
  const clutter = `${line({ x: 30, y: 10 }, { x: 230, y: 10 })} 0 CIRCLE 10 90 20 13 40 4 0 TEXT 1 Rib 0 LWPOLYLINE 70 1 10 0 20 -99 10 300 20 -99 10 300 20 99 10 0 20 99`;
  test.each([
    ['a polyline', dxf(lightweight(wing))],
    ['a polyline with no SEQEND', dxf(`0 POLYLINE 70 1 ${wing.map((point) => `0 VERTEX ${at(point)}`).join(' ')}`)],
    ['shuffled and doubled lines', dxf([...segments.filter((_, i) => i % 2), ...segments.toReversed()].join(' '))],
    ['lines among a chord line, a hole and a frame', dxf(`${clutter} ${segments.join(' ')}`)],
    ['a spline of fit points', dxf(`0 SPLINE 71 3 ${wing.map((point) => at(point, 11)).join(' ')}`)],
    [
      'a scaled block',
      dxf(
        '0 INSERT 2 RIB 10 5 20 5 41 2 42 2',
        `0 SECTION 2 BLOCKS 0 BLOCK 2 RIB 10 30 20 10 ${lightweight(wing)} 0 ENDBLK 0 ENDSEC`,
      ),
    ],
    [
      'the visible layer',
      dxf(
        `${lightweight(moved(wing, 1.2), '8 OLD')} ${lightweight(wing)}`,
        '0 SECTION 2 TABLES 0 LAYER 2 OLD 62 -7 0 ENDSEC',
      ),
    ],
  ])('finds the section in %s', async (_, text) => {
    const section = await read(text);
    expect(section.elements).toHaveLength(1);
    expect(gapBetween(outlineOf(section), cambered(500))).toBeLessThan(2e-5);
  });

  test('takes outlines that lie close together as elements', async () => {
    const chords = (await measure(dxf(`${lightweight(wing)} ${lightweight(moved(cambered(), 60, 228, 0))}`))).map(
      ({ chord }) => chord,
    );
    expect(chords).toEqual([expect.closeTo(1, 5), expect.closeTo(0.3, 5)]);
  });

  test.each([
    [dxf('0 TEXT 1 Rib'), /no lines or curves/],
    [dxf(lightweight(wing)).slice(0, 900), /stops before the end/],
    [dxf('0 LINE 10 abc'), /line 8 should be a number/],
    [dxf('0 SPLINE 71 3 40 0 10 0 20 0'), /spline on line 6/],
    [dxf(segments.slice(0, 40).join(' ')), /only one side/],
    [dxf('0 INSERT 2 A', '0 SECTION 2 BLOCKS 0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK 0 ENDSEC'), /nested too deeply/],
    ['AutoCAD Binary DXF\r\n\x1a\0', /ASCII DXF/],
  ])('refuses bad file %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('SVG', () => {
  const svg = (body: string) => `<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg">\n${body}\n</svg>`;
  const polygon = `<polygon id="wing" points="${wing.map(({ x, y }) => `${x},${-y}`).join(' ')}"/>`;

  test.each([
    ['an arc', '<path d="M100 0 10 10A10 10 0 0 1 10-10z"/>'],
    ['nested transforms', '<g transform="scale(2)"><path transform="rotate(90)" d="m0-50l5 45a5 5 0 0 1-10 0z"/></g>'],
    ['loose pieces', '<line x1="100" y1="0" x2="10" y2="10"/><path d="M100 0L10-10a10 10 0 0 0 0 20"/>'],
  ])('reads %s', (_, body) => expectTeardrop(svg(body)));

  test('reads Bézier curves', async () => {
    // Each parabola encloses two thirds of its box.
    const [biconvex] = await measure(svg('<path d="M0 0Q100-20 200 0C133.33333 13.33333 66.66667 13.33333 0 0"/>'));
    expect(biconvex.area).toBeCloseTo((2 / 3) * 0.1, 6);
  });

  test.each([
    ['a polygon', polygon],
    ['a clone', `<defs>${polygon}</defs><use href="#wing" x="5"/>`],
    [
      'what is visible',
      `<rect x="0" y="-99" width="300" height="200"/><circle style="display:none" r="500"/>${polygon}`,
    ],
    ['the first of two far apart', `${polygon}<ellipse cy="400" rx="150" ry="20"/>`],
  ])('keeps %s the way up that it is drawn', async (_, body) => {
    const { elements } = await read(svg(body));
    expect(elements).toHaveLength(1);
    expect(gapBetween(toPoints(elements[0]), cambered())).toBeLessThan(1e-6);
  });

  test.each([
    [svg('<path d="M0 0L1"/>'), /path on line 3 is damaged/],
    [svg('<g><path d="M0 0"></g>'), /not well-formed/],
    [svg('<text>Rib</text>'), /no lines or curves/],
    [svg('<g id="a"><use href="#a"/></g>'), /nest too deeply/],
  ])('refuses bad file %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});
