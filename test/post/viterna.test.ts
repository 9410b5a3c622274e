import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extendToFullCircle } from '../../solver/post/viterna.ts';

const row = (alpha: number) => ({ alpha, cl: 0.1 * alpha, cd: 0.01 + 1e-4 * alpha ** 2, cm: -0.05 });

test("follows Viterna's equations, worked by hand for a stall at 30°", () => {
  // CDmax = 1.11 + 0.018·50 = 2.01; A = (1 − 2.01·√3/4)·(2/3) = 0.086430; B = (0.6 − 2.01/4)·2/√3 = 0.112583.
  const rows = extendToFullCircle([row(0), { alpha: 30, cl: 1, cd: 0.6, cm: -0.1 }], 50);
  const expected = [
    [45, 1.066115, 1.084608],
    [90, 0, 2.01],
    [135, -0.7 * 1.066115, 1.084608],
    [165, -0.35, 0.243392],
    [-15, -0.35, 0.305],
    [-45, -0.7 * 1.066115, 1.084608],
    [-135, 0.7 * 1.066115, 1.084608],
    [180, 0, 0.112583],
  ];
  const at = (alpha: number) => rows.find((one) => one.alpha === alpha)!;
  for (const [alpha, cl, cd] of expected) {
    expect(at(alpha).cl, `CL at ${alpha}`).toBeCloseTo(cl, 5);
    expect(at(alpha).cd, `CD at ${alpha}`).toBeCloseTo(cd, 5);
  }
  // Broadside, the drag acts at mid-chord.
  expect(at(90).cm).toBeCloseTo(-2.01 / 4, 9);
  expect(at(-90).cm).toBeCloseTo(2.01 / 4, 9);
});

test('the moment leaves the data without a jump', () => {
  const rows = extendToFullCircle([row(-4.9), row(14.9)]);
  for (const alpha of [-5, 15]) expect(rows.find((one) => one.alpha === alpha)!.cm).toBeCloseTo(-0.05, 2);
});

test('any range keeps its data, repeats no angle, and has equal ends', () => {
  const tenths = fc.tuple(fc.integer({ min: -899, max: 9 }), fc.integer({ min: 10, max: 899 }), fc.boolean());
  const property = fc.property(tenths, ([low, high, symmetric]) => {
    const data = [row((symmetric ? -high : low) / 10), row(high / 10)];
    const rows = extendToFullCircle(data);
    expect(rows).toEqual(expect.arrayContaining(data));
    expect(rows.slice(1).every(({ alpha }, index) => alpha - rows[index].alpha > 0.01)).toBe(true);
    expect(rows.every(({ cl, cd, cm }) => Number.isFinite(cl + cm) && cd >= 0.001)).toBe(true);
    expect(rows[0].alpha).toBe(-180);
    expect(rows.at(-1)).toEqual({ ...rows[0], alpha: 180 });
  });
  fc.assert(property, { seed: 1 });
});

test('refuses data that it cannot start from', () => {
  expect(() => extendToFullCircle([row(-4), row(0)])).toThrow(/highest angle/);
  expect(() => extendToFullCircle([row(0), row(90)])).toThrow(/between -90° and 90°/);
  expect(() => extendToFullCircle([row(10)], 0)).toThrow(/aspect ratio/);
});
