import { type Expr, lift, max, min, type Operand } from '../../kernel/expression.ts';
import { dot, type Vector } from '../vector.ts';

// Each rule gives the population that comes back along a link that a wall cuts. Their coefficients sum to one,
// so they hold for f − w as they do for f.

/** A link from the fluid node B along cᵢ into a wall. F is the next node away from the wall. All are post-collision. */
export interface WallLink {
  /** q: how far along the link the wall is, from 0 to 1. */
  readonly fraction: Expr;
  /** fᵢ(B) */
  readonly towardsWall: Expr;
  /** fᵢ(F) */
  readonly following: Expr;
  /** The population of B that is opposite to cᵢ. */
  readonly awayFromWall: Expr;
  /** From `wallMotion`; zero at a wall that is at rest. */
  readonly motion: Operand;
}

export type BounceBack = (link: WallLink) => Expr;

/** 2 wᵢ ρ cᵢ·u / cs², which a moving wall takes from the population that it reflects (Ladd, 1994). */
export const wallMotion = (weight: Operand, direction: Vector, density: Operand, wallVelocity: Vector): Expr =>
  dot(direction, wallVelocity).times(density).times(lift(weight).times(6));

/** The wall is halfway along every link. */
export const halfway: BounceBack = ({ towardsWall, motion }) => towardsWall.minus(motion);

/** Bouzidi, Firdaouss and Lallemand (2001). Its cases q < ½ and q ≥ ½ are one formula here, with no branch. */
export const bouzidi: BounceBack = ({ fraction, towardsWall, following, awayFromWall, motion }) => {
  const twice = fraction.times(2);
  const reflected = following.plus(towardsWall.minus(following).times(min(twice, 1))).minus(motion);
  return awayFromWall.plus(reflected.minus(awayFromWall).over(max(twice, 1)));
};

/** Yu, Mei and Shyy (2003): interpolate to the wall, reflect, and interpolate back. It damps odd-even oscillations. */
export const yu: BounceBack = ({ fraction, towardsWall, following, awayFromWall, motion }) => {
  const atWall = following.plus(towardsWall.minus(following).times(fraction)).minus(motion);
  return atWall.plus(awayFromWall.times(fraction)).over(fraction.plus(1));
};

/**
 * The momentum that one link gives the body in one step, less that of the pressure at ρ = 1. Giving the body's own
 * velocity makes it Galilean invariant (Wen et al., 2014); a wall function's slip velocity is not the body's.
 */
export function momentumExchange(direction: Vector, towardsWall: Expr, returned: Expr, bodyVelocity?: Vector): Vector {
  return direction.map((component, axis) =>
    component.times(towardsWall.plus(returned)).minus(towardsWall.minus(returned).times(bodyVelocity?.[axis] ?? 0)),
  );
}
