import { expect, it } from 'vitest';
import { amplificationRate, integrateProfile } from '../../solver/post/boundary-layer.ts';
import { meshError } from '../../solver/post/mesh-error.ts';

const heights = Array.from({ length: 70 }, (_, k) => (1e-3 * (1.17 ** k - 1)) / 0.17);

it.each([1, -1])('integrates the profile tanh y, flowing in direction %i', (sign) => {
  const layer = integrateProfile(heights, (k) => sign * Math.tanh(heights[k]), 1.2);
  expect(layer.displacementThickness).toBeCloseTo(Math.LN2, 2);
  expect(layer.momentumThickness).toBeCloseTo(1 - Math.LN2, 2);
  expect(layer.edgeSpeed).toBeCloseTo(1.2, 2);
});

it('gives nothing for a profile that ends inside the layer', () => {
  expect(integrateProfile(heights, (k) => (k < 30 ? Math.tanh(heights[k]) : undefined), 1)).toBeNull();
});

it("reaches N = 9 on a Blasius plate near Schubauer and Skramstad's transition, Re_x 2.8e6 to 3.9e6", () => {
  let [x, n] = [0, 0];
  while (n < 9 && x < 1e7) {
    x += 1e3;
    n += 1e3 * amplificationRate({ momentumThickness: 0.664 * Math.sqrt(x), shapeFactor: 2.591, edgeSpeed: 1 }, 1);
  }
  expect(x).toBeGreaterThan(2.8e6);
  expect(x).toBeLessThan(3.9e6);
});

it.each([1, 2, 3])('the error bar covers the true error of a method of order %f', (order) => {
  const on = (spacing) => ({ spacing, value: 5 + 0.1 * spacing ** order });
  const error = meshError(on(1).value, [on(0.62), on(2)]);
  expect(error).toBeGreaterThan(0.1);
  if (order === 2) expect(error).toBeCloseTo(3 * 0.1, 12);
});
