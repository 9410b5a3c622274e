import { type Expr, mean, sqrt } from '../kernel/expression.ts';
import { dot, midway, minus, plus, scaled, type Vector } from './vector.ts';

/** Pressure above the free stream's, in units of ρU², and velocity in units of U. */
export interface FlowState {
  readonly p: Expr;
  readonly u: Vector;
}

/** The lattice must outrun the flow. This is about 3 in the free stream, and twice the speed on a suction peak. */
export function latticeSpeed(u: Vector): Expr {
  return sqrt(dot(u, u).plus(1)).times(2);
}

/**
 * The lattice Boltzmann flux solver (Pellerin 2017, Annex D): the moments at a face of the incompressible D2Q9
 * equilibria that stream to it from its two sides, in the limit of a short streaming time. `n` points left to right.
 */
export function faceState(left: FlowState, right: FlowState, n: Vector, c: Expr): FlowState {
  const [leftSpeed, rightSpeed] = [dot(left.u, n), dot(right.u, n)];
  const fluxJump = plus(
    scaled(n, left.p.minus(right.p)),
    minus(scaled(left.u, leftSpeed), scaled(right.u, rightSpeed)),
  );
  return {
    p: mean(left.p, right.p).plus(c.over(6).times(leftSpeed.minus(rightSpeed))),
    u: plus(
      midway(left.u, right.u),
      fluxJump.map((jump) => jump.over(c.times(2))),
    ),
  };
}
