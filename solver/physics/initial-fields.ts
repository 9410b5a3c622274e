import { exp, type Expr, lift, type Operand } from '../kernel/expression.ts';
import { regularised, stressOfGradient } from './collisions/equilibrium.ts';
import { type Lattice, SOUND_SPEED_SQUARED } from './lattices.ts';
import { type Tensor, tensor } from './tensor.ts';
import { dot, minus, scaled, type Vector } from './vector.ts';

// Starts that radiate no sound (Wissocq, Boussuge and Sagaut, Phys. Rev. E 101, 2020).

/** A solution of the incompressible equations at one point. */
export interface IncompressibleFlow {
  readonly velocity: Vector;
  /** p / ρ, from the level at which ρ = 1. */
  readonly pressure: Expr;
  /** With it, the start carries the viscous stress too. */
  readonly velocityGradient?: Tensor;
}

/** The lattice's gas is isothermal, so ∇p / ρ = cs² ∇ log ρ: the density that balances a flow is exp(p / cs²). */
export const balancedDensityChange = (pressure: Expr): Expr => exp(pressure.over(SOUND_SPEED_SQUARED)).minus(1);

/** Populations before their first collision, which will add half of the force to the velocity. */
export function balancedPopulations(
  lattice: Lattice,
  flow: IncompressibleFlow,
  shearRate: Expr,
  force?: Vector,
): Expr[] {
  const densityChange = balancedDensityChange(flow.pressure);
  const velocity = force ? minus(flow.velocity, scaled(force, lift(0.5).over(densityChange.plus(1)))) : flow.velocity;
  const gradient = flow.velocityGradient ?? tensor(lattice.dimensions, () => lift(0));
  return regularised(lattice, { densityChange, velocity }, stressOfGradient(gradient, shearRate));
}

/** The vortex u_θ = ε (r/R) exp(−r² / 2R²) about the z axis, at `offset` from its centre. */
export function gaussianVortex(offset: Vector, strength: Operand, radius: Operand): IncompressibleFlow {
  const [x, y] = offset.map((component) => component.over(radius));
  const swirl = exp(dot([x, y], [x, y]).times(-0.5)).times(strength);
  const velocity = [y.times(swirl).negated(), x.times(swirl), lift(0)].slice(0, offset.length);
  return { velocity, pressure: swirl.squared().times(-0.5) };
}
