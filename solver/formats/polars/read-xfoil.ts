import { InputError } from '../../errors.ts';
import { significant, toNumber } from '../number.ts';
import { isPolarHeading, polarsFromTable, type TableRow } from './polar-table.ts';
import type { ReferencePolar } from './reference-polar.ts';

/** What the header of an XFOIL or XFLR5 polar says. XFLR5 puts the same header on its CSV files. */
export function readXfoilHeader(lines: readonly string[], fallbackName: string): Omit<ReferencePolar, 'points'> {
  const header = lines.map((line) => line.replace(/\s+/g, ' ')).join('\n');
  const numberAt = (pattern: RegExp): number | undefined => toNumber(pattern.exec(header)?.[1].replace(',', '.') ?? '');
  const name = /polar for:(.*)/i.exec(header)?.[1].replace(/ \d+ elements ?$/, '');
  const millions = numberAt(/\bRe ?= ?([\d.,]+) ?e ?6/i);
  // In polars of type 2 and 3 the header holds the numbers at CL = 1 only. An inviscid polar has Re = 0.
  return {
    name: name?.trim() || fallbackName,
    re: millions && !/Reynolds number ?~/i.test(header) ? significant(millions * 1e6, 12) : undefined,
    mach: /Mach number ?~/i.test(header) ? undefined : numberAt(/\bMach ?= ?(\d*[.,]?\d+)/i),
  };
}

const labelsIn = (line: string): string[] =>
  line
    .trim()
    .replace(/\b(Top|Bot)\s+(?=[XI]tr)/gi, '$1_')
    .split(/\s+/);

/** The line of labels is the one above the dashes. */
function findLabels(lines: readonly string[]): number {
  const filled = lines.flatMap((line, index) => (line.trim() === '' ? [] : [index]));
  const isUnderlined = (index: number, position: number): boolean =>
    /^\s*-{5}/.test(lines[filled[position + 1]] ?? '') && isPolarHeading(labelsIn(lines[index]));
  return filled.find(isUnderlined) ?? -1;
}

export const isXfoilPolar = (lines: readonly string[]): boolean => findLabels(lines) >= 0;

/** Reads a polar saved by XFOIL or XFLR5, finding its columns by their labels. */
export function readXfoilPolar(lines: readonly string[], fallbackName: string): ReferencePolar[] {
  const start = findLabels(lines);
  if (start < 0) throw new InputError('There is no line of labels such as "alpha CL CD" above a line of dashes.');
  const heading = { line: start + 1, cells: labelsIn(lines[start]) };
  const rows: TableRow[] = lines
    // A negative number that fills its field touches the one before.
    .map((text, index) => ({ line: index + 1, cells: text.trim().split(/\s+|(?<=\d)(?=-)/) }))
    .filter(({ line, cells }) => line > heading.line && !/^($|#|!|-{3})/.test(cells[0]));

  // A label may have a blank in it, so the dashes give the number of columns.
  const columns =
    lines
      .slice(start + 1)
      .find((line) => line.trim() !== '')
      ?.match(/-+/g)?.length ?? 0;
  const cut = rows.find(({ cells }) => toNumber(cells[0]) !== undefined && cells.length < columns);
  if (cut) {
    const counts = `${cut.cells.length} of the ${columns} columns`;
    throw new InputError(`Line ${cut.line} has only ${counts}. The file may have been cut short.`);
  }
  return polarsFromTable(heading, rows, readXfoilHeader(lines.slice(0, start), fallbackName));
}
