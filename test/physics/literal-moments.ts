// Moments as plain sums over the populations, to hold the fast transforms against.
import type { Cell, Collision } from '../../solver/physics/collisions/collision.ts';
import type { Lattice } from '../../solver/physics/lattices.ts';
import { seededRandom } from '../random.ts';
import { evaluate } from './evaluate.ts';

/** Of f, given f − w. */
export const moment = (lattice: Lattice, stored: readonly number[], powers: readonly number[], frame = [0, 0, 0]) =>
  lattice.velocities.reduce(
    (total, c, i) =>
      total + c.reduce((term, x, axis) => term * (x - frame[axis]) ** powers[axis], stored[i] + lattice.weights[i]),
    0,
  );

export const momentum = (lattice: Lattice, stored: readonly number[]) =>
  lattice.velocities[0].map((_, axis) =>
    moment(
      lattice,
      stored,
      [0, 1, 2].map((other) => Number(other === axis)),
    ),
  );

export const meanVelocity = (lattice: Lattice, stored: readonly number[]) =>
  momentum(lattice, stored).map((component) => component / moment(lattice, stored, [0, 0, 0]));

/** Far from equilibrium, at a speed of about 0.15. */
export function randomPopulations(lattice: Lattice, seed: number) {
  const random = seededRandom(seed);
  return lattice.velocities.map(
    ([x, y, z = 0], i) => lattice.weights[i] * (0.36 * x - 0.27 * y + 0.1 * z + 0.3 * (random() - 0.5)),
  );
}

export const collide = (collision: Collision, stored: readonly number[], cell: Omit<Cell, 'populations'>) =>
  evaluate(stored, (populations) => collision.collide({ populations, ...cell }).populations);
