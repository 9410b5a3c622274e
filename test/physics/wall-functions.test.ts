import { describe, expect, test } from 'vitest';
import { derivatives } from '../../solver/kernel/derivative.ts';
import { lift, range } from '../../solver/kernel/expression.ts';
import { equilibrium, shearRateOf } from '../../solver/physics/collisions/equilibrium.ts';
import { D2Q9 } from '../../solver/physics/lattices.ts';
import {
  blendedSlope,
  densityAtFlatWall,
  differencedLawSlope,
  lawSlope,
  regularisedWall,
  slipVelocity,
  wallEddyViscosity,
  wallShear,
} from '../../solver/physics/walls/wall-functions.ts';
import { frictionVelocity, wallSlope, wallVelocity } from '../../solver/physics/walls/wall-law.ts';
import { compiled, constants, evaluate, largestDifference } from './evaluate.ts';
import { law, slope } from './exact-wall-law.ts';
import { meanVelocity, moment } from './literal-moments.ts';

const HEIGHTS = range(37).map((k) => 10 ** (k / 4 - 3));

describe('the law of the wall', () => {
  test('is the integral of its slope', () => {
    const at = compiled(1, ([y]) => [wallVelocity(y), wallSlope(y), ...derivatives([wallVelocity(y)], y)]);
    for (const y of HEIGHTS) {
      const ratios = at([y]).map((value, k) => value / (k === 0 ? law(y) : slope(y)));
      expect(largestDifference(ratios, [1, 1, 1])).toBeLessThan(1e-8);
    }
  });

  test.each([
    ['f64', 1e-8],
    ['f32', 2e-5],
  ] as const)('is solved for u_τ at any y⁺ in %s', (precision, tolerance) => {
    const solve = compiled(2, ([speed, viscosity]) => [frictionVelocity(speed, 1.5, viscosity)], precision);
    for (const y of HEIGHTS)
      expect(Math.abs(solve([0.004 * law(y), 0.006 / y])[0] / 0.004 - 1)).toBeLessThan(tolerance);
    expect(solve([0, 1e-6])[0]).toBeLessThan(1e-12);
  });

  test.each([0, 1e-9, 10])('is solved one step at a time from u_τ = %f', (guess) => {
    const step = compiled(
      3,
      ([speed, viscosity, previous]) => [frictionVelocity(speed, 1.5, viscosity, previous)],
      'f32',
    );
    for (const y of HEIGHTS) {
      expect(range(8).reduce((u) => step([0.004 * law(y), 0.006 / y, u])[0], guess) / 0.004).toBeCloseTo(1, 4);
    }
    expect(step([0, 1e-6, guess])[0]).toBeLessThan(1e-12);
  });
});

describe('beside an inclined wall', () => {
  const [uTau, nu, normal, tangent] = [0.004, 1e-5, [-0.6, 0.8], [0.8, 0.6]];
  const velocityAt = (y: number) => tangent.map((t, axis) => t * uTau * law((y * uTau) / nu) + 0.001 * normal[axis]);
  const beside = (formula, velocity = velocityAt(1.5)) =>
    evaluate(velocity, (velocity) =>
      formula(wallShear({ distance: lift(1.5), velocity }, constants(normal), lift(nu))),
    );

  test('the shear follows the flow along it, and νₜ carries the stress u_τ²', () => {
    const [friction, stress, ...direction] = beside((shear) => [
      shear.frictionVelocity,
      lawSlope(shear, lift(0.05)).times(wallEddyViscosity(shear, lift(0.05)).plus(nu)),
      ...shear.tangent,
    ]);
    expect(largestDifference([friction / uTau, stress / uTau ** 2, ...direction], [1, 1, ...tangent])).toBeLessThan(
      1e-8,
    );
  });

  test('still fluid does not slip', () => {
    const slip = beside(
      (shear) => slipVelocity(shear, { distance: lift(0.5), velocity: constants([0, 0]) }, lift(nu)),
      [0, 0],
    );
    expect(largestDifference(slip, [0, 0])).toBe(0);
  });

  test("Cai and Degrigny's slope is the 0.76 to 0.77 of the law's that the paper finds", () => {
    const [ratio] = beside((shear) => [differencedLawSlope(shear, lift(0.5)).over(lawSlope(shear, lift(0.5)))]);
    expect(ratio).toBeGreaterThan(0.755);
    expect(ratio).toBeLessThan(0.775);
  });

  test("the regularised node has the law's velocity and the blended slope's stress", () => {
    const f = beside((shear) => {
      const blended = blendedSlope(shear, lift(0.5), [constants(velocityAt(1.5)), constants(velocityAt(2.5))]);
      return regularisedWall(D2Q9, shear, {
        densityChange: lift(0),
        distance: lift(0.5),
        slope: blended,
        shearRate: shearRateOf(0.001),
      });
    });
    const [b, next, afterNext] = [200, 600, 1000].map((y) => uTau * law(y));
    const expected = (0.28 * uTau ** 2 * slope(200)) / nu + (0.72 * (4 * next - 3 * b - afterNext)) / 2;
    const velocity = meanVelocity(D2Q9, f);
    expect(
      largestDifference(
        velocity,
        tangent.map((t) => t * b),
      ),
    ).toBeLessThan(1e-9);
    expect(moment(D2Q9, f, [1, 1], velocity)).toBeCloseTo((-0.503 / 3) * expected * (0.8 * 0.8 - 0.6 * 0.6), 9);
  });
});

test('the density at a flat wall needs no population that comes out of it', () => {
  const [found] = evaluate([0.02, 0.1, 0], ([densityChange, ...velocity]) => {
    const known = equilibrium(D2Q9, { densityChange, velocity }).map((f, i) =>
      D2Q9.velocities[i][1] > 0 ? lift(9) : f,
    );
    return [densityAtFlatWall(D2Q9, known, [0, 1])];
  });
  expect(found).toBeCloseTo(0.02, 14);
});
