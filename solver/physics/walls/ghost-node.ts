import { abs, type Expr, lift, max, type Operand } from '../../kernel/expression.ts';
import { type Fluid, fluidOf } from '../collisions/equilibrium.ts';
import type { Populations } from '../collisions/moments.ts';
import type { Lattice } from '../lattices.ts';
import { dot, minus, plus, scaled, type Vector } from '../vector.ts';

// Pellerin's wall (thesis, Polytechnique Montréal, 2017, Annexes B and C). The population that a fluid node at x
// lacks, of velocity c, is the equilibrium at the ghost point x − c/ω. Distances are along the wall's normal through
// that point, and positive in the fluid.

/** The distance of Annex C's single sample, whose interpolation then uses fluid nodes only. */
export const GHOST_SAMPLE_DISTANCE = 1.5;
const MOST_EXTRAPOLATION = 1.5;

export interface VelocitySample {
  readonly distance: Expr;
  readonly velocity: Vector;
}

/** The least distance of the far sample, for which k₂ ≤ 1.5. */
export const farSampleDistance = (ghostDistance: number): number => -ghostDistance / (MOST_EXTRAPOLATION - 1);

/** (15) to (18) of Annex B, or (36) of Annex C without a far sample, from the velocities before streaming. */
export function ghostVelocity(
  ghostDistance: Expr,
  wallVelocity: Vector,
  near: VelocitySample,
  far?: VelocitySample,
): Vector {
  const through = ({ distance, velocity }: VelocitySample): Vector =>
    plus(wallVelocity, scaled(minus(velocity, wallVelocity), ghostDistance.over(distance)));
  if (!far) return through(near);
  const nearShare = near.distance.over(max(abs(near.distance.minus(ghostDistance)), near.distance));
  return plus(through(far), scaled(minus(through(near), through(far)), nearShare));
}

/**
 * (19), less the weight. `direction` is the velocity of the missing population, out of the wall. The density is 1 on
 * a wall that drives the flow, the near sample's on others, and the ghost point's own in the immersed variant.
 */
export function ghostPopulation(weight: Operand, direction: Vector, { densityChange, velocity }: Fluid): Expr {
  const along = dot(direction, velocity);
  const moving = along.times(along.times(4.5).plus(3)).minus(dot(velocity, velocity).times(1.5));
  return densityChange.plus(densityChange.plus(1).times(moving)).times(weight);
}

/** (20): the immersed variant has fluid inside the body too, and after streaming gives it the body's velocity. */
export function heldAtVelocity(lattice: Lattice, populations: Populations, target: Vector): Expr[] {
  const { densityChange, velocity } = fluidOf(lattice, populations);
  const momentum = scaled(minus(target, velocity), densityChange.plus(1));
  return populations.map((population, i) => {
    const direction = lattice.velocities[i].map((component) => lift(component));
    return population.plus(dot(direction, momentum).times(3 * lattice.weights[i]));
  });
}
