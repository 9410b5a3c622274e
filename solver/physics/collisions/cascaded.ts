import { type Expr, lift, range, sum } from '../../kernel/expression.ts';
import type { Method } from './collision.ts';
import {
  allPowers,
  indexOf,
  type Moments,
  momentsWith,
  orderOf,
  populationsOf,
  type Powers,
  secondOrder,
} from './moments.ts';
import { higherRate, kept, type Rates, relaxedStress } from './relaxation.ts';

/** What lower Hermite moments add to a plain central moment's excess over equilibrium, since c² = (c² − ⅓) + ⅓. */
function fromLowerOrders(hermite: Moments, powers: Powers): Expr {
  const contained = allPowers(powers.length).filter(
    (lower) => orderOf(lower) > 0 && lower.every((power, axis) => power === powers[axis] || power === powers[axis] - 2),
  );
  const terms = range(2).map((step) => {
    const level = contained.filter((lower) => orderOf(lower) === orderOf(powers) - 2 * (step + 1));
    return sum([lift(0), ...level.map((lower) => hermite[indexOf(lower)])]).over(3 ** (step + 1));
  });
  return sum(terms);
}

/** Each central moment relaxes to the Maxwellian's (Geier, Greiner and Korvink, 2006; Asinari, 2008). */
export function cascaded(rates: Rates): Method {
  return ({ lattice, central, after, shearRate }) => {
    const stress = relaxedStress(secondOrder(central, lattice.dimensions), shearRate, rates.bulkRate);
    const relaxed = momentsWith(stress, (powers, lower) => {
      const excess = central[indexOf(powers)].plus(fromLowerOrders(central, powers));
      return excess.times(kept(higherRate(rates, powers))).minus(fromLowerOrders(lower, powers));
    });
    return populationsOf(lattice, after.densityChange, after.velocity, relaxed);
  };
}
