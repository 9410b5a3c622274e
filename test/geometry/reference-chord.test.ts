import { expect, test } from 'vitest';
import { deflectFlap } from '../../solver/geometry/flap.ts';
import { nacaSection } from '../../solver/geometry/naca.ts';
import { DEGREE, rotate, toPoints } from '../../solver/geometry/points.ts';
import { randomHornedSection } from './horned-ice.ts';
import { cambered, moved, read, rows } from './shapes.ts';

const iced = toPoints(randomHornedSection(1).elements[0]);
const flapped = (angle: number) => toPoints(deflectFlap(nacaSection('naca2412'), { hingeX: 0.7, angle }).elements[0]);
const withFlap = (scale: number) => [
  ...rows(moved(cambered(), scale)),
  '999 999',
  ...rows(moved(moved(cambered(), 0.3, 0.97, -0.05), scale)),
];

test.each([
  ['ice', rows(iced), 1],
  ['ice, in percent', rows(moved(iced, 100)), 100],
  ['ice, in millimetres from the clean nose', rows(moved(iced, 914.4)), 914.4],
  ['a flap down', rows(flapped(30)), 1],
  ['a flap far down', rows(flapped(60)), 1],
  ['a flap up', rows(flapped(-20)), 1],
  ['a flap, in percent', rows(moved(flapped(15), 100)), 100],
  ['a second element', withFlap(1), 1],
  ['a second element, in millimetres', withFlap(450), 450],
])('a section with %s keeps its clean chord and moment centre', async (_, lines, chord) => {
  const section = await read(lines);
  expect(section.referenceChord).toBeCloseTo(chord, 4);
  expect(section.momentCentre[0]).toBeCloseTo(0.25, 6);
  expect(section.momentCentre[1]).toBeCloseTo(0, 6);
  expect(section.notes.at(-1)).toContain(`The reference chord is ${chord} `);
});

test.each([0.3, 0.9144, 1.1, 1.2, 95, 102, 120, 250, 1000])(
  'a clean section of chord %f uses its own',
  async (chord) => {
    expect((await read(rows(moved(cambered(), chord)))).referenceChord / chord).toBeCloseTo(1, 6);
  },
);

test.each([1, 0.9144, 250])('a section of chord %f drawn at an incidence is not turned back', async (chord) => {
  const section = await read(
    rows(moved(cambered(), chord).map((point) => rotate(point, { x: 0, y: 0 }, -12 * DEGREE))),
  );
  const { x, y } = section.elements[0];
  expect(section.referenceChord / chord).toBeCloseTo(1, 3);
  expect(Math.atan2(-y[0], x[0]) / DEGREE).toBeCloseTo(12, 0);
  expect(section.momentCentre[1]).toBeCloseTo(-0.25 * Math.sin(12 * DEGREE), 2);
});

test('a unit section centred on its quarter chord keeps its moment centre', async () => {
  const section = await read(rows(moved(cambered(), 1, -0.25)));
  expect(section.elements[0].x[0] - section.momentCentre[0]).toBeCloseTo(0.75, 6);
});

test('a given chord is used, and finds the clean nose under ice', async () => {
  const section = await read(rows(moved(iced, 500, 700, 40)), { referenceChord: 500 });
  expect(section.notes.at(-1)).toContain('as given');
  expect(section.elements[0].x[0]).toBeCloseTo(1, 3);
  expect(section.momentCentre).toEqual([0.25, 0]);
});

test.each([0, -1, NaN, 1])('a reference chord of %f is refused for a section 250 long', async (referenceChord) => {
  await expect(read(rows(moved(cambered(), 250)), { referenceChord })).rejects.toThrow(/reference chord/);
});

test('a section that faces backwards is noted, not turned', async () => {
  const section = await read(rows(cambered().map(({ x, y }) => ({ x: 1 - x, y }))));
  expect(section.notes.join()).toMatch(/face backwards/);
  expect((await read(rows(cambered()))).notes.join()).not.toMatch(/backwards/);
});
