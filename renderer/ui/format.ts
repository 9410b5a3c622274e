import { significant } from '../../solver/formats/number.ts';

/** With a true minus sign, which lines up with the digits. */
export function typeset(text: string): string {
  return text.replace(/^-/, '−');
}

/** To so many significant digits, with an exponent only where the plain form would be long. */
export function brief(value: number, digits = 3): string {
  const rounded = significant(value, digits);
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 1e5);
  return typeset(plain ? String(rounded) : rounded.toExponential().replace('+', ''));
}

export function degrees(angle: number): string {
  return `${brief(angle, 6)}°`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  return seconds < 120 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
