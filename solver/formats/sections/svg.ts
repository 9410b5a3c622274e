import { DOMParser, type Element as XmlElement } from '@xmldom/xmldom';
import svgpath from 'svgpath';
import { InputError } from '../../errors.ts';
import type { Point } from '../../geometry/points.ts';
import { sampleBezier } from './curves.ts';
import { checkStrokeCount, shapesOfDrawing, type Stroke } from './drawing.ts';
import { checkPointCount, type Shapes } from './shapes.ts';

const CONTAINERS = ['svg', 'g', 'a', 'switch'];
const DEEPEST_NESTING = 40;
const MOST_TAGS = 50_000;

/** Reads the visible paths and basic shapes of an SVG drawing, in its user units, with y upwards as it looks. */
export function readSvg(text: string): Shapes {
  const root = parseXml(text);
  const byId = new Map(
    [...root.getElementsByTagName('*')].map((element) => [`#${element.getAttribute('id')}`, element]),
  );
  const strokes: Stroke[] = [];
  let [points, visited] = [0, 0];

  const visit = (element: XmlElement, outer: string, depth: number): void => {
    if (isHidden(element)) return;
    if (depth > DEEPEST_NESTING || ++visited > MOST_TAGS)
      throw new InputError('its groups and clones nest too deeply. Ungroup and unlink them.');
    const transform = `${outer} ${element.getAttribute('transform') ?? ''}`;
    if (element.localName === 'use') {
      const original = byId.get(element.getAttribute('href') || element.getAttribute('xlink:href') || '');
      if (original) visit(original, `${transform} translate(${lengths(element, 'x', 'y').join(' ')})`, depth + 1);
    } else if (CONTAINERS.includes(element.localName ?? '')) {
      for (const child of element.children) visit(child, transform, depth + 1);
    } else {
      for (const stroke of flatten(element, transform)) {
        checkStrokeCount(strokes.push(stroke));
        checkPointCount((points += stroke.length));
      }
    }
  };
  visit(root, 'scale(1 -1)', 0);
  return shapesOfDrawing(strokes, [
    "SVG's y runs downwards, so it was negated to keep the section the way up that it is drawn.",
  ]);
}

function parseXml(text: string): XmlElement {
  if (text.split('<', 2 * MOST_TAGS + 1).length > 2 * MOST_TAGS)
    throw new InputError(`it has more than ${MOST_TAGS} elements, which is the limit. Export the section alone.`);
  try {
    // Lesser faults, such as an editor's undeclared entities, do not touch the shapes.
    const root = new DOMParser({ onError: () => undefined }).parseFromString(
      text.trimStart(),
      'text/xml',
    ).documentElement;
    if (root) return root;
  } catch (error) {
    const { message, locator } = error as Error & { locator?: { lineNumber?: number } };
    throw new InputError(
      `it is not well-formed XML near line ${locator?.lineNumber ?? 1}: ${message.slice(0, 120)}. Export it again.`,
    );
  }
  throw new InputError('it holds no SVG drawing.');
}

function isHidden(element: XmlElement): boolean {
  const style = `${element.getAttribute('style')};display:${element.getAttribute('display')};visibility:${element.getAttribute('visibility')}`;
  return /display\s*:\s*none|visibility\s*:\s*hidden/.test(style);
}

function lengths(element: XmlElement, ...names: string[]): number[] {
  return names.map((name) => parseFloat(element.getAttribute(name) ?? '') || 0);
}

function pathData(element: XmlElement): string {
  switch (element.localName) {
    case 'path':
      return element.getAttribute('d') ?? '';
    case 'polyline':
    case 'polygon':
      return element.getAttribute('points')?.trim()
        ? `M${element.getAttribute('points')}${element.localName === 'polygon' ? 'Z' : ''}`
        : '';
    case 'line':
      return `M${lengths(element, 'x1', 'y1', 'x2', 'y2').join(' ')}`;
    case 'rect': {
      const [x, y, width, height] = lengths(element, 'x', 'y', 'width', 'height');
      return `M${x} ${y}h${width}v${height}h${-width}Z`;
    }
    case 'circle':
    case 'ellipse': {
      const [x, y, r, rx, ry] = lengths(element, 'cx', 'cy', 'r', 'rx', 'ry');
      const half = (way: number): string => `a${rx || r} ${ry || r} 0 0 0 ${2 * way * (rx || r)} 0`;
      return `M${x + (rx || r)} ${y}${half(-1)}${half(1)}Z`;
    }
    default:
      return '';
  }
}

function flatten(element: XmlElement, transform: string): Stroke[] {
  const path = svgpath(pathData(element));
  if (path.err)
    throw new InputError(
      `the ${element.localName} on line ${element.lineNumber} is damaged (${path.err}). Export it again.`,
    );
  const strokes: Point[][] = [];
  let count = 0;
  path
    .abs()
    .unshort()
    .unarc()
    .transform(transform)
    .iterate(([command, ...values], _, x, y) => {
      if (!values.every((value) => Math.abs(value) < 1e15))
        throw new InputError(`line ${element.lineNumber} has a number that is too large.`);
      const pairs = command === 'H' ? [values[0], y] : command === 'V' ? [x, values[0]] : values;
      const given = Array.from({ length: pairs.length / 2 }, (_, i) => ({
        x: pairs[2 * i] ?? 0,
        y: pairs[2 * i + 1] ?? 0,
      }));
      if (command === 'M') return void strokes.push(given);
      const stroke = strokes[strokes.length - 1];
      const added =
        given.length === 0 ? [stroke[0]] : given.length === 1 ? given : sampleBezier([{ x, y }, ...given]).slice(1);
      stroke.push(...added);
      checkPointCount((count += added.length));
    });
  return strokes;
}
