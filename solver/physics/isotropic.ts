import { type Expr, range, sum } from '../kernel/expression.ts';
import { D2Q9, D3Q19, type Lattice } from './lattices.ts';
import type { Vector } from './vector.ts';

// Differences whose leading error is the same in every direction, from the weights of a lattice (Thampi, Ansumali,
// Adhikari and Succi, J. Comput. Phys. 234, 2013).

/** A field at an offset in cells. */
export type Around = (offset: readonly number[]) => Expr;

/** A field's values in the cells before and after this one, along each axis. */
export type Stencil = readonly (readonly Expr[])[];

/** The smallest lattice that is isotropic. */
export const stencilOf = (dimensions: number): Lattice => (dimensions === 2 ? D2Q9 : D3Q19);

/** Σ w term(c), with one product for each distinct weight. A velocity whose term is undefined adds nothing. */
function weightedSum({ velocities, weights }: Lattice, term: (c: readonly number[]) => Expr | undefined): Expr {
  return sum(
    [...new Set(weights)].flatMap((weight) => {
      const terms = velocities.flatMap((c, i) => (weights[i] === weight && term(c)) || []);
      return terms.length > 0 ? [sum(terms).times(weight)] : [];
    }),
  );
}

/** ∇ψ = 3 Σ w c ψ(x + c) */
export function isotropicGradient(lattice: Lattice, at: Around): Vector {
  const across = (c: readonly number[]): Expr => at(c).minus(at(c.map((part) => 0 - part)));
  return range(lattice.dimensions).map((axis) =>
    weightedSum(lattice, (c) => (c[axis] > 0 ? across(c) : undefined)).times(3),
  );
}

/** ∇²ψ = 6 Σ w (ψ(x + c) − ψ(x)) */
export function isotropicLaplacian(lattice: Lattice, at: Around): Expr {
  const own = at(lattice.velocities[0]);
  return weightedSum(lattice, (c) => (c.some(Boolean) ? at(c).minus(own) : undefined)).times(6);
}

const along = (dimensions: number, axis: number, cells: number): number[] =>
  range(dimensions).map((other) => (other === axis ? cells : 0));

export const centralDifferences = (stencil: Stencil): Vector =>
  stencil.map(([before, after]) => after.minus(before).times(0.5));

/** From the cells that share a face. */
export const centralGradient = (dimensions: number, at: Around): Vector =>
  centralDifferences(range(dimensions).map((axis) => [-1, 1].map((side) => at(along(dimensions, axis, side)))));

export function centralLaplacian(dimensions: number, at: Around): Expr {
  const own = at(along(dimensions, 0, 0));
  return sum(range(dimensions).flatMap((axis) => [1, -1].map((side) => at(along(dimensions, axis, side)).minus(own))));
}
