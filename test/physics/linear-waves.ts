import { derivatives } from '../../solver/kernel/derivative.ts';
import { lift, range } from '../../solver/kernel/expression.ts';
import type { Collision } from '../../solver/physics/collisions/collision.ts';
import { shearRateOf } from '../../solver/physics/collisions/equilibrium.ts';
import { tensor } from '../../solver/physics/tensor.ts';
import { evaluate } from './evaluate.ts';

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((total, value, k) => total + value * b[k], 0);

export interface Wave {
  readonly viscosity: number;
  readonly drift: readonly number[];
  readonly wavenumber: readonly number[];
  /** The direction of its velocity, across the wavenumber. */
  readonly polarisation: readonly number[];
}

/** The exact derivatives of a collision about a uniform flow, by each population and each velocity gradient. */
function linearised(collision: Collision, { viscosity, drift }: Wave) {
  const { dimensions, weights } = collision.lattice;
  const q = weights.length;
  const uniform = evaluate(drift, (velocity) => collision.equilibrium({ densityChange: lift(0), velocity }));
  const values = evaluate([...uniform, ...range(dimensions ** 2).map(() => 0)], (inputs) => {
    const { populations } = collision.collide({
      populations: inputs.slice(0, q),
      shearRate: shearRateOf(viscosity),
      velocityGradient: tensor(dimensions, (i, j) => inputs[q + i * dimensions + j]),
    });
    return inputs.flatMap((input) => derivatives(populations, input));
  });
  return (output: number, input: number) => values[input * q + output];
}

/** ν_eff / ν − 1 of a shear wave of vanishing amplitude, from its decay between two times. */
export function viscosityError(collision: Collision, wave: Wave, from: number, to: number) {
  const { dimensions, velocities, weights } = collision.lattice;
  const { drift, wavenumber, polarisation } = wave;
  const q = weights.length;
  const slope = linearised(collision, wave);
  const relative = velocities.map((c) => c.map((component, axis) => component - drift[axis]));
  const real = Float64Array.from(range(q * q), (k) => slope(Math.floor(k / q), k % q));
  // A central difference multiplies a Fourier mode by i sin k.
  const imaginary = Float64Array.from(range(q * q), (k) =>
    dot(
      range(dimensions ** 2).map((entry) => slope(Math.floor(k / q), q + entry)),
      relative[k % q].flatMap((component) => wavenumber.map((number) => component * Math.sin(number))),
    ),
  );
  const [cosines, sines] = [Math.cos, Math.sin].map((part) => velocities.map((c) => part(-dot(c, wavenumber))));
  const across = relative.map((c) => dot(c, polarisation));

  let [x, y] = [across.map((value, i) => value * weights[i]), across.map(() => 0)];
  const logAmplitudeAfter = (steps: number) => {
    for (let step = 0; step < steps; step++) {
      const [nextX, nextY]: number[][] = [[], []];
      for (let i = 0; i < q; i++) {
        let [a, b] = [0, 0];
        for (let j = 0; j < q; j++) {
          a += real[i * q + j] * x[j] - imaginary[i * q + j] * y[j];
          b += real[i * q + j] * y[j] + imaginary[i * q + j] * x[j];
        }
        nextX.push(a * cosines[i] - b * sines[i]);
        nextY.push(a * sines[i] + b * cosines[i]);
      }
      [x, y] = [nextX, nextY];
    }
    return Math.log(Math.hypot(dot(across, x), dot(across, y)));
  };
  const decay = (logAmplitudeAfter(from) - logAmplitudeAfter(to - from)) / (to - from);
  return decay / dot(wavenumber, wavenumber) / wave.viscosity - 1;
}

/** The two waves of Geier et al. (2017), section 7, at ν = 0.01 in a box `length` by 1.5 `length`. */
export function geierError(collision: Collision, kind: 'shear wave' | 'vortex', length: number) {
  const inBox = ([x, y, z]: number[]) => (collision.lattice.dimensions === 2 ? [x, z] : [x, y, z]);
  const wave = {
    viscosity: 0.01,
    drift: inBox([(0.096 * 32) / length, 0, 0]),
    wavenumber: inBox([(2 * Math.PI) / length, 0, (4 * Math.PI) / (3 * length)]),
    polarisation: inBox(kind === 'vortex' ? [1, 0, -1.5] : [0, 1, 0]),
  };
  return Math.abs(viscosityError(collision, wave, 11_000 * (length / 32) ** 2, 20_000 * (length / 32) ** 2));
}
