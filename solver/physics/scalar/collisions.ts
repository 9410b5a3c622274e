import { type Expr, lift, type Operand, range, sum } from '../../kernel/expression.ts';
import { along, type Populations, rawMoments } from '../collisions/moments.ts';
import { kept } from '../collisions/relaxation.ts';
import { type Lattice, SOUND_SPEED_SQUARED } from '../lattices.ts';
import { dot, minus, plus, scaled, type Vector } from '../vector.ts';
import { factorisedPopulations } from './factorised.ts';

// Collisions for a scalar θ that the flow carries. Its populations g add up to ρθ.

export const SCALAR_COLLISIONS = ['central-moments', 'trt', 'mrt'] as const;
export type ScalarCollisionName = (typeof SCALAR_COLLISIONS)[number];

/** σ = 1/ω − ½ of the flux at which `trt` and `mrt` lose their leading error. */
export const BEST_FLUX_TIME = Math.sqrt(1 / 12);

/** The flow before its collision or after it. */
export interface Carrier {
  /** f − w */
  readonly populations: Populations;
  readonly densityChange: Expr;
  /** Halfway through the collision. */
  readonly velocity: Vector;
}

interface Relaxing {
  /** θ and the flow after the collision. */
  readonly value: Expr;
  readonly flow: Carrier;
  /** g − gᵉ before it, the first moment of that, and the rate ω at which this relaxes. */
  readonly excess: Populations;
  readonly flux: Vector;
  readonly rate: Expr;
}

export interface ScalarCollision {
  /** Of the flow's lattice. */
  readonly directions: readonly number[];
  /** The populations of θ = 1 at rest, and their second moment α. The diffusivity is α (1/ω − ½). */
  readonly weights: readonly number[];
  readonly soundSpeedSquared: number;
  equilibrium(value: Expr, flow: Carrier): Expr[];
  /** gᵉ, plus what the collision leaves of g − gᵉ. */
  relaxed(cell: Relaxing): Populations;
  /** The first moment of gᵉ for θ = 1. */
  momentum(flow: Carrier): Vector;
}

/** Σ g and Σ g c. Every collision's directions are the first of the lattice's, and so none of its sums is done twice. */
export function lowMoments(lattice: Lattice, populations: Populations): { total: Expr; first: Vector } {
  const all = lattice.weights.map((_, i) => populations[i] ?? lift(0));
  const raw = rawMoments(lattice, all);
  return { total: raw[0], first: range(lattice.dimensions).map((axis) => along(raw, axis)) };
}

/** The resting population takes what the others leave, so that no round-off adds up over the steps. */
const withTotal = (lattice: Lattice, [, ...moving]: Populations, total: Expr): Expr[] => [
  total.minus(lowMoments(lattice, [lift(0), ...moving]).total),
  ...moving,
];

export const densityOf = (flow: Carrier): Expr => flow.densityChange.plus(1);
const massFlux = (flow: Carrier): Vector => scaled(flow.velocity, densityOf(flow));
const component = (c: readonly number[], vector: Vector): Expr => sum(vector.map((part, axis) => part.times(c[axis])));

/**
 * Korb et al.'s factorised central moments: the flux relaxes at ω, and all others at once. They relax towards θ times
 * the flow's own populations, and not its equilibrium. A uniform θ then stays uniform to round-off in any flow, so
 * the answer does not depend on the zero of θ, which the paper must choose with care.
 */
function centralMoments(lattice: Lattice): ScalarCollision {
  const { velocities, weights } = lattice;
  const directions = range(weights.length);
  // D3Q19 is no product of its axes, and gets the same moments up to the second order.
  const withFlux = (value: Expr, flux: Vector, velocity: Vector): Expr[] =>
    lattice.name === 'D3Q19'
      ? velocities.map((c, i) =>
          component(c, flux)
            .times(component(c, velocity).times(3).plus(1))
            .minus(dot(flux, velocity))
            .times(3)
            .plus(value)
            .times(weights[i]),
        )
      : factorisedPopulations(lattice, value, flux, velocity);
  return {
    ...{ directions, weights, soundSpeedSquared: SOUND_SPEED_SQUARED },
    equilibrium: (value, flow) => flow.populations.map((f, i) => f.times(value).plus(value.times(weights[i]))),
    relaxed: ({ value, flow, flux, rate }) =>
      plus(withFlux(value, scaled(flux, kept(rate)), flow.velocity), scaled(flow.populations, value)),
    momentum: (flow) => lowMoments(lattice, flow.populations).first,
  };
}

/** Wang et al.'s D2Q5, and D3Q7 like it. The product of the two σ is theirs, 1/6, at any diffusivity. */
function twoRates(lattice: Lattice, alpha: number): ScalarCollision {
  const { dimensions, velocities, opposite } = lattice;
  const directions = range(1 + 2 * dimensions);
  const weights = directions.map((i) => (i === 0 ? 1 - dimensions * alpha : alpha / 2));
  const equilibrium = (value: Expr, flow: Carrier): Expr[] =>
    directions.map((i) => component(velocities[i], massFlux(flow)).times(0.5).plus(weights[i]).times(value));
  return {
    ...{ directions, weights, soundSpeedSquared: alpha, momentum: massFlux, equilibrium },
    relaxed: ({ value, flow, excess, rate }) => {
      const fluxTime = lift(1).over(rate).minus(0.5);
      const evenRate = fluxTime.over(fluxTime.times(0.5).plus(1 / 6));
      const [own, opposed] = [kept(rate.plus(evenRate).times(0.5)), rate.minus(evenRate).times(0.5)];
      return equilibrium(value, flow).map((g, i) =>
        g.plus(excess[i].times(own)).plus(excess[opposite[i]].times(opposed)),
      );
    },
  };
}

/**
 * Michelet et al.'s D2Q9, of third order where σ is BEST_FLUX_TIME. Their equilibria of the three highest moments are
 * zero, which is unstable for α above 0.2; these are q = ⅔ j and χ = ⅔ E + u²/6, and are erased in every step.
 */
function manyRates(lattice: Lattice, alpha: number): ScalarCollision {
  const { velocities } = lattice;
  const directions = range(velocities.length);
  const weights = velocities.map(([x, y]) => [1 - (5 * alpha) / 3, alpha / 3, alpha / 12][x * x + y * y]);
  const secondOrder = [
    velocities.map(([x, y]) => 3 * (x * x + y * y) - 4),
    velocities.map(([x, y]) => x * x - y * y),
    velocities.map(([x, y]) => x * y),
  ];
  const secondKept = 1 - 1 / (BEST_FLUX_TIME + 0.5);
  function equilibrium(value: Expr, flow: Carrier): Expr[] {
    const [j, [u, v]] = [massFlux(flow), flow.velocity];
    const [xx, yy, xy] = [j[0].times(u), j[1].times(v), j[0].times(v)];
    return velocities.map(([x, y], i) => {
      const moving =
        x * y === 0
          ? component([x, y], j)
              .over(3)
              .plus(xx.minus(yy).times((x * x - y * y) / 4))
          : component([x, y], j)
              .over(12)
              .plus(xx.plus(yy).over(8))
              .plus(xy.times((x * y) / 4));
      return moving.plus(weights[i]).times(value);
    });
  }
  return {
    ...{ directions, weights, soundSpeedSquared: alpha, momentum: massFlux, equilibrium },
    relaxed: ({ value, flow, excess, flux, rate }) => {
      const moments = secondOrder.map((basis) => component(basis, excess));
      const norms = secondOrder.map((basis) => basis.reduce((total, part) => total + part * part, 0));
      return equilibrium(value, flow).map((g, i) =>
        sum([g, ...moments.map((moment, k) => moment.times((secondKept * secondOrder[k][i]) / norms[k]))]).plus(
          component(velocities[i], scaled(flux, kept(rate).over(6))),
        ),
      );
    },
  };
}

/** `alpha` is free for `trt` and `mrt`. */
export function scalarCollision(lattice: Lattice, name: ScalarCollisionName, alpha: number): ScalarCollision {
  return { 'central-moments': centralMoments, trt: twoRates, mrt: manyRates }[name](lattice, alpha);
}

export interface ScalarCell {
  readonly populations: Populations;
  readonly before: Carrier;
  readonly after: Carrier;
  readonly diffusivity: Expr;
  /** What θ gains in this step, given the flux by diffusion. */
  readonly source?: (flux: Vector) => Operand;
}

/** `value` is θ halfway through its source. */
export function collideScalar(
  lattice: Lattice,
  collision: ScalarCollision,
  { populations, before, after, diffusivity, source }: ScalarCell,
): { populations: Populations; value: Expr } {
  const { total, first } = lowMoments(lattice, populations);
  const arrived = total.over(densityOf(before));
  const flux = minus(first, scaled(collision.momentum(before), arrived));
  const rate = lift(1).over(diffusivity.over(collision.soundSpeedSquared).plus(0.5));
  const gain = lift(source?.(scaled(flux, kept(rate.times(0.5)))) ?? 0);
  const equilibrium = withTotal(lattice, collision.equilibrium(arrived, before), total);
  const excess = populations.map((g, k) => g.minus(equilibrium[k]));
  const added = arrived.times(after.densityChange.minus(before.densityChange)).plus(gain.times(densityOf(after)));
  const leaving = collision.relaxed({ value: arrived.plus(gain), flow: after, excess, flux, rate });
  return { populations: withTotal(lattice, leaving, total.plus(added)), value: arrived.plus(gain.times(0.5)) };
}

/** As a collision leaves a smooth field. */
export function startScalar(
  lattice: Lattice,
  collision: ScalarCollision,
  field: { value: Expr; gradient: Vector; diffusivity: Expr },
  flow: Carrier,
): Expr[] {
  const { directions, weights, soundSpeedSquared } = collision;
  const remaining = lift(0.5).minus(field.diffusivity.over(soundSpeedSquared));
  const populations = collision
    .equilibrium(field.value, flow)
    .map((g, k) =>
      g.plus(component(lattice.velocities[directions[k]], field.gradient).times(remaining).times(weights[k])),
    );
  return withTotal(lattice, populations, field.value.times(densityOf(flow)));
}
