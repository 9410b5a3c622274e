import { InputError } from '../../errors.ts';
import { oneLine } from '../labels.ts';
import { toNumber } from '../number.ts';
import type { ReferencePoint, ReferencePolar } from './reference-polar.ts';

export interface TableRow {
  /** From 1, for messages. */
  readonly line: number;
  readonly cells: readonly string[];
}

const LABELS = {
  alpha: /^(alpha|alfa|aoa|α|angle|angleofattack)(deg|degrees)?$/,
  cl: /^(cl|liftcoefficient)$/,
  cd: /^(cd|dragcoefficient)$/,
  cm: /^(cm|cm25|cmc4|momentcoefficient)$/,
  re: /^(re|reynolds|reynoldsnumber)$/,
  mach: /^(mach|ma|machnumber)$/,
  status: /^status$/,
  averaged: /^averaged$/,
  name: /^name$/,
} as const;

type Quantity = keyof typeof LABELS;

/** "C_l (-)" and "Alpha [deg]" become "cl" and "alphadeg". */
const simplify = (label: string): string => label.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function columnsOf(labels: readonly string[], quantity: Quantity): number[] {
  return labels.flatMap((label, column) => (LABELS[quantity].test(simplify(label)) ? [column] : []));
}

/** A polar needs two of these three to be drawn. */
export function isPolarHeading(labels: readonly string[]): boolean {
  return (['alpha', 'cl', 'cd'] as const).filter((quantity) => columnsOf(labels, quantity).length > 0).length >= 2;
}

type CellReader = (row: TableRow, quantity: Quantity) => string;

function cellReader({ line, cells: labels }: TableRow): CellReader {
  const columns = new Map<Quantity, number>();
  for (const quantity of Object.keys(LABELS) as Quantity[]) {
    const [column, repeated] = columnsOf(labels, quantity);
    if (repeated !== undefined) throw new InputError(`Line ${line} has two columns for ${quantity}. Keep one of them.`);
    if (column !== undefined) columns.set(quantity, column);
  }
  return (row, quantity) => row.cells[columns.get(quantity) ?? -1]?.trim() ?? '';
}

/** How scripts and spreadsheets write a missing value. */
const MISSING = /^(|-+|nan|na|n\/a|#n\/a|null|none)$/i;

function numberIn(row: TableRow, quantity: Quantity, cell: CellReader): number | null {
  const text = cell(row, quantity);
  if (MISSING.test(text)) return null;
  // Only Re is large enough for a comma to be between thousands.
  const grouped = quantity === 're' && /^[1-9]\d{0,2}([,.'’\s]\d{3})+$/.test(text);
  const value = toNumber(grouped ? text.replace(/\D/g, '') : text.replace(',', '.').replace(/^'|°$/g, ''));
  if (value === undefined) throw new InputError(`Line ${row.line}: ${quantity} is "${text}", which is not a number.`);
  return value;
}

/** Notes and totals may follow the data, and units may precede it, but text among the rows is a fault. */
function dataRows(rows: readonly TableRow[], cell: CellReader): TableRow[] {
  const isData = (row: TableRow): boolean =>
    (['alpha', 'cl', 'cd'] as const).some((quantity) => /^'?[-+−–]?[.,]?\d/.test(cell(row, quantity))) &&
    !/^(total|sum|mean|average)/i.test(row.cells[0].trim());
  return rows.slice(rows.findIndex(isData), rows.findLastIndex(isData) + 1);
}

/**
 * The polars under a row of labels: one for each name, Reynolds and Mach number among the rows.
 * `known` is what the rest of the file said of them.
 */
export function polarsFromTable(
  heading: TableRow,
  rows: readonly TableRow[],
  known: Omit<ReferencePolar, 'points'>,
): ReferencePolar[] {
  const cell = cellReader(heading);
  const polars = new Map<string, ReferencePolar & { points: ReferencePoint[] }>();
  let identity = known;
  for (const row of dataRows(rows, cell)) {
    const status = cell(row, 'status').toLowerCase();
    if (status === 'failed') continue;
    const number = (quantity: Quantity): number | null => numberIn(row, quantity, cell);
    const averaged = status === 'averaged' || number('averaged') === 1;
    const point = { alpha: number('alpha'), cl: number('cl'), cd: number('cd'), cm: number('cm'), averaged };
    if (point.cl === null && point.cd === null) continue;

    // A sheet often gives these on the first row of a run only.
    identity = {
      name: oneLine(cell(row, 'name')).replace(/^'(?=[-+=@])/, '') || identity.name,
      re: number('re') ?? identity.re,
      mach: number('mach') ?? identity.mach,
    };
    const key = JSON.stringify(identity);
    if (!polars.has(key)) polars.set(key, { ...identity, points: [] });
    polars.get(key)?.points.push(point);
  }
  if (polars.size === 0) throw new InputError(`No point with coefficients follows the labels on line ${heading.line}.`);

  // A tunnel log gives each point its own Re, and an XFOIL polar of type 2 may too: that is one polar, not many.
  const all = [...polars.values()];
  const points = all.flatMap((polar) => polar.points);
  const scattered = all.length > 2 && all.length > points.length / 2 && all.every(({ name }) => name === all[0].name);
  return scattered ? [{ name: all[0].name, points }] : all;
}
