import { type Expr, lift } from '../../kernel/expression.ts';
import type { Method } from './collision.ts';
import { equilibrium } from './equilibrium.ts';
import { kept } from './relaxation.ts';

// The collisions that relax the populations themselves.

/** One rate for everything (Bhatnagar, Gross and Krook, 1954). */
export const bgk: Method = ({ lattice, populations, before, after, shearRate }) => {
  const [from, to] = [equilibrium(lattice, before), equilibrium(lattice, after)];
  return populations.map((f, i) => to[i].plus(f.minus(from[i]).times(kept(shearRate))));
};

/**
 * Two rates, for the parts that are even and odd in the velocity, tied by Λ = (1/ω⁺ − ½)(1/ω⁻ − ½)
 * (Ginzburg, Verhaeghe and d'Humières, 2008).
 */
export function trt(magic: number): Method {
  return ({ lattice, populations, before, after, shearRate }) => {
    const evenTime = lift(1).over(shearRate).minus(0.5);
    const oddRate = evenTime.over(evenTime.times(0.5).plus(magic));
    const [from, to] = [equilibrium(lattice, before), equilibrium(lattice, after)];
    const excess = (i: number): Expr => populations[i].minus(from[i]);
    const own = kept(shearRate.plus(oddRate).times(0.5));
    const opposed = oddRate.minus(shearRate).times(0.5);
    return lattice.opposite.map((back, i) =>
      back === i
        ? to[i].plus(excess(i).times(kept(shearRate)))
        : to[i].plus(excess(i).times(own)).plus(excess(back).times(opposed)),
    );
  };
}
