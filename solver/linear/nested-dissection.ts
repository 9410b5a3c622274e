import type { Graph } from './graph.ts';

/** An elimination order as a forest of fronts, children before parents. */
export interface Dissection {
  /** The vertices in the order of elimination. */
  readonly order: Int32Array;
  /** Front f eliminates `order[start[f]]` up to `order[start[f + 1]]`. */
  readonly start: number[];
  readonly children: number[][];
}

const LEAF_SIZE = 5;
/** Parts larger than this hold nearly all the arithmetic, and are worth more tries at a short separator. */
const LARGE_PART = 60;

/**
 * George's nested dissection (SIAM J. Numer. Anal. 10, 1973), with separators taken from breadth-first levels.
 * On quadrilateral layers those run diagonally, which cuts off the most vertices for their length.
 */
export function dissect({ size, start, neighbour }: Graph): Dissection {
  const order = Int32Array.from({ length: size }, (_, vertex) => vertex);
  /** A part is named by its first position in `order`; eliminated vertices belong to none. */
  const part = new Int32Array(size);
  const level = new Int32Array(size);
  const queue = new Int32Array(size);
  const bestQueue = new Int32Array(size);
  const levelStart = new Int32Array(size + 2);
  const separating = new Int32Array(size + 1);
  const leadsOn = new Uint8Array(size);
  const side = new Uint8Array(size);
  const dissection: Dissection = { order, start: [0], children: [] };
  let levels = 0;

  /** Fills `queue` with the part's vertices by distance from the seed, and returns how many it reached. */
  function search(seed: number, from: number, to: number): number {
    for (let k = from; k < to; k++) level[order[k]] = -1;
    queue[0] = seed;
    level[seed] = 0;
    let tail = 1;
    levels = 0;
    for (let head = 0; head < tail; head++) {
      const vertex = queue[head];
      const next = level[vertex] + 1;
      if (next > levels) {
        separating[levels] = 0;
        levelStart[levels++] = head;
      }
      let leads = 0;
      for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
        const other = neighbour[k];
        if (part[other] !== from) continue;
        if (level[other] < 0) {
          level[other] = next;
          queue[tail++] = other;
        }
        if (level[other] === next) leads = 1;
      }
      leadsOn[vertex] = leads;
      separating[next - 1] += leads;
    }
    levelStart[levels] = tail;
    return tail;
  }

  /** Marks the best cut of the last search in `side` (0 near, 1 far, 2 separator) if it beats `toBeat`. */
  function considerCuts(count: number, toBeat: number): number {
    let best = -1;
    for (let cut = 0; cut < levels - 1; cut++) {
      const near = levelStart[cut + 1] - separating[cut];
      const cost = separating[cut] / (near * (count - levelStart[cut + 1]));
      if (cost < toBeat) [best, toBeat] = [cut, cost];
    }
    if (best < 0) return toBeat;
    for (let k = 0; k < count; k++) {
      const vertex = (bestQueue[k] = queue[k]);
      side[vertex] = level[vertex] > best ? 1 : level[vertex] === best && leadsOn[vertex] ? 2 : 0;
    }
    return toBeat;
  }

  function addFront(from: number, to: number, children: number[]): number[] {
    for (let k = from; k < to; k++) part[order[k]] = -1;
    dissection.start.push(to);
    return [dissection.children.push(children) - 1];
  }

  /** Writes the vertices of `source` that are on the given side into `order`, as a part of their own. */
  function collect(source: Int32Array, count: number, wanted: number, from: number): number {
    let to = from;
    for (let k = 0; k < count; k++) {
      if (side[source[k]] !== wanted) continue;
      part[source[k]] = from;
      order[to++] = source[k];
    }
    return to;
  }

  /** Orders `order[from]` up to `order[to]`, and returns the roots of its fronts. */
  function split(from: number, to: number): number[] {
    const count = to - from;
    if (count <= LEAF_SIZE) return count ? addFront(from, to, []) : [];
    let cost = Infinity;
    if (search(order[to - 1], from, to) < count) {
      for (let k = 0; k < count; k++) side[(bestQueue[k] = order[from + k])] = level[order[from + k]] < 0 ? 1 : 0;
    } else {
      cost = considerCuts(count, cost);
      const seeds = count > LARGE_PART ? [1, 0.25, 0.5, 0.75] : [1];
      for (const seed of seeds.map((fraction) => queue[Math.floor(fraction * (count - 1))])) {
        search(seed, from, to);
        cost = considerCuts(count, cost);
      }
      if (cost === Infinity) return addFront(from, to, []);
    }
    const middle = collect(bestQueue, count, 0, from);
    const separator = collect(bestQueue, count, 1, middle);
    collect(bestQueue, count, 2, separator);
    const roots = [...split(from, middle), ...split(middle, separator)];
    return separator < to ? addFront(separator, to, roots) : roots;
  }

  split(0, size);
  return dissection;
}
