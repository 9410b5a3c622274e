import { describe, expect, test } from 'vitest';
import { derivatives } from '../../solver/kernel/derivative.ts';
import { lift, range } from '../../solver/kernel/expression.ts';
import { chooseCollision } from '../../solver/physics/collisions/choose.ts';
import { equilibrium, shearRateOf } from '../../solver/physics/collisions/equilibrium.ts';
import { D2Q9 } from '../../solver/physics/lattices.ts';
import { wallMotion } from '../../solver/physics/walls/bounce-back.ts';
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
import { meanVelocity, moment } from './literal-moments.ts';
import { periodicBox } from './periodic-box.ts';

/** Ponsin and Lozano's (15), and its integral by Simpson's rule in log(1 + y⁺). */
const slope = (y: number) => (7.1 ** 3 + (0.41 * y) ** 3) / (7.1 ** 3 + (1 + 0.41 * y) * (0.41 * y) ** 3);
function law(y: number) {
  const step = Math.log1p(y) / 4000;
  const weight = (k: number) => (k % 4000 === 0 ? 1 : k % 2 === 1 ? 4 : 2);
  return range(4001).reduce((u, k) => u + (weight(k) * step * slope(Math.expm1(k * step)) * Math.exp(k * step)) / 3, 0);
}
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

describe('a channel at Re_τ 4200, with 10 cells to its centre', () => {
  const [cells, uTau] = [10, 0.004];
  const nu = (uTau * cells) / 4200;
  // With this viscosity the law holds up to the centre line.
  const viscosityAt = (y: number) => (nu * (1 - y / cells)) / slope((y * uTau) / nu);
  const force = () => constants([uTau ** 2 / cells, 0]);

  /** The law's u_τ over the one that balances the force. `drive` is what the slip velocity is told of that force. */
  function frictionRatio(drive) {
    const collision = chooseCollision(D2Q9, 'cascaded');
    const box = periodicBox(collision, {
      size: [1, 2 * cells],
      viscosity: nu,
      given: ([, node]) => [viscosityAt(Math.min(node + 0.5, 2 * cells - node - 0.5))],
      start: () => collision.equilibrium({ densityChange: lift(0), velocity: constants([0.07, 0]) }),
      extras: ([viscosity]) => ({ shearRate: shearRateOf(viscosity), force: force() }),
    });
    const wall = compiled(2, ([first, second]) => {
      const shear = wallShear({ distance: lift(1.5), velocity: [second, lift(0)] }, constants([0, 1]), lift(nu));
      const node = { distance: lift(0.5), velocity: [first, lift(0)] };
      const slip = slipVelocity(shear, node, lift(viscosityAt(0.5)), drive);
      return [
        shear.frictionVelocity,
        ...D2Q9.velocities.map((c, i) => wallMotion(D2Q9.weights[i], constants(c), 1, slip)),
      ];
    });
    let found = 0;
    for (let step = 0; step < 200_000; step++) {
      box.advance();
      const [friction, ...motions] = wall([box.velocity[0][0], box.velocity[0][1]]);
      D2Q9.velocities.forEach(([, cy], i) => {
        const node = cy > 0 ? 2 * cells - 1 : 0;
        if (cy !== 0) box.streamed[D2Q9.opposite[i]][node] = box.collided[i][node] - motions[i];
      });
      found = friction;
    }
    return found / uTau;
  }

  test('is held on the law of the wall by slip-velocity bounce-back', () => {
    expect(frictionRatio(force())).toBeCloseTo(1, 2);
  });

  test("has the first node's stress instead of the wall's, if the drive is left out", () => {
    expect(frictionRatio(undefined)).toBeCloseTo(Math.sqrt(1 - 0.5 / cells), 2);
  });
});
