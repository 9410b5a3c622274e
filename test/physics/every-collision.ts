import { chooseCollision, COLLISION_NAMES } from '../../solver/physics/collisions/choose.ts';
import { LATTICES } from '../../solver/physics/lattices.ts';

export const everyCollision = Object.values(LATTICES).flatMap((lattice) =>
  COLLISION_NAMES.filter((name) => name !== 'parametrised-cumulant' || lattice.name === 'D3Q27').map((name) => ({
    label: `${lattice.name} ${name}`,
    name,
    lattice,
    collision: chooseCollision(lattice, name),
  })),
);
