import { triple } from '../../mesh/nested/block-tree.ts';
import type { Triple } from '../../mesh/nested/shapes.ts';
import { FLUID, type Level } from './level.ts';

export interface Corner {
  readonly cell: Triple;
  readonly weight: number;
}

/** The cells round a point and their linear weights. Those that `counts` rejects are left out, and the rest rescaled. */
export function cornersAround(
  level: Level,
  point: Triple,
  counts: (cell: Triple) => boolean = (cell) => level.kind(cell) === FLUID,
): Corner[] {
  const { origin, dimensions, periodic } = level.tree.plan;
  const size = level.tree.sizes[level.depth];
  const place = triple((axis) => (axis < dimensions ? (point[axis] - origin[axis]) / level.spacing - 0.5 : 0));
  const corners: Corner[] = [];
  let total = 0;
  for (let corner = 0; corner < 2 ** dimensions; corner++) {
    let weight = 1;
    const cell = triple((axis) => {
      const index = Math.floor(place[axis]) + ((corner >> axis) & 1);
      weight *= 1 - Math.abs(place[axis] - index);
      return periodic[axis] ? (index + size[axis]) % size[axis] : index;
    });
    if (weight < 1e-9 || !counts(cell)) continue;
    corners.push({ cell, weight });
    total += weight;
  }
  return corners.map(({ cell, weight }) => ({ cell, weight: weight / total }));
}
