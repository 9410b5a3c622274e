import { describe, expect, test } from 'vitest';
import { lift, range } from '../../solver/kernel/expression.ts';
import { chooseCollision } from '../../solver/physics/collisions/choose.ts';
import { D2Q9, D3Q19 } from '../../solver/physics/lattices.ts';
import { bouzidi, halfway, momentumExchange, wallMotion, yu } from '../../solver/physics/walls/bounce-back.ts';
import {
  farSampleDistance,
  ghostPopulation,
  ghostVelocity,
  heldAtVelocity,
} from '../../solver/physics/walls/ghost-node.ts';
import { compiled, constants, evaluate, largestDifference } from './evaluate.ts';
import { meanVelocity, moment, randomPopulations } from './literal-moments.ts';
import { periodicBox } from './periodic-box.ts';

const [CELLS, VISCOSITY, SPEED] = [8, 0.08, 1e-4];
const TAU = 3 * VISCOSITY + 0.5;

/** Plane Couette flow between walls `gap` beyond the outermost nodes. `returned` gives one link's population. */
function couette(gap: number, returned) {
  const box = periodicBox(chooseCollision(D2Q9, 'cascaded'), {
    size: [1, CELLS],
    viscosity: VISCOSITY,
    start: () => D2Q9.weights.map(() => lift(0)),
  });
  const links = range(9)
    .filter((i) => D2Q9.velocities[i][1] !== 0)
    .map((i) => {
      const [c, back] = [D2Q9.velocities[i], D2Q9.opposite[i]];
      const wall = constants([c[1] > 0 ? SPEED : 0, 0]);
      const rule = compiled(5, ([towardsWall, following, awayFromWall, ...speeds]) => {
        const motion = wallMotion(D2Q9.weights[i], constants(c), 1, wall);
        const samples = speeds.map((u, k) => ({ distance: lift(gap + k), velocity: [u, lift(0)] }));
        const population = returned(
          { fraction: lift(gap), towardsWall, following, awayFromWall, motion },
          { back, wall, samples },
        );
        return [population, momentumExchange(constants(c), towardsWall, population, wall)[0]];
      });
      return { i, back, rule, node: c[1] > 0 ? CELLS - 1 : 0, inward: -c[1] };
    });
  let drag = 0;
  for (let step = 0; step < 3000; step++) {
    box.advance();
    drag = 0;
    for (const { i, back, rule, node, inward } of links) {
      const [f, u] = [box.collided, box.velocity[0]];
      const [population, force] = rule([f[i][node], f[i][node + inward], f[back][node], u[node], u[node + inward]]);
      box.streamed[back][node] = population;
      if (node === 0) drag += force;
    }
  }
  const slope = SPEED / (CELLS - 1 + 2 * gap);
  const exact = range(CELLS).map((y) => slope * (y + gap));
  return { error: largestDifference(box.velocity[0], exact) / SPEED, dragRatio: drag / (VISCOSITY * slope) };
}

const ghost =
  (sampleCount: number) =>
  (link, { back, wall, samples }) => {
    const [near, far] = sampleCount === 1 ? [samples[1]] : samples;
    const velocity = ghostVelocity(link.fraction.minus(TAU), wall, near, far);
    return ghostPopulation(D2Q9.weights[back], constants(D2Q9.velocities[back]), { densityChange: lift(0), velocity });
  };

describe('plane Couette flow', () => {
  const rules = { Bouzidi: bouzidi, Yu: yu, 'one-sample ghost': ghost(1), 'two-sample ghost': ghost(2) };
  const cases = Object.entries(rules).flatMap(([name, rule]) =>
    [0.05, 0.3, 0.5, 0.9].map((gap) => ({ name, rule, gap })),
  );

  test.each([...cases, { name: 'halfway', rule: halfway, gap: 0.5 }])(
    'is exact with the $name wall at $gap',
    ({ rule, gap }) => {
      const { error, dragRatio } = couette(gap, rule);
      expect(error).toBeLessThan(1e-6);
      expect(dragRatio).toBeCloseTo(1, 5);
    },
  );

  test('is wrong with the halfway wall anywhere else', () => expect(couette(0.9, halfway).error).toBeGreaterThan(0.01));
});

test("the ghost velocity is Pellerin's (15) to (18)", () => {
  const [g, a, c, wall, ua, uc] = [-0.6, 0.8, farSampleDistance(-0.6), 0.01, 0.05, 0.06];
  const [k1, k2] = [(a - g) / a, (c - g) / c];
  expect(k2).toBeCloseTo(1.5, 14);
  const [found] = evaluate([g, wall, ua, uc], ([g, wall, ua, uc]) =>
    ghostVelocity(g, [wall], { distance: lift(a), velocity: [ua] }, { distance: lift(c), velocity: [uc] }),
  );
  expect(found).toBeCloseTo((ua + k1 * (wall - ua)) / k1 + (1 - 1 / k1) * (uc + k2 * (wall - uc)), 15);
});

test('ghost populations carry the momentum flux of their fluid', () => {
  const f = evaluate([0.02, 0.1, -0.05], ([densityChange, ...velocity]) =>
    D2Q9.velocities.map((c, i) => ghostPopulation(D2Q9.weights[i], constants(c), { densityChange, velocity })),
  );
  const found = [
    [0, 0],
    [1, 0],
    [1, 1],
    [2, 0],
  ].map((powers) => moment(D2Q9, f, powers) / 1.02);
  expect(largestDifference(found, [1, 0.1, -0.005, 0.01 + 1 / 3])).toBeLessThan(1e-15);
});

test('the immersed wall gives a node its velocity and keeps its mass', () => {
  const [f, target] = [randomPopulations(D3Q19, 9), [0.01, 0.02, -0.03]];
  const held = evaluate(f, (populations) => heldAtVelocity(D3Q19, populations, constants(target)));
  expect(largestDifference(meanVelocity(D3Q19, held), target)).toBeLessThan(1e-15);
  expect(moment(D3Q19, held, [0, 0, 0])).toBeCloseTo(moment(D3Q19, f, [0, 0, 0]), 14);
});
