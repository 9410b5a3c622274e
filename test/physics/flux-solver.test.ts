import fc from 'fast-check';
import { expect, it } from 'vitest';
import { faceState, latticeSpeed } from '../../solver/physics/flux-solver.ts';
import { compileFormula } from './evaluate.ts';

const closedForm = compileFormula((pL, uL, vL, pR, uR, vR, nx, ny, c) => {
  const { p, u } = faceState({ p: pL, u: [uL, vL] }, { p: pR, u: [uR, vR] }, [nx, ny], c);
  return [p, ...u];
});

/** Nine incompressible equilibria on a lattice along the normal, each taken from the side that it streams from. */
function populationSum(left, right, [nx, ny], c) {
  const moments = [0, 0, 0];
  const cs2 = c ** 2 / 3;
  for (const along of [-1, 0, 1]) {
    for (const across of [-1, 0, 1]) {
      const weight = (along ? 1 / 6 : 2 / 3) * (across ? 1 / 6 : 2 / 3);
      const [ex, ey] = [c * (along * nx - across * ny), c * (along * ny + across * nx)];
      const equilibrium = ([p, u, v]) => {
        const eu = ex * u + ey * v;
        return weight * (p / cs2 + eu / cs2 + eu ** 2 / (2 * cs2 ** 2) - (u * u + v * v) / (2 * cs2));
      };
      const f = ((1 + along) * equilibrium(left) + (1 - along) * equilibrium(right)) / 2;
      [cs2, ex, ey].forEach((factor, k) => (moments[k] += factor * f));
    }
  }
  return moments;
}

const between = (min, max) => fc.double({ min, max, noNaN: true });

it('the closed form is the sum over the nine populations', () => {
  const state = fc.tuple(between(-2, 1), between(-2, 2), between(-2, 2));
  const property = fc.property(state, state, between(0, 2 * Math.PI), between(2, 8), (left, right, angle, c) => {
    const normal = [Math.cos(angle), Math.sin(angle)];
    const actual = closedForm(...left, ...right, ...normal, c);
    populationSum(left, right, normal, c).forEach((expected, k) => expect(actual[k]).toBeCloseTo(expected, 11));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('the lattice outruns the flow', () => {
  const speedOf = compileFormula((u, v) => [latticeSpeed([u, v])]);
  fc.assert(
    fc.property(between(-9, 9), between(-9, 9), (u, v) => speedOf(u, v)[0] > 1.5 * Math.hypot(u, v)),
    { seed: 2 },
  );
});
