import { InputError } from '../../errors.ts';
import { boundsOf, distance, largest, type Point } from '../../geometry/points.ts';
import { counted } from '../../geometry/wording.ts';
import { chooseColumns, pointOf } from './columns.ts';
import { joinSides, splitContours, splitSides, type Break } from './layout.ts';
import { splitRows, usesDecimalComma, type Row } from './rows.ts';
import { checkPointCount, MOST_POINTS, type Shapes } from './shapes.ts';

const PLACEHOLDER = /^(?:\.{2,}|-{2,}|…)$/;
const MOST_LINES = 4 * MOST_POINTS;

/** Reads any text with a point a line: Selig, Lednicer, MSES, CSV, XYZ and their many relatives. */
export function readCoordinateTable(text: string): Shapes {
  const notes: string[] = [];
  const decimalComma = usesDecimalComma(text);
  if (decimalComma) notes.push('Commas were read as decimal marks.');
  const rows = readRows(text, decimalComma);
  const data = findDataRows(rows, notes);
  const header = rows.slice(0, data[0].line - 1).filter((row) => /[^\s,;"]/.test(row.text));
  refusePolar(header);

  const pairs = chooseColumns(data, header.at(-1), notes);
  const pointsOf = (pair: (typeof pairs)[number]): Point[] => data.map((row) => pointOf(row, pair));
  const breaks = findBreaks(rows, data, notes);
  const contours =
    pairs.length === 2
      ? [joinSides(pointsOf(pairs[0]), pointsOf(pairs[1]))]
      : splitContours(dropStrayEnds(pointsOf(pairs[0]), notes), breaks, notes);

  const trailing = rows.slice(data[data.length - 1].line).find((row) => row.cells.length > 0 && !isSeparator(row));
  if (trailing) notes.push(`Ignored the text after the points, from line ${trailing.line}.`);
  return { title: findTitle(header), contours, notes };
}

function readRows(text: string, decimalComma: boolean): Row[] {
  const rows: Row[] = [];
  let points = 0;
  for (const row of splitRows(text, decimalComma)) {
    if (row.numbers.length >= 2) checkPointCount(++points);
    if (rows.push(row) > MOST_LINES) throw new InputError(`it has more than ${MOST_LINES} lines, which is the limit.`);
  }
  return rows;
}

function isSeparator({ numbers, cells }: Row): boolean {
  return cells.length >= 2 && numbers[0] === 999 && numbers[1] === 999;
}

/** The rows that hold points: those with the commonest pattern of cells, and their like. */
function findDataRows(rows: readonly Row[], notes: string[]): Row[] {
  const patternOf = ({ cells }: Row): string =>
    cells
      .map((cell) => (typeof cell === 'number' ? 'n' : 't'))
      .join('')
      .replace(/t+/g, 't');
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    if (row.numbers.length < 2 || isSeparator(row)) continue;
    const pattern = patternOf(row);
    if (!groups.get(pattern)?.push(row)) groups.set(pattern, [row]);
  }
  const [pattern, typical] = largest([...groups], ([, group]) => group.length) ?? ['', []];
  if (typical.length < 3) {
    throw new InputError('no coordinates were found. Give x and y on each line, or a DXF or SVG drawing.');
  }

  // A title can open with numbers, and a point can have a remark: only a point lies among the others.
  const width = typical[0].numbers.length;
  const { left, right, bottom, top, size } = boundsOf(typical.map((row) => pointOf(row, [0, 1])));
  const isAmong = ({ numbers: [x, y] }: Row): boolean =>
    Math.max(left - x, x - right, bottom - y, y - top) < 0.06 * size;
  const [first, last] = [typical[0].line, typical[typical.length - 1].line];
  const isData = (row: Row): boolean => {
    if (row.numbers.length < width || isSeparator(row)) return false;
    if (patternOf(row) === pattern) return true;
    if (row.line > first && row.line < last) return patternOf(row).startsWith(pattern) && isAmong(row);
    return (
      patternOf(row).startsWith(`${pattern}t`) && isAmong(row) && (size < 3 || !row.numbers.every(Number.isInteger))
    );
  };
  const data = rows.filter(isData);
  const overflow = data.find(({ numbers }) => !numbers.every((value) => Math.abs(value) < 1e15));
  if (overflow) throw new InputError(`line ${overflow.line} has a number that is too large: ${quote(overflow)}.`);
  const remarks = data.filter((row) => patternOf(row) !== pattern);
  const crowded = remarks.find((row) => row.numbers.length === row.cells.length && row.numbers.length >= 2 * width);
  if (crowded)
    throw new InputError(
      `line ${crowded.line} holds more than one point: ${quote(crowded)}. Put each on its own line.`,
    );
  if (remarks.length > 0)
    notes.push(
      `Ignored what follows the point on ${counted(remarks.length, 'line')}, first on line ${remarks[0].line}.`,
    );
  return data;
}

/** What stands between data rows, by the line of the row after it. A damaged point is refused, never skipped. */
function findBreaks(rows: readonly Row[], data: readonly Row[], notes: string[]): Map<number, Break> {
  const breaks = new Map<number, Break>();
  const hasGap = (row: Row): boolean =>
    row.numbers.length === 1 && row.cells.some((cell) => PLACEHOLDER.test(String(cell)));
  const placeholders = rows.filter(hasGap);
  if (placeholders.length > 0)
    notes.push(
      `Skipped ${counted(placeholders.length, 'row')} with a placeholder for a number, first on line ${placeholders[0].line}.`,
    );

  for (let i = 1; i < data.length; i++) {
    const skipped = rows.slice(data[i - 1].line, data[i].line - 1).filter((row) => !hasGap(row));
    if (skipped.length === 0) continue;
    const written = skipped.filter((row) => row.cells.length > 0 && !isSeparator(row));
    const damaged = written.find(looksLikePoint);
    if (damaged)
      throw new InputError(
        `line ${damaged.line} is not a point like the others: ${quote(damaged)}. Correct or delete it.`,
      );
    if (written.length > 0 && notes.length < 20)
      notes.push(`Ignored the text among the points on line ${written[0].line}.`);
    const text = written.some((row) => /^zone\b/i.test(row.text)) ? 'zone' : 'title';
    breaks.set(data[i].line, skipped.some(isSeparator) ? 'element' : written.length > 0 ? text : 'blank');
  }
  return breaks;
}

function looksLikePoint({ cells, numbers, text }: Row): boolean {
  if (cells.length === 1 && Number.isInteger(cells[0]) && numbers[0] > 1) return false; // A count of the points that follow
  const isNumeric = (cell: number | string): boolean => /^[+-]?(?:\.?\d|nan$|inf)/i.test(String(cell));
  return isNumeric(cells[0]) || (cells.length <= 3 && /^\S+[\s,;]+[+-]?\d*[.,]\d+$/.test(text));
}

/** Drops a first row of point counts or a name made of numbers, and a last row that is far from the rest. */
function dropStrayEnds(points: readonly Point[], notes: string[]): readonly Point[] {
  if (points.length < 6) return points;
  const { left, right, bottom, top, size } = boundsOf(points.slice(1, -1));
  const isFar = ({ x, y }: Point): boolean => Math.max(left - x, x - right, bottom - y, y - top) > 1.5 * size;
  let kept = points;
  const [first, last] = [points[0], points[points.length - 1]];
  if (isFar(last)) {
    kept = kept.slice(0, -1);
    notes.push(`Ignored line ${last.line}: its point (${last.x}, ${last.y}) is far from all the others.`);
  }
  const rest = kept.slice(1);
  const isWhole = [first.x, first.y].every((count) => Number.isInteger(count) && count >= 2);
  const addsUp = first.x + first.y === rest.length;
  const isApart = distance(first, rest[0]) > 0.05 * size && distance(first, last) > 0.05 * size;
  if (
    isWhole &&
    (isFar(first) ? addsUp : isApart && (splitSides(rest) || (addsUp && distance(rest[0], last) < 0.05 * size)))
  )
    return rest;
  if (!isFar(first)) return kept;
  notes.push(`Ignored line ${first.line}: (${first.x}, ${first.y}) is far from the points, and is not their counts.`);
  return rest;
}

function refusePolar(header: readonly Row[]): void {
  const heading = header.find(({ text }) => {
    const words = text.toLowerCase().split(/[^\p{L}\d]+/u);
    const quantities = [/^(?:alpha|alfa|aoa|α)$/, /^cl$/, /^cd$/].filter((name) =>
      words.some((word) => name.test(word)),
    );
    return quantities.length >= 2 && !text.includes('=') && !/\d/.test(text);
  });
  if (heading) {
    throw new InputError(
      `this is a polar, not coordinates: line ${heading.line} reads ${quote(heading)}. Give the section's x and y.`,
    );
  }
}

function findTitle(header: readonly Row[]): string | undefined {
  const isLabel = (text: string): boolean =>
    /^(?:\W*[xyz](?:[/_]?c|\s*[([]\w+[)\]])?\b){2}|^(?:variables|zone|sep=|DEMO GEOM)/i.test(text);
  const titles = header.filter(
    (row) => !isLabel(row.text) && (row.cells.length < 2 || row.numbers.length < row.cells.length),
  );
  const text = (titles.find((row) => row.cells.length > 0) ?? titles[0])?.text.slice(0, 400);
  return text?.replace(/^[#!%\s]+|^title\s*=\s*|[\s,;]+$/gi, '').replace(/^"(.*)"$/, '$1') || undefined;
}

function quote({ text }: Row): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
