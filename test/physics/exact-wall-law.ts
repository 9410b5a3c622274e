import { range } from '../../solver/kernel/expression.ts';

/** Ponsin and Lozano's (15), and its integral by Simpson's rule in log(1 + y⁺). */
export const slope = (y: number) => (7.1 ** 3 + (0.41 * y) ** 3) / (7.1 ** 3 + (1 + 0.41 * y) * (0.41 * y) ** 3);
export function law(y: number) {
  const step = Math.log1p(y) / 4000;
  const weight = (k: number) => (k % 4000 === 0 ? 1 : k % 2 === 1 ? 4 : 2);
  return range(4001).reduce((u, k) => u + (weight(k) * step * slope(Math.expm1(k * step)) * Math.exp(k * step)) / 3, 0);
}
