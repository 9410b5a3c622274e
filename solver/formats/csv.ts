// This build carries its own Buffer, so it runs in a browser and in Node alike.
import { stringify } from 'csv-stringify/browser/esm/sync';
import { oneLine } from './labels.ts';
import { significant } from './number.ts';

export type CsvRow = Readonly<Record<string, string | number | null | undefined>>;

const DIGITS = 8;

/** One header line, then the rows. A column that no row defines is left out, and null is an empty cell. */
export function writeCsv(rows: readonly CsvRow[], requiredColumns: readonly string[]): string {
  const named = new Set([...requiredColumns, ...Object.keys(rows[0] ?? {})]);
  const columns = [...named].filter(
    (column) => requiredColumns.includes(column) || rows.some((row) => row[column] !== undefined),
  );
  return stringify([...rows], {
    header: true,
    columns,
    escape_formulas: true,
    // A spreadsheet that splits at semicolons must not find a formula after one.
    quoted_match: ';',
    cast: { number: (value) => String(significant(value, DIGITS)), string: oneLine },
  });
}
