import { type Expr, lift } from '../../kernel/expression.ts';
import type { Vector } from '../vector.ts';
import type { Method } from './collision.ts';
import {
  allPowers,
  axesOf,
  hermiteMoments,
  indexOf,
  momentsWith,
  orderOf,
  type Powers,
  populationsOf,
  rawMoments,
  secondOrder,
} from './moments.ts';
import { higherRate, kept, type Rates, relaxedStress } from './relaxation.ts';

/** A Maxwellian's Hermite moment per unit mass is uₓˡ uᵧᵐ u_zⁿ. */
const maxwellian = (velocity: Vector, powers: Powers): Expr =>
  axesOf(powers).reduce((moment, axis) => moment.times(velocity[axis]), lift(1));

/** Multiple relaxation times (d'Humières, 1992), on Hermite moments in the frame of the lattice. */
export function mrt(rates: Rates): Method {
  return ({ lattice, populations, before, after, shearRate }) => {
    const { dimensions } = lattice;
    const powers = allPowers(dimensions);
    const excess = hermiteMoments(dimensions, rawMoments(lattice, populations)).map((moment, index) =>
      moment.minus(maxwellian(before.velocity, powers[index])),
    );
    const left = momentsWith(relaxedStress(secondOrder(excess, dimensions), shearRate, rates.bulkRate), (higher) =>
      excess[indexOf(higher)].times(kept(higherRate(rates, higher))),
    );
    const relaxed = powers.map((own, index) =>
      maxwellian(after.velocity, own).plus(orderOf(own) > 1 ? left[index] : 0),
    );
    const atRest = after.velocity.map(() => lift(0));
    return populationsOf(lattice, after.densityChange, atRest, relaxed);
  };
}
