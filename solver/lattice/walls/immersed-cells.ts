import type { Triple } from '../../mesh/nested/shapes.ts';
import type { Bulk } from '../grid/bulk.ts';
import { FLUID, type Level, moved, SOLID } from '../grid/level.ts';
import type { Storage } from '../grid/storage.ts';
import type { Alternating } from '../threads/schedule.ts';
import { ghostOf, sampleAcross } from './ghost-points.ts';
import { nearestBody, type WallCell, wallVelocity } from './wall-cells.ts';

/** No ghost point reads deeper into a body than this many layers of cells. */
const LAYERS = 2;

/** The solid cells in which the immersed wall has fluid too, by index. */
export function immersedCells(level: Level, cells: readonly WallCell[]): Map<number, Triple> {
  const inside = new Map<number, Triple>();
  let last = cells.map(({ cell }) => cell);
  for (let layer = 0; layer < LAYERS; layer++) {
    for (const cell of last.flatMap((from) => level.model.steps.map((step) => moved(from, step))))
      if (level.kind(cell) === SOLID) inside.set(level.index(cell), cell);
    last = [...inside.values()];
  }
  return inside;
}

/** Gives those cells their own side of the ghost-node wall, and then the body's velocity. */
export function immersedTasks(bulk: Bulk, inside: ReadonlyMap<number, Triple>, storage: Storage): Alternating {
  const { level } = bulk;
  const { steps, lattice } = level.model;
  const cells = [...inside.values()];
  for (const index of inside.keys()) bulk.damping[index] = 0;
  const velocityAt = (point: Triple): Triple => wallVelocity(level, nearestBody(level, point), point);
  const links = cells.map((cell) =>
    steps.flatMap((step, direction) => {
      const from = moved(cell, step, -1);
      if (inside.has(level.index(from))) return [];
      // The innermost layer is closed: what leaves it comes back, as from a wall that moves with the body.
      const crossesWall = level.kind(from) === FLUID;
      const point = crossesWall
        ? ghostOf(level, cell, lattice.opposite[direction]).point
        : moved(level.centre(cell), step, -level.spacing / 2);
      const { indices, weights } = sampleAcross(level, point, cell, inside);
      const reals = [Number(crossesWall), lattice.weights[direction], ...step, ...velocityAt(point), ...weights];
      return [{ cell, direction, indices, reals }];
    }),
  );
  const starts = storage.startsOf(links.map(({ length }) => length));
  const shared = {
    ...{ state: storage.state, stride: level.stride, starts },
    reals: storage.reals(links.flat().flatMap(({ reals }) => reals)),
    velocities: storage.reals(cells.flatMap((cell) => velocityAt(level.centre(cell)))),
  };
  return [0, 1].map((parity) => {
    const slots = storage.integers(cells.flatMap((cell) => steps.map((_, i) => level.arriving(parity, cell, i))));
    const indices = storage.integers(
      links.flat().flatMap(({ cell, direction, indices }) => {
        return [
          level.arriving(parity, cell, direction),
          level.leaving(parity, cell, lattice.opposite[direction]),
          ...indices,
        ];
      }),
    );
    const values = { ...shared, slots, indices, fields: level.field(parity, 0) };
    return [{ kernel: 'immersedCells', count: cells.length, values }];
  });
}
