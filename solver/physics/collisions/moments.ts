import { type Expr, lift, range } from '../../kernel/expression.ts';
import type { Lattice } from '../lattices.ts';
import { type Tensor, tensor } from '../tensor.ts';
import type { Vector } from '../vector.ts';

// Moments axis by axis: the "chimera" transform of Geier, Pasquali and Schönherr (J. Comput. Phys. 348, 2017).
// Along each axis the basis is Hermite's: 1, c − u, (c − u)² − ⅓. In it the weights, and every equilibrium, have no
// moment but the density, so zeros fold away and nothing of order one is ever added to a small number.
// A moment that no result depends on is never computed.

/** The power of the velocity along each axis: 0, 1 or 2. */
export type Powers = readonly number[];
/** One value for each set of powers, at `indexOf(powers)`. */
export type Moments = readonly Expr[];
/** f − w, in the order of the lattice's velocities. */
export type Populations = readonly Expr[];

type Triple = readonly [Expr, Expr, Expr];

export const indexOf = (powers: Powers): number => powers.reduce((index, power, axis) => index + power * 3 ** axis, 0);
export const orderOf = (powers: Powers): number => powers.reduce((total, power) => total + power);
/** Each comes after all those that it contains. */
export const allPowers = (dimensions: number): Powers[] =>
  range(3 ** dimensions).map((index) => range(dimensions).map((axis) => Math.floor(index / 3 ** axis) % 3));
/** The axis of each factor: xxy is [0, 0, 1]. */
export const axesOf = (powers: Powers): number[] => powers.flatMap((power, axis) => range(power).map(() => axis));
/** The moment of the product of the velocities along the given axes. */
export const along = (moments: Moments, ...axes: number[]): Expr =>
  moments[axes.reduce((index, axis) => index + 3 ** axis, 0)];
export const secondOrder = (moments: Moments, dimensions: number): Tensor =>
  tensor(dimensions, (i, j) => along(moments, i, j));

/** A velocity's components 0, 1, −1 take the places of the powers 0, 1, 2. */
const placeOf = (velocity: readonly number[]): number => indexOf(velocity.map((component) => (component + 3) % 3));

/** A lattice carries as many moments as it has velocities: D3Q19 lacks those that involve all three axes. */
export const carries = (lattice: Lattice, powers: Powers): boolean =>
  lattice.velocities.some((velocity) => placeOf(velocity) === indexOf(powers));

/** Transforms each line of three values along each axis in turn. `others` are the line's powers, 0 along itself. */
function sweep(
  dimensions: number,
  values: Moments,
  transform: (line: Triple, axis: number, others: Powers) => Triple,
): Expr[] {
  const result = [...values];
  for (const axis of range(dimensions)) {
    for (const others of allPowers(dimensions).filter((powers) => powers[axis] === 0)) {
      const [a, b, c] = range(3).map((power) => indexOf(others) + power * 3 ** axis);
      [result[a], result[b], result[c]] = transform([result[a], result[b], result[c]], axis, others);
    }
  }
  return result;
}

/** Σ (f − w) cxˡ cyᵐ czⁿ */
export function rawMoments(lattice: Lattice, populations: Populations): Moments {
  const placed = allPowers(lattice.dimensions).map(() => lift(0));
  lattice.velocities.forEach((velocity, i) => (placed[placeOf(velocity)] = populations[i]));
  return sweep(lattice.dimensions, placed, ([rest, forward, back]) => {
    const moving = forward.plus(back);
    return [moving.plus(rest), forward.minus(back), moving];
  });
}

/** What the weights add to a line's first value, which has Hermite's basis on `hermite` axes and c² on the others. */
function weightsShare(others: Powers, isHermite: (axis: number) => boolean, secondMoment: number): number {
  return others.reduce((share, power, axis) => share * [1, 0, isHermite(axis) ? 0 : secondMoment][power], 1);
}

/**
 * Hermite moments per unit mass. Central ones, if `meanVelocity` is given: it must be Σfc / Σf.
 * The first entry is 1.
 */
export function hermiteMoments(dimensions: number, raw: Moments, meanVelocity?: Vector): Moments {
  const moments = sweep(dimensions, raw, ([m0, m1, m2], axis, others) => {
    const u = meanVelocity?.[axis] ?? lift(0);
    const share = weightsShare(others, (other) => other < axis, 1 / 3);
    const first = meanVelocity && orderOf(others) === 0 ? lift(0) : m1.minus(u.times(m0.plus(share)));
    const second =
      share === 0
        ? m2.plus(m0.times(u.squared().minus(1 / 3))).minus(m1.times(u.times(2)))
        : m2.minus(m0.times(1 / 3)).minus(u.times(m1.plus(first)));
    return [m0, first, second];
  });
  return moments.map((moment, index) => (index === 0 ? lift(1) : moment.over(raw[0].plus(1))));
}

/** The populations of density 1 + `densityChange` whose Hermite moments per unit mass about `frame` are given. */
export function populationsOf(lattice: Lattice, densityChange: Expr, frame: Vector, moments: Moments): Expr[] {
  const { dimensions } = lattice;
  const powers = allPowers(dimensions);
  // Halving each moment once for each of its axes, along with the density, spares the last sweep its halves.
  const halved = moments.map((moment, index) =>
    index === 0
      ? densityChange
      : moment.times(densityChange.plus(1).times(0.5 ** powers[index].filter((power) => power > 0).length)),
  );
  const raw = sweep(dimensions, halved, ([k0, k1, k2], axis, others) => {
    const u = frame[axis];
    const share = weightsShare(others, (other) => other > axis, 1 / 6);
    const first = k1.plus(u.times(0.5).times(k0.plus(share)));
    const spread = u.times(0.5).times(u);
    const second =
      share === 0
        ? k2.plus(k0.times(spread.plus(1 / 6))).plus(k1.times(u.times(2)))
        : k2.plus(k0.times(1 / 6)).plus(u.times(k1.plus(first)));
    return [k0, first, second];
  });
  const carried = raw.map((moment, index) => (carries(lattice, powers[index]) ? moment : lift(0)));
  const placed = sweep(dimensions, carried, ([m0, m1, m2]) => [m0.minus(m2.times(2)), m2.plus(m1), m2.minus(m1)]);
  return lattice.velocities.map((velocity) => placed[placeOf(velocity)]);
}

/** Moments per unit mass with the given second order, and each higher one from `higher`, or zero. */
export function momentsWith(stress: Tensor, higher: (powers: Powers, lower: Moments) => Expr = () => lift(0)): Moments {
  const moments: Expr[] = [];
  for (const powers of allPowers(stress.length)) {
    const [i, j] = axesOf(powers);
    const order = orderOf(powers);
    moments.push(order > 2 ? higher(powers, moments) : order === 2 ? stress[i][j] : lift(1 - order));
  }
  return moments;
}
