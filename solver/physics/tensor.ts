import { type Expr, mean, type Operand, range, sum } from '../kernel/expression.ts';
import type { Vector } from './vector.ts';

/** Rows of a square matrix. A velocity gradient has ∂uᵢ/∂xⱼ at [i][j]. */
export type Tensor = readonly Vector[];

export const tensor = (dimensions: number, entry: (i: number, j: number) => Expr): Tensor =>
  range(dimensions).map((i) => range(dimensions).map((j) => entry(i, j)));

export const trace = (a: Tensor): Expr => sum(a.map((row, i) => row[i]));
export const transposed = (a: Tensor): Tensor => tensor(a.length, (i, j) => a[j][i]);
export const scaledTensor = (a: Tensor, factor: Operand): Tensor => tensor(a.length, (i, j) => a[i][j].times(factor));
export const product = (a: Tensor, b: Tensor): Tensor =>
  tensor(a.length, (i, j) => sum(a[i].map((entry, k) => entry.times(b[k][j]))));
export const symmetricPart = (a: Tensor): Tensor =>
  tensor(a.length, (i, j) => (i === j ? a[i][i] : mean(a[i][j], a[j][i])));

export function traceless(a: Tensor): Tensor {
  // In two dimensions the diagonal is ±(a₀₀ − a₁₁)/2, written so that its sum folds to zero.
  const half = a[0][0].minus(a[1][1]).times(0.5);
  const diagonal = a.length === 2 ? [half, half.negated()] : a.map((row, i) => row[i].minus(trace(a).over(3)));
  return tensor(a.length, (i, j) => (i === j ? diagonal[i] : a[i][j]));
}

/** a : a of a symmetric tensor. */
export function squaredNorm(a: Tensor): Expr {
  const offDiagonal = a.flatMap((row, i) => row.slice(i + 1));
  return sum(a.map((row, i) => row[i].squared())).plus(sum(offDiagonal.map((entry) => entry.squared())).times(2));
}
