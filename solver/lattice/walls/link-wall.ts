import type { Triple } from '../../mesh/nested/shapes.ts';
import { FLUID, type Level } from '../grid/level.ts';
import type { Storage } from '../grid/storage.ts';
import { GROUP } from '../kernels/walls.ts';
import type { Task } from '../threads/schedule.ts';
import { ghostOf, ghostTables } from './ghost-points.ts';
import type { Contact, WallRule } from './rule.ts';
import { type WallCell, type WallLink, wallVelocity } from './wall-cells.ts';

function perLink<T>(cells: readonly WallCell[], entries: (link: WallLink, cell: WallCell, number: number) => T[]): T[] {
  return cells.flatMap((cell, number) => cell.links.flatMap((link) => entries(link, cell, number)));
}

/** The first four entries of LINK_INDEX. */
export function linkSlots(level: Level, parity: number, cell: Triple, direction: number): number[] {
  const opposite = level.model.lattice.opposite[direction];
  const towardsWall = level.leaving(parity, cell, direction);
  const behind = level.origin(cell, direction);
  // In a gap one cell wide there is nothing to interpolate from.
  const isFluid = !behind.open && level.kind(behind.cell) === FLUID;
  const following = isFluid ? level.leaving(parity, behind.cell, behind.direction) : towardsWall;
  const returning = level.arriving(parity, cell, opposite);
  return [returning, towardsWall, following, level.leaving(parity, cell, opposite)];
}

/** In the order of LINK_INDEX. */
function linkIndices(level: Level, cells: readonly WallCell[], parity: number): number[] {
  return perLink(cells, ({ direction }, { cell }, number) => [...linkSlots(level, parity, cell, direction), number]);
}

/** In the order of LINK_REAL. */
function linkReals(level: Level, cells: readonly WallCell[]): number[] {
  const { steps, lattice, hasGhostPoints } = level.model;
  return perLink(cells, ({ fraction, direction, body, point }, { cell }) => {
    const onWall = hasGhostPoints ? ghostOf(level, cell, direction).foot : point;
    return [fraction, lattice.weights[direction], ...steps[direction], ...wallVelocity(level, body, onWall)];
  });
}

function contactOf(level: Level, { direction, point, body }: WallLink, normal: Triple, cell: number): Contact {
  const { steps, lattice } = level.model;
  // A wall cuts |c·n| links of each kind per unit area, and Σ w (c·n)² over those is 1/6.
  const across = Math.abs(steps[direction].reduce((sum, part, axis) => sum + part * normal[axis], 0));
  return { body, cell, point, direction: steps[direction], area: 6 * lattice.weights[direction] * across };
}

/** Where the links of each of `count` groups of cells begin, given the number of each link's cell. */
export function groupStarts(storage: Storage, count: number, links: readonly { cell: number }[]): Int32Array {
  const lengths = new Array<number>(count).fill(0);
  for (const { cell } of links) lengths[Math.floor(cell / GROUP)]++;
  return storage.startsOf(lengths);
}

/**
 * The rules that return one population along each link that a wall cuts. One thread takes a group of cells, first for
 * the wall function and then for its links. `inside` are the solid cells that hold fluid too.
 */
export function linkWall(
  level: Level,
  cells: readonly WallCell[],
  storage: Storage,
  friction: { pitch: number } & Task['values'],
  inside?: ReadonlyMap<number, Triple>,
): WallRule {
  const count = friction.pitch / GROUP;
  const contacts = perLink(cells, (link, { normal }, number) => [contactOf(level, link, normal, number)]);
  const starts = groupStarts(storage, count, contacts);
  const exchanged = storage.variables(contacts.length);
  const shared = {
    ...{ ...friction, state: storage.state, stride: level.stride, starts, exchanged },
    reals: storage.reals(linkReals(level, cells)),
    ...ghostTables(level, level.model.hasGhostPoints ? cells : [], storage, inside),
  };
  const returning = (parity: number): Task[] => {
    const indices = storage.integers(linkIndices(level, cells, parity));
    return [{ kernel: 'wallLinks', count, values: { ...shared, indices, fields: level.field(parity, 0) } }];
  };
  return { contacts, exchanged: [exchanged], stages: [[0, 1].map(returning)] };
}
