import { InputError } from '../errors.ts';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A finite decimal number, else undefined. Unlike `Number`, it takes no blank, hexadecimal or "Infinity". */
export function toNumber(text: string): number | undefined {
  const plain = text.trim().replace(/[−–]/g, '-').replace(/d/i, 'e');
  const value = DECIMAL.test(plain) ? Number(plain) : NaN;
  // Adding zero turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Reads what a user typed. `name` opens the error message, as in "The Mach number". */
export function parseNumber(text: string, name: string): number {
  const value = toNumber(text);
  if (value !== undefined) return value;
  const advice = text.includes(',') ? ' Use a decimal point, and no thousands separator.' : '';
  throw new InputError(`${name} must be a number such as 4, 0.15 or 3e6, not "${text}".${advice}`);
}

/** Reads numbers separated by commas. */
export function parseNumberList(text: string, name: string): number[] {
  return text.split(',').map((item) => parseNumber(item, name));
}

/** `toFixed` with no minus sign on a value that rounds to zero. */
export function fixed(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A Reynolds number as people write it: 3e6, 2.51e6, 500. */
export function showReynolds(re: number): string {
  return re < 1e4 ? String(re) : re.toExponential().replace('+', '');
}
