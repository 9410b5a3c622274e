import { expect, it } from 'vitest';
import { density } from '../../solver/physics/gas.ts';
import { inviscidSpeedSquared, localMach } from '../../solver/post/isentropic.ts';
import { compileFormula } from './evaluate.ts';

// The isentropic table for γ = 1.4 at Mach 0.5: p/p₀ = 0.84302 and ρ/ρ₀ = 0.88517. At Mach 1, p/p₀ = 0.52828.
const pressureAt = (overTotal) => (overTotal / 0.84302 - 1) / (1.4 * 0.5 ** 2);

it('density at a stagnation point is the total density', () => {
  const densityOf = compileFormula((p, u, v, mach) => [density({ p, u: [u, v] }, mach)]);
  expect(densityOf(pressureAt(1), 0, 0, 0.5)[0]).toBeCloseTo(1 / 0.88517, 4);
});

it('the critical pressure gives sonic speed', () => {
  expect(localMach(Math.sqrt(inviscidSpeedSquared(pressureAt(0.52828), 0.5)), 0.5)).toBeCloseTo(1, 4);
});
