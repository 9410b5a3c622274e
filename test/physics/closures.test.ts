import { describe, expect, test } from 'vitest';
import { lift } from '../../solver/kernel/expression.ts';
import { chooseCollision } from '../../solver/physics/collisions/choose.ts';
import { shearRateOf } from '../../solver/physics/collisions/equilibrium.ts';
import { balancedPopulations } from '../../solver/physics/initial-fields.ts';
import { D2Q9, D3Q19 } from '../../solver/physics/lattices.ts';
import { edwardsSource, edwardsStrainRate } from '../../solver/physics/spalart-allmaras.ts';
import { smagorinsky, vreman, wale } from '../../solver/physics/subgrid.ts';
import { tensor } from '../../solver/physics/tensor.ts';
import { compiled, constants, evaluate } from './evaluate.ts';
import { rootMeanSquare } from './paper-cases.ts';
import { periodicBox } from './periodic-box.ts';

const SHEAR = [0, 1, 0, 0, 0, 0, 0, 0, 0];
const ROTATION = [0, -1, 0, 1, 0, 0, 0, 0, 0];
const STRETCHING = [2, 0, 0, 0, -1, 0, 0, 0, -1];
const ofGradient = (model, precision: 'f32' | 'f64' = 'f64') =>
  compiled(9, (entries) => [model(tensor(3, (i, j) => entries[3 * i + j]))], precision);

describe('Smagorinsky', () => {
  test("gives C² |S| from the cell's own stress", () => {
    const [viscosity, eddy] = [1e-4, 0.17 ** 2 * 0.01 * Math.sqrt(2 * 6.5)];
    const velocityGradient = [
      [0.02, 0.01, 0],
      [0, -0.01, 0],
      [0, 0, -0.01],
    ].map(constants);
    const [rate] = evaluate([0.01, 0.1, 0.05, -0.02], ([pressure, ...velocity]) => {
      const populations = balancedPopulations(
        D3Q19,
        { pressure, velocity, velocityGradient },
        shearRateOf(viscosity + eddy),
      );
      const cell = { populations, shearRate: shearRateOf(viscosity), eddyViscosity: smagorinsky() };
      return [chooseCollision(D3Q19, 'cumulant').collide(cell).shearRate];
    });
    expect((1 / rate - 0.5) / 3).toBeCloseTo(viscosity + eddy, 14);
  });

  test('drains a shear wave at the rate C² ⟨|S|³⟩', () => {
    const [k, speed, constant, viscosity, steps] = [Math.PI / 32, 0.05, 0.5, 1e-4, 2000];
    const collision = chooseCollision(D2Q9, 'cumulant');
    const box = periodicBox(collision, {
      size: [1, 64],
      viscosity,
      given: ([, y]) => [speed * Math.sin(k * y), 0],
      start: (velocity) => collision.equilibrium({ densityChange: lift(0), velocity }),
      extras: () => ({ eddyViscosity: smagorinsky(constant) }),
    });
    const amplitudeAfter = () => (box.advance(steps), Math.SQRT2 * rootMeanSquare(box.velocity[0]));
    const [first, second] = [amplitudeAfter(), amplitudeAfter()];
    const eddy = Math.log(first / second) / (k * k * steps) - viscosity;
    expect(eddy / ((constant ** 2 * k * (first + second) * 4) / (3 * Math.PI))).toBeCloseTo(1, 1);
  });
});

describe.each([
  {
    name: 'WALE',
    model: wale,
    rotation: 0.25 * (2 / 3) ** 0.25,
    stretching: (0.25 * 6 ** 1.5) / (6 ** 2.5 + 6 ** 1.25),
  },
  { name: 'Vreman', model: vreman, rotation: 0.07 / Math.SQRT2, stretching: 0.07 * Math.sqrt(9 / 6) },
])('$name', ({ model, rotation, stretching }) => {
  const single = ofGradient(model, 'f32');

  test.each([1e-7, 1e-4, 0.1])('has its closed forms at a rate of %f, in single precision', (rate) => {
    const at = (flow: number[]) => single(flow.map((entry) => entry * rate))[0] / rate;
    expect(at(SHEAR)).toBe(0);
    expect(at(ROTATION) / rotation).toBeCloseTo(1, 5);
    expect(at(STRETCHING) / stretching).toBeCloseTo(1, 5);
  });

  test('is zero in a uniform flow', () => expect(single(SHEAR.map(() => 0))).toEqual([0]));

  test('takes a plane flow as it does in space', () => {
    expect(
      evaluate([0, -1, 1, 0], ([a, b, c, d]) => [
        model([
          [a, b],
          [c, d],
        ]),
      ])[0],
    ).toBeCloseTo(rotation, 12);
  });
});

describe('the Edwards form of Spalart-Allmaras', () => {
  const source = (precision) =>
    compiled(
      4,
      ([nuTilde, nu, rate, distance]) => [edwardsSource({ nuTilde, nu, roughness: lift(0) }, rate, distance)],
      precision,
    );

  test('sees shear, but neither rotation nor expansion', () => {
    const rate = ofGradient(edwardsStrainRate);
    expect([SHEAR, ROTATION, [1, 0, 0, 0, 1, 0, 0, 0, 1]].flatMap(rate)).toEqual([1, 0, 0]);
  });

  test.each([1, 10, 100, 1000])('balances the diffusion of ν̃ = κ u_τ y at y⁺ = %f', (y) => {
    const chi = 0.41 * y;
    const rate = 1 / (1 + chi ** 4 / (chi ** 3 + 7.1 ** 3));
    expect(source('f64')([chi, 1, rate, y])[0]).toBeCloseTo((-(1 + 0.622) * 0.41 ** 2) / (2 / 3), 12);
  });

  test('is finite with no turbulence and with no strain', () => {
    const single = source('f32');
    expect(single([0, 1e-6, 0, 1])[0]).toBe(0);
    expect(single([0, 1e-6, 0.01, 1])[0] / (0.1355 * 1e-8)).toBeCloseTo(1, 5);
    const r = 1 / Math.tanh(1);
    const fw = (65 / (1 + 64 / (r + 0.3 * (r ** 6 - r)) ** 6)) ** (1 / 6);
    expect(single([0.1, 1e-6, 0, 1])[0] / (-3.239068 * fw * 0.01)).toBeCloseTo(1, 5);
  });
});
