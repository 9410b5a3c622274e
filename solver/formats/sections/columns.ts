import { InputError } from '../../errors.ts';
import type { Point } from '../../geometry/points.ts';
import type { Row } from './rows.ts';

/** The places of a point's coordinates among a row's cells. */
export type ColumnPair = readonly [x: number, y: number];

interface Column {
  readonly index: number;
  readonly values: readonly number[];
  readonly range: number;
  /** The axis that the heading names, if any. */
  readonly axis?: string;
}

export function pointOf({ cells, line }: Row, pair: ColumnPair): Point | undefined {
  const [x, y] = [cells[pair[0]], cells[pair[1]]];
  return typeof x === 'number' && typeof y === 'number' ? { x, y, line } : undefined;
}

/**
 * Finds the coordinates among rows that all have numbers at `indices`, from the `heading` above them or else from
 * their values: one pair, or one for each side of the section.
 */
export function chooseColumns(
  rows: readonly Row[],
  indices: readonly number[],
  heading: Row | undefined,
  notes: string[],
): ColumnPair[] {
  const axes = axesOf(heading, rows[0]);
  const columns = indices.map((index): Column => {
    const values = rows.map(({ cells }) => Number(cells[index]));
    return {
      index,
      values,
      range: values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)),
      axis: axes[index],
    };
  });
  const measured = columns.filter((column) => !isCounter(column));
  const widest = Math.max(...measured.map(({ range }) => range));
  const varying = columns.length === 2 ? columns : measured.filter(({ range }) => range > 1e-6 * widest);
  if (varying.length < 2)
    throw new InputError('fewer than two of its columns vary as coordinates do. Give x and y on each line.');

  const [a, b, c, d] = varying;
  if (
    varying.length === 3 &&
    isOneWay(a) &&
    !isOneWay(b) &&
    a.range > b.range &&
    a.range > c.range &&
    !(b.axis && c.axis === 'z')
  ) {
    notes.push('The columns were read as x, then y of one side and y of the other.');
    return [
      [a.index, b.index],
      [a.index, c.index],
    ];
  }
  if (varying.length === 4 && isOneWay(a) && isOneWay(c) && a.range > b.range && c.range > d.range) {
    notes.push('The columns were read as x and y of one side, then x and y of the other.');
    return [
      [a.index, b.index],
      [c.index, d.index],
    ];
  }

  const named = ['x', 'y', 'z'].flatMap((axis) => varying.find((column) => column.axis === axis) ?? []);
  const [first, second, third] = named.length >= 2 ? named : varying;
  // A CAD curve lies in any plane, and its chord is the longer extent.
  const [x, y] = columns.length > 2 && second.range > 2 * first.range ? [second, first] : [first, second];
  if (columns.length > 2 || x.index !== 0)
    notes.push(`Column ${x.index + 1} was read as x, and column ${y.index + 1} as y.`);
  if (third)
    notes.push(`Column ${third.index + 1} also varies. If it is a coordinate, the section is the curve's projection.`);
  return [[x.index, y.index]];
}

/** The number of a point or of its group. */
function isCounter({ values }: Column): boolean {
  return values.every(
    (value, i) => Number.isInteger(value) && (i === 0 || value <= 1 || [0, 1].includes(value - values[i - 1])),
  );
}

function isOneWay({ values }: Column): boolean {
  return [1, -1].some((sign) => values.every((value, i) => i === 0 || sign * (value - values[i - 1]) >= 0));
}

function axesOf(heading: Row | undefined, row: Row): (string | undefined)[] {
  const text = heading?.text.slice(0, 1000).replace(/^[#!%\s]+|^variables\s*=|\([^)]*\)|\[[^\]]*\]|"/gi, '') ?? '';
  const words = text.trimEnd().split(/[,;\t|]/.test(text) ? /[,;\t|]/ : /(?<=\S)\s+/);
  if (!row.isDelimited && words.length !== row.cells.length) return [];
  return words.map((word) =>
    /^\s*(?:coordinate|position|points?)?[\s_:]*([xyz])(?![a-z])/i.exec(word)?.[1].toLowerCase(),
  );
}
