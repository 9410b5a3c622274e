import { range } from '../kernel/expression.ts';

export const LATTICE_NAMES = ['D2Q9', 'D3Q19', 'D3Q27'] as const;
export type LatticeName = (typeof LATTICE_NAMES)[number];

/** cs², in lattice units. */
export const SOUND_SPEED_SQUARED = 1 / 3;

export interface Lattice {
  readonly name: LatticeName;
  readonly dimensions: 2 | 3;
  /** Rest first, then by rising speed, each velocity followed by its opposite. */
  readonly velocities: readonly (readonly number[])[];
  readonly weights: readonly number[];
  readonly opposite: readonly number[];
}

const speedSquared = (velocity: readonly number[]): number => velocity.filter((component) => component !== 0).length;

function lattice(name: LatticeName, dimensions: 2 | 3, weightBySpeedSquared: readonly number[]): Lattice {
  const forward = range(3 ** dimensions)
    .map((index) => range(dimensions).map((axis) => [0, 1, -1][Math.floor(index / 3 ** axis) % 3]))
    .filter((velocity) => velocity.find((component) => component !== 0) === 1)
    .filter((velocity) => speedSquared(velocity) < weightBySpeedSquared.length)
    .sort((a, b) => speedSquared(a) - speedSquared(b));
  const velocities = [
    range(dimensions).map(() => 0),
    ...forward.flatMap((velocity) => [velocity, velocity.map((component) => 0 - component)]),
  ];
  return {
    name,
    dimensions,
    velocities,
    weights: velocities.map((velocity) => weightBySpeedSquared[speedSquared(velocity)]),
    opposite: velocities.map((_, i) => (i === 0 ? 0 : i % 2 === 1 ? i + 1 : i - 1)),
  };
}

export const D2Q9 = lattice('D2Q9', 2, [4 / 9, 1 / 9, 1 / 36]);
export const D3Q19 = lattice('D3Q19', 3, [1 / 3, 1 / 18, 1 / 36]);
export const D3Q27 = lattice('D3Q27', 3, [8 / 27, 2 / 27, 1 / 54, 1 / 216]);

export const LATTICES: Readonly<Record<LatticeName, Lattice>> = { D2Q9, D3Q19, D3Q27 };
