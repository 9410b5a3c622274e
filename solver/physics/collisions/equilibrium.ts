import { type Expr, lift, type Operand } from '../../kernel/expression.ts';
import { type Lattice, SOUND_SPEED_SQUARED } from '../lattices.ts';
import { scaledTensor, symmetricPart, type Tensor, tensor } from '../tensor.ts';
import { plus, scaled, type Vector } from '../vector.ts';
import {
  along,
  hermiteMoments,
  momentsWith,
  type Populations,
  populationsOf,
  rawMoments,
  secondOrder,
} from './moments.ts';

export interface Fluid {
  /** ρ − 1, which keeps its digits in single precision. The pressure is a third of it. */
  readonly densityChange: Expr;
  readonly velocity: Vector;
}

/** ω of ν = cs² (1/ω − ½). */
export const shearRateOf = (viscosity: Operand): Expr => lift(1).over(lift(viscosity).times(3).plus(0.5));

/** Density and velocity of populations before their collision. Under a force, ρu = Σfc + F/2. */
export function fluidOf(lattice: Lattice, populations: Populations, force?: Vector): Fluid {
  const raw = rawMoments(lattice, populations);
  const momentum = lattice.velocities[0].map((_, axis) => along(raw, axis));
  const halfway = force ? plus(momentum, scaled(force, 0.5)) : momentum;
  return { densityChange: raw[0], velocity: halfway.map((component) => component.over(raw[0].plus(1))) };
}

/** The non-equilibrium momentum flux per unit mass, Σ cc (f − fᵉ) / ρ. */
export function stressOf(lattice: Lattice, populations: Populations): Tensor {
  const { velocity } = fluidOf(lattice, populations);
  const central = hermiteMoments(lattice.dimensions, rawMoments(lattice, populations), velocity);
  return secondOrder(central, lattice.dimensions);
}

/** The stress that a velocity gradient leaves in populations before their collision: −2 cs² S / ω. */
export const stressOfGradient = (velocityGradient: Tensor, shearRate: Expr): Tensor =>
  scaledTensor(symmetricPart(velocityGradient), lift(-2 * SOUND_SPEED_SQUARED).over(shearRate));

/**
 * Populations that hold a density, a velocity, a stress and nothing else. Their higher moments are those of
 * recursive regularisation (Malaspinas, arXiv 1505.06900, 2015), which are zero in the frame of the fluid.
 */
export const regularised = (lattice: Lattice, { densityChange, velocity }: Fluid, stress: Tensor): Expr[] =>
  populationsOf(lattice, densityChange, velocity, momentsWith(stress));

/** fᵉ − w, with every moment that the lattice carries equal to the Maxwellian's. All collisions share it. */
export const equilibrium = (lattice: Lattice, fluid: Fluid): Expr[] =>
  regularised(
    lattice,
    fluid,
    tensor(lattice.dimensions, () => lift(0)),
  );
