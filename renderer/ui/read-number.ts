import { toNumber } from '../../solver/formats/number.ts';

export interface Range {
  readonly least: number;
  readonly most: number;
  readonly whole?: boolean;
}

export type Reading = { value: number; problem?: undefined } | { value?: undefined; problem: string };

/** Two or more groups, or groups and then decimals: 3,000,000 and 1.250,5 can be read in only one way. */
const CLEARLY_GROUPED = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]\d+)$/;
const PERHAPS_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACE_BEFORE_GROUP = /(?<=\d)[\s'’_](?=\d{3}(?!\d))/g;

function showBound(bound: number): string {
  return Math.abs(bound) >= 1e6 ? bound.toExponential().replace('+', '') : String(bound);
}

/** Reads a number as people type it: with a decimal point or comma, an exponent, or thousands set apart. */
export function readNumber(typed: string, { least, most, whole }: Range): Reading {
  let text = typed.trim().replace(SPACE_BEFORE_GROUP, '');
  if (text === '') return { problem: 'Enter a number.' };
  const groupMark = CLEARLY_GROUPED.exec(text)?.[1];
  if (groupMark) text = text.replaceAll(groupMark, '');
  const value = toNumber(text.replace(',', '.'));
  if (value === undefined) return { problem: `"${typed.trim()}" is not a number.` };

  const inRange = (candidate: number): boolean => candidate >= least && candidate <= most;
  const asThousands = Math.round(value * 1000);
  if (PERHAPS_GROUPED.test(text) && inRange(asThousands))
    return { problem: `This could be ${asThousands} or ${value}: write one of those.` };
  if (!inRange(value)) return { problem: `Must be from ${showBound(least)} to ${showBound(most)}.` };
  return whole && !Number.isInteger(value) ? { problem: 'Must be a whole number.' } : { value };
}
