import type { Point } from './points.ts';

/** A number for a message, without trailing zeros. */
export function rounded(value: number, digits: number = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function place({ x, y, line }: Point): string {
  const [shownX, shownY] = [x, y].map((value) => rounded(Number(value.toFixed(7))));
  return `x = ${shownX}, y = ${shownY}${line === undefined ? '' : ` (line ${line})`}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
