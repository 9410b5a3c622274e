// Ponsin and Lozano's channel at Re_τ 4200, with the eddy viscosity for which the law holds up to the centre line.
import { expect, test } from 'vitest';
import { lift } from '../../solver/kernel/expression.ts';
import { chooseCollision } from '../../solver/physics/collisions/choose.ts';
import { fluidOf, shearRateOf } from '../../solver/physics/collisions/equilibrium.ts';
import { D2Q9 } from '../../solver/physics/lattices.ts';
import { wallMotion } from '../../solver/physics/walls/bounce-back.ts';
import {
  ANALYTIC_SLOPE_SHARE,
  blendedSlope,
  densityAtFlatWall,
  regularisedWall,
  slipVelocity,
  wallShear,
} from '../../solver/physics/walls/wall-functions.ts';
import { compiled, constants } from './evaluate.ts';
import { slope } from './exact-wall-law.ts';
import { periodicBox } from './periodic-box.ts';

const [CELLS, U_TAU] = [10, 0.004];
const NU = (U_TAU * CELLS) / 4200;
const TOP = 2 * CELLS - 1;
const MIRRORED = D2Q9.velocities.map(([x, y]) => D2Q9.velocities.findIndex((c) => c[0] === x && c[1] === -y));
const viscosityAt = (y: number) => (NU * (1 - y / CELLS)) / slope((y * U_TAU) / NU);
const force = () => constants([U_TAU ** 2 / CELLS, 0]);
const shearOf = (velocity) => wallShear({ distance: lift(1.5), velocity }, constants([0, 1]), lift(NU));

/** The law's u_τ over the one that balances the force. `wall` mends the lowest node after streaming. */
function frictionRatio(wall: (box: ReturnType<typeof periodicBox>) => void) {
  const collision = chooseCollision(D2Q9, 'cascaded');
  const box = periodicBox(collision, {
    size: [1, 2 * CELLS],
    viscosity: NU,
    given: ([, node]) => [viscosityAt(Math.min(node, TOP - node) + 0.5)],
    start: () => collision.equilibrium({ densityChange: lift(0), velocity: constants([0.07, 0]) }),
    extras: ([viscosity]) => ({ shearRate: shearRateOf(viscosity), force: force() }),
  });
  for (let step = 0; step < 200_000; step++) {
    box.advance();
    wall(box);
    MIRRORED.forEach((mirror, i) => (box.streamed[mirror][TOP] = box.streamed[i][0]));
  }
  return compiled(1, ([u]) => [shearOf([u, lift(0)]).frictionVelocity])([box.velocity[0][1]])[0] / U_TAU;
}

function slipping(drive) {
  const motions = compiled(2, ([first, second]) => {
    const node = { distance: lift(0.5), velocity: [first, lift(0)] };
    const slip = slipVelocity(shearOf([second, lift(0)]), node, lift(viscosityAt(0.5)), drive);
    return D2Q9.velocities.map((c, i) => wallMotion(D2Q9.weights[i], constants(c), 1, slip));
  });
  return ({ velocity: [u], streamed, collided }) =>
    motions([u[0], u[1]]).forEach((motion, i) => {
      if (D2Q9.velocities[i][1] < 0) streamed[D2Q9.opposite[i]][0] = collided[i][0] - motion;
    });
}

function regularising(analyticShare: number) {
  const rebuild = compiled(27, (inputs) => {
    const [next, afterNext] = [9, 18].map((first) => fluidOf(D2Q9, inputs.slice(first, first + 9), force()).velocity);
    const [shear, distance] = [shearOf(next), lift(0.5)];
    return regularisedWall(D2Q9, shear, {
      densityChange: densityAtFlatWall(D2Q9, inputs.slice(0, 9), [0, 1]),
      distance,
      slope: blendedSlope(shear, distance, [next, afterNext], analyticShare),
      shearRate: shearRateOf(viscosityAt(0.5)),
      force: force(),
    });
  });
  return ({ streamed }) =>
    rebuild([0, 1, 2].flatMap((node) => streamed.map((f) => f[node]))).forEach((f, i) => (streamed[i][0] = f));
}

test('slip-velocity bounce-back holds the channel on the law of the wall', () => {
  expect(frictionRatio(slipping(force()))).toBeCloseTo(1, 2);
});

test("without the drive, it gives the first node's stress instead of the wall's", () => {
  expect(frictionRatio(slipping(undefined))).toBeCloseTo(Math.sqrt(1 - 0.5 / CELLS), 2);
});

test('the regularised wall gives too little friction at β = 0 and too much at β = 1, as in the paper', () => {
  const [low, calibrated, high] = [0, ANALYTIC_SLOPE_SHARE, 1].map((share) => frictionRatio(regularising(share)));
  expect(low).toBeLessThan(1);
  expect(high).toBeGreaterThan(1);
  expect(Math.abs(calibrated - 1)).toBeLessThan(Math.min(1 - low, high - 1));
});
