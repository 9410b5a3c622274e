import type { BlockTree } from './block-tree.ts';
import type { Triple } from './shapes.ts';

/** Strips are whole multiples of this, the widest vector, so that no kernel has a remainder to treat. */
export const STRIP_UNIT = 16;
/** Long rows are cut, so that threads can share them. */
export const LONGEST_STRIP = 1024;

/** Cells that follow each other along x, in space and in memory. Some may be padding, which belongs to no block. */
export interface Strip {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly length: number;
}

type Span = [from: number, to: number];

/** Sorts spans and joins those that touch, once `lengthOf` has rounded them up. */
function joined(spans: Span[], lengthOf: (length: number) => number = (length) => length): Span[] {
  const result: Span[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = last[0] + lengthOf(Math.max(last[1], to) - last[0]);
    else result.push([from, from + lengthOf(to - from)]);
  }
  return result;
}

/**
 * Where the cells of one level lie in memory. Blocks that adjoin along x are stored as one row, so they need no
 * copies between them; a rim of one ghost cell surrounds the level. Rows wrap round periodic y and z by themselves.
 */
export class Rows {
  readonly strips: Strip[] = [];
  /** Ghosts and padding included. */
  readonly stored: number;
  /** The cells of the blocks. */
  readonly cells: number;
  private readonly size: Triple;
  private readonly periodic: readonly boolean[];
  /** For each row, its spans as from, to, and the index that x = 0 would have. */
  private readonly spans = new Map<number, number[]>();

  constructor(tree: BlockTree, level: number, blocks: readonly Triple[]) {
    this.size = tree.sizes[level];
    this.periodic = tree.plan.periodic;
    const owned = new Map<number, Span[]>();
    const add = (rows: Map<number, Span[]>, y: number, z: number, span: Span): void => {
      const key = this.rowKey(y, z);
      if (!rows.get(key)?.push(span)) rows.set(key, [span]);
    };
    let cells = 0;
    for (const block of blocks) {
      const [first, end] = tree.extent(level, block);
      for (let z = first[2]; z < end[2]; z++)
        for (let y = first[1]; y < end[1]; y++) add(owned, y, z, [first[0], end[0]]);
      cells += (end[0] - first[0]) * (end[1] - first[1]) * (end[2] - first[2]);
    }
    this.cells = cells;

    const needed = new Map<number, Span[]>();
    const depth = tree.plan.dimensions - 2;
    const inOrder = (rows: Map<number, Span[]>): [number, Span[]][] => [...rows].sort((a, b) => a[0] - b[0]);
    for (const [key, spans] of inOrder(owned)) {
      const [y, z] = [(key % (this.size[1] + 2)) - 1, Math.floor(key / (this.size[1] + 2)) - 1];
      for (const [from, to] of joined(joined(spans), (length) => Math.ceil(length / STRIP_UNIT) * STRIP_UNIT)) {
        for (let x = from; x < to; x += LONGEST_STRIP)
          this.strips.push({ x, y, z, length: Math.min(LONGEST_STRIP, to - x) });
        for (let dz = -depth; dz <= depth; dz++)
          for (let dy = -1; dy <= 1; dy++) add(needed, y + dy, z + dz, [from - 1, to + 1]);
      }
    }
    let stored = 0;
    for (const [key, spans] of inOrder(needed)) {
      const placed: number[] = [];
      for (const [from, to] of joined(spans)) {
        placed.push(from, to, stored - from);
        stored += to - from;
      }
      this.spans.set(key, placed);
    }
    this.stored = stored;
  }

  /** −1 if the cell is not stored. */
  index(x: number, y: number, z: number): number {
    const spans = this.spans.get(this.rowKey(y, z));
    if (spans) for (let k = 0; k < spans.length; k += 3) if (x >= spans[k] && x < spans[k + 1]) return spans[k + 2] + x;
    return -1;
  }

  private rowKey(y: number, z: number): number {
    const { size, periodic } = this;
    if (periodic[1]) y = (y + size[1]) % size[1];
    if (periodic[2]) z = (z + size[2]) % size[2];
    return y < -1 || y > size[1] ? -1 : y + 1 + (size[1] + 2) * (z + 1);
  }
}
