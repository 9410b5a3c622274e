import { type Expr, lift, max, min, node } from './expression.ts';

export type Precision = 'f32' | 'f64';

export const FLOAT_FORMATS = {
  f32: { bytes: 4, mantissaBits: 23, bias: 127, expTerms: 8, logTerms: 5 },
  f64: { bytes: 8, mantissaBits: 52, bias: 1023, expTerms: 13, logTerms: 10 },
} as const;

function polynomial(x: Expr, terms: number, coefficient: (power: number) => number): Expr {
  let total = lift(coefficient(terms - 1));
  for (let power = terms - 2; power >= 0; power--) total = total.times(x).plus(coefficient(power));
  return total;
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

// WebAssembly has no exp or log, and the C library's take no vectors, so all back ends share these series.

export function expandExp(argument: Expr, precision: Precision): Expr {
  const { mantissaBits, bias, expTerms } = FLOAT_FORMATS[precision];
  const limit = (bias - 2) * Math.LN2;
  const x = min(max(argument, -limit), limit);
  const roundToWhole = 1.5 * 2 ** mantissaBits;
  const doublings = x.times(Math.LOG2E).plus(roundToWhole).minus(roundToWhole);
  const rest = x.minus(doublings.times(Math.LN2));
  return polynomial(rest, expTerms, (power) => 1 / factorial(power)).times(node('twoTo', [doublings]));
}

export function expandLog(x: Expr, precision: Precision): Expr {
  const doublings = node('exponent', [x.times(Math.SQRT2)]);
  const mantissa = x.times(node('twoTo', [doublings.negated()]));
  const z = mantissa.minus(1).over(mantissa.plus(1));
  const series = polynomial(z.squared(), FLOAT_FORMATS[precision].logTerms, (power) => 2 / (2 * power + 1));
  return z.times(series).plus(doublings.times(Math.LN2));
}
