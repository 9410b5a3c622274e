import { expect, it } from 'vitest';
import { lift } from '../../solver/kernel/expression.ts';
import { eddyViscosity, source } from '../../solver/physics/spalart-allmaras.ts';
import { compileFormula } from './evaluate.ts';

const terms = compileFormula((nuTilde, vorticity, distance) => {
  const turbulence = { nuTilde, nu: lift(1), roughness: lift(0) };
  return [eddyViscosity(turbulence), source(turbulence, vorticity, distance, lift(1))];
});

it.each([1, 5, 12, 30, 300])('ν̃ = κy⁺ balances the model in a layer of constant stress, at y⁺ %i', (y) => {
  const [eddy] = terms(0.41 * y, 1, y);
  const diffusion = ((1 + 0.622) * 0.41 ** 2) / (2 / 3);
  expect(terms(0.41 * y, 1 / (1 + eddy), y)[1]).toBeCloseTo(-diffusion, 10);
});

it('a negative ν̃ has no eddy viscosity, and is driven back towards zero', () => {
  const [eddy, made] = terms(-4, 2, 10);
  expect(eddy).toBeCloseTo(0, 15);
  expect(made).toBeGreaterThan(0);
});
