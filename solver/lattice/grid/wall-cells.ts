import { InputError } from '../../errors.ts';
import { triple } from '../../mesh/nested/block-tree.ts';
import { fractionToSurface, normalOf, type Shape, type Triple } from '../../mesh/nested/shapes.ts';
import { SAMPLE_DISTANCE } from '../kernels/model.ts';
import { LEAST_WALL_DISTANCE } from './bulk.ts';
import { FLUID, type Level, moved } from './level.ts';
import { comesFromWall } from './sides.ts';

export interface WallLink {
  /** Into the wall. */
  readonly direction: number;
  readonly fraction: number;
  /** Where the link meets the wall. */
  readonly point: Triple;
  readonly body: number;
}

/** A fluid cell of the finest level that has links into a wall, or that a turbulence model takes for part of one. */
export interface WallCell {
  readonly cell: Triple;
  /** In cells. */
  readonly distance: number;
  readonly normal: Triple;
  /** The nearest point of the wall. */
  readonly foot: Triple;
  readonly links: readonly WallLink[];
  /** The wall has a sharp edge there, such as a trailing edge. */
  readonly atEdge: boolean;
}

/** In cells: small enough to follow a nose, large enough to bridge the facets of a surface. */
export const NORMAL_STEP = 0.25;

function linksOf(level: Level, cell: Triple): WallLink[] {
  const { flow, model, spacing } = level;
  const solid = flow.grid.solid!;
  const centre = level.centre(cell);
  return model.steps.flatMap((c, direction) => {
    const returning = model.lattice.opposite[direction];
    if (direction === 0 || !comesFromWall(level, cell, returning, level.origin(cell, returning))) return [];
    const step = moved([0, 0, 0], c, spacing);
    // The solid may be one that a periodic or slip side only mirrors to here.
    const fraction = solid(...moved(centre, step)) <= 0 ? fractionToSurface(solid, centre, step) : 0.5;
    const point = moved(centre, step, fraction);
    const distances = flow.bodies.map(({ shape }) => shape(...point));
    return [{ direction, fraction, point, body: distances.indexOf(Math.min(...distances)) }];
  });
}

/** Whether the wall turns by over 60° within the width of one cell. */
function isEdge(solid: Shape, foot: Triple, normal: Triple, spacing: number): boolean {
  const step = spacing / 50;
  return [0, 1, 2].some((axis) => {
    const tangent = triple((a) => Number(a === axis) - normal[axis] * normal[a]);
    const length = Math.hypot(...tangent);
    if (length < 0.5) return false;
    const [before, after] = [-0.5, 0.5].map((side) =>
      normalOf(solid, moved(moved(foot, normal, 2 * step), tangent, (side * spacing) / length), step),
    );
    return before.reduce((cosine, part, a) => cosine + part * after[a], 0) < 0.5;
  });
}

export function findWallCells(level: Level): WallCell[] {
  const { flow, model, tree, depth, spacing } = level;
  const { solid } = flow.grid;
  if (!solid) return [];
  const found: WallCell[] = [];
  for (const block of level.blocks) {
    if (tree.wallRange(depth, block)[0] > SAMPLE_DISTANCE * spacing) continue;
    const [first, end] = tree.extent(depth, block);
    for (let z = first[2]; z < end[2]; z++) {
      for (let y = first[1]; y < end[1]; y++) {
        for (let x = first[0]; x < end[0]; x++) {
          const cell: Triple = [x, y, z];
          const centre = level.centre(cell);
          const distance = level.kind(cell) === FLUID ? solid(...centre) / spacing : Infinity;
          if (distance >= SAMPLE_DISTANCE) continue;
          const links = linksOf(level, cell);
          if (links.length === 0 && !model.transportsChi) continue;
          const normal = normalOf(solid, centre, NORMAL_STEP * spacing);
          const foot = moved(centre, normal, -distance * spacing);
          const atEdge = model.modelsWalls && isEdge(solid, foot, normal, spacing);
          found.push({ cell, distance: Math.max(distance, LEAST_WALL_DISTANCE), normal, foot, links, atEdge });
        }
      }
    }
  }
  checkWalls(level, found);
  return found;
}

function checkWalls(level: Level, cells: readonly WallCell[]): void {
  const touched = new Set(cells.flatMap(({ links }) => links.map(({ body }) => body)));
  const missed = level.flow.bodies.find((_, body) => !touched.has(body));
  if (missed) {
    throw new InputError(
      `The flow does not meet "${missed.name}": it lies outside the domain or inside another body, or is thinner ` +
        'than a cell. Move it, or lower grid.spacing.',
    );
  }
  const linked = new Set(cells.map(({ cell }) => level.index(cell)));
  const stray = level.rim.find(
    (cell) =>
      !linked.has(level.index(cell)) &&
      level.model.steps.some((_, i) => comesFromWall(level, cell, i, level.origin(cell, i))),
  );
  if (stray) {
    const place = level.centre(stray).slice(0, level.model.lattice.dimensions);
    throw new InputError(
      `A body crosses a periodic side near (${place.map((part) => part.toPrecision(4)).join(', ')}), but does not ` +
        'continue on the opposite one. Move it into the domain, or add its copy there.',
    );
  }
}
