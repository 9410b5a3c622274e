// This build carries its own Buffer, so it runs in a browser and in Node alike.
import { parse } from 'csv-parse/browser/esm/sync';
import { InputError } from '../../errors.ts';
import { toNumber } from '../number.ts';
import { isPolarHeading, polarsFromTable, type TableRow } from './polar-table.ts';
import { readXfoilHeader } from './read-xfoil.ts';
import type { ReferencePolar } from './reference-polar.ts';

/** The comma comes late, because with any other separator it may be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ',', ' '] as const;
const OPENS_WITH_NUMBER = /^[\s"',;]*[-+−]?\.?\d/;
const MOST_LINES_ABOVE_LABELS = 200;

function split(lines: readonly string[], firstLine: number, separator: string): TableRow[] {
  const rows: TableRow[] = [];
  const tidy = (line: string): string => (separator === ' ' ? line.trim().replace(/\s+/g, ' ') : line);
  parse(lines.map((line) => (/^\s*[#!](?!N\/A)/.test(line) ? '' : tidy(line))).join('\n'), {
    delimiter: separator,
    relax_column_count: true,
    relax_quotes: true,
    on_record: (cells, context) => {
      if (cells.some((cell) => cell.trim() !== '')) rows.push({ line: firstLine + context.lines - 1, cells });
      return null;
    },
  });
  return rows;
}

function labelsOn(line: string, separator: string): readonly string[] {
  // NumPy writes its labels as a comment. Between blanks, a unit would count as a column.
  const uncommented = line.replace(/^\s*[#!%]+/, '');
  const labels = separator === ' ' ? uncommented.replace(/\s+(?=[([])/g, '') : uncommented;
  try {
    return split([labels], 1, separator)[0]?.cells ?? [];
  } catch {
    // A title with a lone quotation mark.
    return [];
  }
}

function findHeading(lines: readonly string[]): { heading: TableRow; separator: string } {
  const opening = lines.slice(0, MOST_LINES_ABOVE_LABELS);
  for (const separator of SEPARATORS) {
    const isHeading = (line: string): boolean => line.includes(separator) && isPolarHeading(labelsOn(line, separator));
    // A title may name the quantities too, but the labels are nearer to the data.
    const first = opening.findIndex(isHeading);
    const data = opening.findIndex((line, index) => index > first && OPENS_WITH_NUMBER.test(line));
    const index = opening.slice(0, data < 0 ? undefined : data).findLastIndex(isHeading);
    if (index >= 0) return { heading: { line: index + 1, cells: labelsOn(lines[index], separator) }, separator };
  }
  throw new InputError(
    'No line names the columns of a polar. Put one above the numbers, with two or more of: alpha (in degrees), cl, cd.',
  );
}

/** Cells that slip sideways, as unquoted decimal commas make them, would be read as the wrong quantities. */
function checkWidths(heading: TableRow, rows: readonly TableRow[], separator: string): void {
  const width = ({ cells }: TableRow): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const labels = heading.cells.length;
  const slipped = rows.find(
    (row) =>
      toNumber(row.cells[0].replace(',', '.')) !== undefined &&
      (separator === ' ' ? width(row) !== labels : width(row) > labels),
  );
  if (!slipped) return;
  throw new InputError(
    `Line ${slipped.line} has ${width(slipped)} values under the ${labels} labels of line ${heading.line}. ` +
      'Give each column one label, and use decimal points.',
  );
}

/** Airfoil Tools puts lines such as "Reynolds number,200000" above its table. */
function readPreamble(lines: readonly string[], fallbackName: string): Omit<ReferencePolar, 'points'> {
  const valueOf = (key: string): string =>
    lines.map((line) => new RegExp(`^${key}[,;\t]([^,;\t]+)[,;\t]*$`, 'i').exec(line)?.[1]).find(Boolean) ?? '';
  const { name, re, mach } = readXfoilHeader(lines, valueOf('Airfoil') || fallbackName);
  return { name, re: re ?? toNumber(valueOf('Reynolds number')), mach: mach ?? toNumber(valueOf('Mach')) };
}

/** Reads a table whose columns are named, whatever its separator, decimal mark and title. */
export function readCsvPolar(lines: readonly string[], fallbackName: string): ReferencePolar[] {
  const { heading, separator } = findHeading(lines);
  let rows: TableRow[];
  try {
    rows = split(lines.slice(heading.line), heading.line + 1, separator);
  } catch (error) {
    throw new InputError(`A quotation mark below line ${heading.line} is never closed.`, { cause: error });
  }
  checkWidths(heading, rows, separator);
  return polarsFromTable(heading, rows, readPreamble(lines.slice(0, heading.line - 1), fallbackName));
}
