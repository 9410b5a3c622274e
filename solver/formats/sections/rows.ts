/** One line of a text file, as cells. */
export interface Row {
  /** From 1. */
  readonly line: number;
  readonly text: string;
  /** A cell that is not a number stays text. */
  readonly cells: readonly (number | string)[];
  readonly numbers: readonly number[];
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?$/i;
const COMMENT = /[#!]|\/\/|^\s*%/;
const LONGEST_LINE = 2000;

/** Splits text into rows, with whichever separators and decimal mark it uses. Comments have no cells. */
export function* splitRows(text: string, decimalComma: boolean): Generator<Row> {
  let line = 0;
  for (const [whole] of text.matchAll(/^.*$/gm)) {
    const cells = splitCells(whole.slice(0, LONGEST_LINE).split(COMMENT, 1)[0], decimalComma);
    yield { line: ++line, text: whole.trim(), cells, numbers: cells.filter((cell) => typeof cell === 'number') };
  }
}

/** Whether more lines read as numbers with decimal commas than with decimal points. */
export function usesDecimalComma(text: string): boolean {
  let lead = 0;
  for (const line of text.slice(0, 200_000).split('\n', 400)) {
    if (/\d\.\d+(?![\d.]*,\d+\s*(?:[;\t"]|$))|\d\.\d+,[+-]?\d*\.\d/.test(line)) lead--;
    else if (/\d,\d/.test(line) && /[\d"](?:[\s;|]|",)[\s;|"+\-\u2212]*\d|\d,\s+[-+]?\d+,\d/.test(line)) lead++;
  }
  return lead > 0;
}

function splitCells(line: string, decimalComma: boolean): (number | string)[] {
  let text = line.replace(/[\u2010-\u2015\u2212]/g, '-');
  if (/[^ -~\t]/.test(text)) text = text.normalize('NFKC');
  // A separator within a number shows only where something stronger divides the cells.
  if (/[;\t"]/.test(text)) text = text.replace(/(?<=^|[;\t"])[^;\t"]+/g, (cell) => withoutGrouping(cell, decimalComma));
  if (decimalComma) text = text.replace(/(?<=^|[\d\s;+-]),(?=\d)/g, '.');
  return text
    .replace(/(?<=\.\d*(?:[ed][+-]?\d+)?)(?=[+-][\d.])/gi, ' ') // Fortran fields that touch
    .split(/[\s,;|"'()[\]{}]+/)
    .filter((cell) => cell !== '')
    .map((cell) => (NUMBER.test(cell) ? Number(cell.replace(/d/i, 'e')) : cell));
}

function withoutGrouping(cell: string, decimalComma: boolean): string {
  const grouped = decimalComma
    ? /^\s*[+-]?[1-9]\d{0,2}(?:[. ']\d{3})+,\d+\s*$/
    : /^\s*[+-]?[1-9]\d{0,2}(?:[,']\d{3})+\.\d+\s*$/;
  return grouped.test(cell) ? cell.replace(decimalComma ? /[. ']/g : /[,']/g, '') : cell;
}
