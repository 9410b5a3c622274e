import { type Expr, lift, max, sqrt } from '../kernel/expression.ts';
import { dot, type Vector } from './vector.ts';

const ATTACHED = 0.4;
const SEPARATED = 3;
/** y·|ω| / |u| stays under this through an attached laminar profile, and is 2 or more in a separated shear layer. */
const INFLECTED = 1.2;

/**
 * The share of its turbulent production that the Spalart-Allmaras model keeps where the flow is laminar.
 * There the eddy viscosity is kept from acting rather than from forming: ν̃ that had to grow from nothing at transition
 * would do so within one cell, which Newton's method cannot follow. An attached layer starts turbulence below
 * equilibrium. A separated one starts well above it, as with the γ_sep of Langtry and Menter (AIAA J. 47, 2009):
 * without that, bubbles burst that ought to close.
 */
export function productionShare(intermittency: Expr, vorticity: Expr, wallDistance: Expr, u: Vector): Expr {
  const shear = vorticity.times(wallDistance).over(sqrt(dot(u, u).plus(1e-4)));
  const excess = max(shear.minus(INFLECTED), 0).squared();
  const laminar = excess
    .over(excess.plus(0.25))
    .times(SEPARATED - ATTACHED)
    .plus(ATTACHED);
  return intermittency.plus(lift(1).minus(intermittency).times(laminar));
}
