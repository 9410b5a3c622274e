import { abs, type Expr, isConstant, lift, range, select, sum } from '../../kernel/expression.ts';
import { type Tensor, tensor } from '../tensor.ts';
import type { Colliding, Method } from './collision.ts';
import {
  allPowers,
  along,
  axesOf,
  indexOf,
  type Moments,
  momentsWith,
  orderOf,
  populationsOf,
  type Powers,
  secondOrder,
} from './moments.ts';
import { kept, relaxedStress, weighted } from './relaxation.ts';

// Geier, Pasquali and Schönherr, J. Comput. Phys. 348 (2017), whose equation numbers these are. Cumulants here are
// per unit mass, less the equilibrium's ⅓. Up to the third order they are the central Hermite moments. All higher
// ones relax at the rate 1, so they are never computed.

/** Below this shear rate, that is above ν = 1/42, ω₄ would be negative. */
export const LEAST_PARAMETRISED_RATE = 7 / 4;

/** ∂u/∂x, ∂v/∂y, ∂w/∂z on the diagonal and half of (30) to (32) off it, times −⅔. */
const scaledStrain = ({ lattice, central, shearRate }: Colliding, bulkRate: number): Tensor =>
  weighted(secondOrder(central, lattice.dimensions), shearRate, lift(bulkRate));

/** (24) to (36). The terms in u² cancel the lattice's dependence of viscosity on velocity. */
function secondCumulants(cell: Colliding, bulkRate: number): Tensor {
  const { lattice, central, before, shearRate } = cell;
  const { dimensions } = lattice;
  const strain = scaledStrain(cell, bulkRate);
  const defect = tensor(dimensions, (i, j) => (i === j ? before.velocity[i].squared().times(strain[i][i]) : lift(0)));
  const share = (rate: Expr): Expr => kept(rate.times(0.5)).times(4.5);
  const correction = weighted(defect, share(shearRate), share(lift(bulkRate)));
  const relaxed = relaxedStress(secondOrder(central, dimensions), shearRate, bulkRate);
  return tensor(dimensions, (i, j) => relaxed[i][j].plus(correction[i][j]));
}

/** Central moments from cumulants, by Leibniz's rule on ∂M = M ∂log M. It stands for (54) to (57). */
function momentsOfCumulants(cumulants: Moments, dimensions: number): Moments {
  return momentsWith(secondOrder(cumulants, dimensions), (powers, lower) => {
    const axis = powers.includes(1) ? powers.indexOf(1) : powers.indexOf(2);
    const rest = powers.map((power, other) => (other === axis ? power - 1 : power));
    const termsByFactor = new Map<number, Expr[]>();
    for (const part of allPowers(dimensions).filter((part) => part.every((power, k) => power <= rest[k]))) {
      const term = lower[indexOf(part)].times(cumulants[indexOf(powers) - indexOf(part)]);
      const binomial = 2 ** part.filter((power, k) => power === 1 && rest[k] === 2).length;
      if (!isConstant(term, 0)) termsByFactor.set(binomial, [...(termsByFactor.get(binomial) ?? []), term]);
    }
    return sum([lift(0), ...[...termsByFactor].map(([factor, terms]) => sum(terms).times(factor))]);
  });
}

function populationsOfCumulants({ lattice, after }: Colliding, cumulants: Moments): Expr[] {
  return populationsOf(lattice, after.densityChange, after.velocity, momentsOfCumulants(cumulants, lattice.dimensions));
}

/** The cumulant method that erases every cumulant above the second order: the paper's "AllOne". */
export function cumulant(bulkRate: number): Method {
  return (cell) => populationsOfCumulants(cell, momentsWith(secondCumulants(cell, bulkRate)));
}

export type FourthOrderParameters = Readonly<Record<'omega3' | 'omega4' | 'omega5' | 'a' | 'b', Expr>>;

/**
 * (112) to (116) at ω₂ = 1, with the numerator of ω₄ that follows from (108). Where the viscosity is too high for
 * them, as in a sponge, they are those of the plain method.
 */
export function fourthOrderParameters(shearRate: Expr): FourthOrderParameters {
  const polynomial = (...coefficients: number[]): Expr =>
    coefficients.reduce((total, coefficient) => total.times(shearRate).plus(coefficient), lift(0));
  const valid = shearRate.greaterThan(LEAST_PARAMETRISED_RATE);
  const rate = (numerator: Expr, denominator: Expr): Expr =>
    select(valid, shearRate.minus(2).times(numerator).over(denominator), 1);
  const weight = (numerator: Expr): Expr => select(valid, numerator.over(polynomial(-5, 7, -2)), 0);
  return {
    omega3: rate(polynomial(-16, -8), polynomial(-7, 14, 8)),
    omega4: rate(polynomial(32, -56), polynomial(9, -50, 56)),
    omega5: rate(polynomial(-72, 168, 48), polynomial(-29, 130, -152, -48)),
    a: weight(polynomial(3, -2, -4)),
    b: weight(polynomial(14 / 3, -28 / 3, -4 / 3)),
  };
}

/** The cumulant method with fourth-order diffusion, for D3Q27. `limiter` is λ of (117). */
export function parametrisedCumulant(limiter: number): Method {
  return (cell) => {
    const { central, shearRate } = cell;
    const { omega3, omega4, omega5, a, b } = fourthOrderParameters(shearRate);
    const strain = scaledStrain(cell, 1);
    const viscousTime = lift(1).over(shearRate).minus(0.5);

    /** (117): 1 − ω of a large cumulant falls to zero. */
    const limited = (value: Expr, rate: Expr, factor: number): Expr =>
      value.times(kept(rate).times(limiter * factor)).over(abs(value).plus(limiter));

    /** (118) to (124) */
    function third(powers: Powers): Expr {
      if (!powers.includes(2)) return limited(central[indexOf(powers)], omega5, 1);
      const single = powers.indexOf(1);
      const [first, second] = range(3).filter((axis) => axis !== single);
      const [p, q] = [first, second].map((axis) => along(central, single, axis, axis));
      const [both, apart] = [limited(p.plus(q), omega3, 0.5), limited(p.minus(q), omega4, 0.5)];
      return powers[first] === 2 ? both.plus(apart) : both.minus(apart);
    }

    /** (44) to (49), solved for each cumulant. */
    function fourth(powers: Powers): Expr {
      if (powers.includes(1)) return strain[powers.indexOf(1)][powers.lastIndexOf(1)].times(viscousTime.times(b));
      const [i, , j] = axesOf(powers);
      return strain[i][i].plus(strain[j][j]).times(viscousTime.times(a));
    }

    const higher = (powers: Powers): Expr =>
      orderOf(powers) === 3 ? third(powers) : orderOf(powers) === 4 ? fourth(powers) : lift(0);
    return populationsOfCumulants(cell, momentsWith(secondCumulants(cell, 1), higher));
  };
}
