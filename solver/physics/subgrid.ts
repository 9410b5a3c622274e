import { type Expr, lift, max, sqrt, sum } from '../kernel/expression.ts';
import type { EddyViscosity } from './collisions/collision.ts';
import { product, squaredNorm, symmetricPart, type Tensor, tensor, trace, traceless, transposed } from './tensor.ts';

// Eddy viscosities for large-eddy simulation, with a filter one cell wide.

/** Those of Spinelli et al. (2023). */
export const SUBGRID_CONSTANTS = { smagorinsky: 0.17, wale: 0.5, vreman: 0.07 } as const;

/** A rate of strain far below any that matters, whose square single precision still holds. */
const NEGLIGIBLE_RATE = 1e-15;

const inSpace = (gradient: Tensor): Tensor => tensor(3, (i, j) => gradient[i]?.[j] ?? lift(0));

/**
 * νₜ = C² √(2 S:S) (Smagorinsky, 1963). The cell's own stress gives S once τ is known, and τ depends on νₜ, so this
 * is the root of a quadratic (Hou, Sterling, Chen and Doolen, 1994). It reads no neighbour.
 */
export function smagorinsky(constant: number = SUBGRID_CONSTANTS.smagorinsky): EddyViscosity {
  return (stress, relaxationTime) => {
    const excess = sqrt(squaredNorm(stress)).times(18 * Math.SQRT2 * constant ** 2);
    return sqrt(relaxationTime.squared().plus(excess)).minus(relaxationTime).over(6);
  };
}

/** Nicoud and Ducros (1999): C² (Sᵈ:Sᵈ)^(3/2) / ((S:S)^(5/2) + (Sᵈ:Sᵈ)^(5/4)). It vanishes in pure shear. */
export function wale(velocityGradient: Tensor, constant: number = SUBGRID_CONSTANTS.wale): Expr {
  const gradient = inSpace(velocityGradient);
  // As a ratio of two rates, because the sixth power of a lattice gradient is too small for single precision.
  const swirl = sqrt(sqrt(squaredNorm(traceless(symmetricPart(product(gradient, gradient))))));
  const ratio = sqrt(squaredNorm(symmetricPart(gradient))).over(swirl.plus(NEGLIGIBLE_RATE));
  return swirl.times(constant ** 2).over(ratio.cubed().times(ratio.squared()).plus(1));
}

/** Vreman (2004): c √(B / α:α), with B the second invariant of β = α αᵀ. It vanishes in pure shear. */
export function vreman(velocityGradient: Tensor, constant: number = SUBGRID_CONSTANTS.vreman): Expr {
  const beta = product(velocityGradient, transposed(velocityGradient));
  const minors = beta.flatMap((row, i) =>
    row.slice(0, i).map((entry, j) => beta[i][i].times(beta[j][j]).minus(entry.squared())),
  );
  const magnitude = trace(beta).plus(NEGLIGIBLE_RATE ** 2);
  return sqrt(max(sum(minors), 0).over(magnitude)).times(constant);
}
