import { describe, expect, it } from 'vitest';
import { backends } from '../backends.ts';
import { cavityVortex, cylinderDrag, flatPlateFriction, manufacturedError, roughPlateFriction } from './benchmarks.ts';

const fastest = backends.at(-1);
const relativeError = (value, reference) => Math.abs(value / reference - 1);

describe.each(backends)('on the $name back end', (backend) => {
  it('a manufactured flow converges at second order', () => {
    expect(Math.log2(manufacturedError(backend, 32) / manufacturedError(backend, 64))).toBeGreaterThan(1.9);
  });

  it("a turbulent plate has FUN3D's skin friction", () => {
    expect(relativeError(flatPlateFriction(backend, { re: 5e6, x: 0.97 }), 0.002729)).toBeLessThan(0.01);
  });
});

it.each([5e-4, 2e-3])('a plate with grains of %f has the friction that Mills and Hang give', (roughness) => {
  expect(
    relativeError(flatPlateFriction(fastest, { re: 5e6, x: 0.97, roughness }), roughPlateFriction(0.97, roughness)),
  ).toBeLessThan(0.1);
});

it.each([
  [20, 2.01],
  [40, 1.505],
])("a cylinder at Re %i has Pellerin's drag", (re, cd) => {
  expect(relativeError(cylinderDrag(fastest, re, 1), cd)).toBeLessThan(0.01);
});

it("a cavity's vortex at Re 1000 is where Botella and Peyret put it", () => {
  const [x, y] = cavityVortex(fastest, 1000, 64);
  expect(Math.hypot(x - 0.5308, y - 0.5652)).toBeLessThan(0.003);
});
