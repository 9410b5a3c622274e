import { type Expr, lift } from '../../kernel/expression.ts';
import type { Lattice } from '../lattices.ts';
import { scaled, type Vector } from '../vector.ts';

/** Along one axis, the population of the component `c`, from the total and half of the first and second moments. */
const shareOf = (c: number, total: Expr, halfFirst: Expr, halfSecond: Expr): Expr =>
  c === 0 ? total.minus(halfSecond.times(2)) : halfSecond.plus(halfFirst.times(c));

/**
 * The weights times `total`, plus the populations of a flux whose other factorised central moments about `velocity`
 * are zero (Korb et al.). Each amount is split in three, axis by axis, so the lattice must be a product of its axes.
 */
export function factorisedPopulations(lattice: Lattice, total: Expr, flux: Vector, velocity: Vector): Expr[] {
  return lattice.velocities.map((c) => {
    // `moving` is what the fluxes along earlier axes have left. Like the fluxes along later ones, it travels with u.
    let [resting, moving, halfFlux] = [total, lift(0), scaled(flux, 0.5)];
    velocity.forEach((u, axis) => {
      const halfSpeed = u.times(0.5);
      const halfSpread = halfSpeed.times(u).plus(1 / 6);
      const halfFirst = moving.times(halfSpeed).plus(halfFlux[axis]);
      // On the last axis the two amounts are split as one.
      const joining = axis === velocity.length - 1 ? resting : lift(0);
      const halfSecond = halfFlux[axis].times(u.times(2)).plus(joining.over(6)).plus(moving.times(halfSpread));
      moving = shareOf(c[axis], moving.plus(joining), halfFirst, halfSecond);
      resting = shareOf(c[axis], resting, lift(0), resting.over(6));
      halfFlux = scaled(halfFlux, shareOf(c[axis], lift(1), halfSpeed, halfSpread));
    });
    return moving;
  });
}
