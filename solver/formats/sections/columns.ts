import { InputError } from '../../errors.ts';
import type { Point } from '../../geometry/points.ts';
import type { Row } from './rows.ts';

/** Which numbers of a row are coordinates: one pair, or one for each side of the section. */
export type ColumnPairs = readonly (readonly [x: number, y: number])[];

export function pointOf(row: Row, [x, y]: ColumnPairs[number]): Point {
  return { x: row.numbers[x], y: row.numbers[y], line: row.line };
}

/** Finds the coordinates among rows of equal width, from the `heading` above them or else from their values. */
export function chooseColumns(rows: readonly Row[], heading: Row | undefined, notes: string[]): ColumnPairs {
  const columns = rows[0].numbers.map((_, k) => rows.map(({ numbers }) => numbers[k]));
  const ranges = columns.map(
    (values) => values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)),
  );
  const labels = labelsOf(heading, rows[0]);
  const all = columns.map((_, k) => k);
  const isCounter = (k: number): boolean =>
    columns[k].every(
      (value, i) => Number.isInteger(value) && (i === 0 || value <= 1 || [0, 1].includes(value - columns[k][i - 1])),
    );
  const measured = all.filter((k) => !isCounter(k));
  const widest = Math.max(...measured.map((k) => ranges[k]));
  const varying = columns.length === 2 ? all : measured.filter((k) => ranges[k] > 1e-6 * widest);
  if (varying.length < 2)
    throw new InputError('fewer than two of its columns vary as coordinates do. Give x and y on each line.');

  const named = ['x', 'y', 'z'].flatMap((axis) => varying.filter((k) => labels[k] === axis));
  const isOneWay = (k: number): boolean =>
    [1, -1].some((sign) => columns[k].every((value, i) => i === 0 || sign * (value - columns[k][i - 1]) >= 0));
  const [a, b, c, d] = varying;
  if (varying.length === 3 && isOneWay(a) && !isOneWay(b) && ranges[a] > ranges[b] && ranges[a] > ranges[c]) {
    notes.push('The columns were read as x, then y of one side and y of the other.');
    return [
      [a, b],
      [a, c],
    ];
  }
  if (
    varying.length === 4 &&
    Math.abs(ranges[c] / ranges[a] - 1) < 0.1 &&
    ranges[a] > ranges[b] &&
    ranges[c] > ranges[d]
  ) {
    notes.push('The columns were read as x and y of one side, then x and y of the other.');
    return [
      [a, b],
      [c, d],
    ];
  }

  const isNamed = new Set(named.map((k) => labels[k])).size === named.length && named.length >= 2;
  let [x, y] = isNamed ? named : varying;
  // CAD curves lie in any plane, and their chord is the longer extent.
  if (columns.length > 2 && ranges[y] > 2 * ranges[x] && labels[x] !== 'x') [x, y] = [y, x];
  else if (columns.length > 2 && ranges[y] > 2 * ranges[x] && labels[y] === 'z') [x, y] = [y, x];
  if (columns.length > 2 || x !== 0)
    notes.push(`Of the ${columns.length} columns of numbers, ${x + 1} was read as x and ${y + 1} as y.`);
  const third = named.find((k) => k !== x && k !== y) ?? (!isNamed && varying.length === 3 ? c : undefined);
  if (third !== undefined)
    notes.push(`Column ${third + 1} also varies. If it is a coordinate, the section is the curve's projection.`);
  return [[x, y]];
}

/** The axis that the heading names for each number of a row, or '' for another quantity. */
function labelsOf(heading: Row | undefined, row: Row): string[] {
  const text = heading?.text.replace(/^[#!%\s]+|^variables\s*=|\([^)]*\)|\[[^\]]*\]/gi, '') ?? '';
  const words = text
    .split(/[,;\t|]/.test(text) ? /[,;\t|]/ : /\s+/)
    .map((word) => word.replaceAll('"', '').trim())
    .filter(Boolean);
  const overNumbers =
    words.length === row.cells.length ? words.filter((_, k) => typeof row.cells[k] === 'number') : words;
  if (overNumbers.length !== row.numbers.length) return [];
  return overNumbers.map(
    (word) => /^(?:coordinate|position|points?)?[\s_:]*([xyz])(?![a-z])/i.exec(word)?.[1].toLowerCase() ?? '',
  );
}
