import { roundUp } from '../kernel/arena.ts';
import type { Graph } from './graph.ts';
import { dissect } from './nested-dissection.ts';

/** Unknowns at each vertex. */
export const BLOCK = 4;
/** Columns eliminated together: the inner length of the dense updates. */
export const PANEL = 32;

/** The fields of a front's record. Each range is a start and an end in the array that it names. */
export const FRONT_FIELDS = [
  'pivotRows',
  'rows',
  'stride',
  'place',
  'vertices',
  'childrenStart',
  'childrenEnd',
  'entriesStart',
  'entriesEnd',
] as const;

/** All that a multifrontal factorisation can know before it sees a number. */
export interface FrontPlan {
  readonly frontCount: number;
  readonly fronts: Int32Array;
  /** For each front, the first unknown of each of its vertices: pivots, then the rest. */
  readonly unknowns: Int32Array;
  /** Beside `unknowns`: the row of the parent's front that each of the rest adds to. */
  readonly parentRows: Int32Array;
  readonly children: Int32Array;
  /** Triples: where a matrix block starts, where it goes in its front, and its row's first unknown. */
  readonly entries: Int32Array;
  readonly workSize: number;
  readonly upperSize: number;
  readonly lowerSize: number;
  readonly widestFront: number;
  readonly multiplications: number;
}

/** The vertices of each front, by rank in the order of elimination. */
function frontMembers(graph: Graph): {
  order: Int32Array;
  start: number[];
  children: number[][];
  members: Int32Array[];
} {
  const { order, start, children } = dissect(graph);
  const rank = new Int32Array(graph.size);
  for (let k = 0; k < order.length; k++) rank[order[k]] = k;
  const seenBy = new Int32Array(graph.size).fill(-1);
  const found = new Int32Array(graph.size);
  const members: Int32Array[] = [];
  for (let front = 0; front < children.length; front++) {
    let count = 0;
    const include = (member: number): void => {
      if (member < start[front] || seenBy[member] === front) return;
      seenBy[member] = front;
      found[count++] = member;
    };
    for (let pivot = start[front]; pivot < start[front + 1]; pivot++) {
      include(pivot);
      for (let k = graph.start[order[pivot]]; k < graph.start[order[pivot] + 1]; k++) include(rank[graph.neighbour[k]]);
    }
    for (const child of children[front]) members[child].forEach(include);
    members.push(found.slice(0, count).sort());
  }
  return { order, start, children, members };
}

/**
 * A front stays where it was factored until its parent has absorbed it. Fronts of even and of odd depth go on
 * two stacks, so that freeing the children never leaves a hole.
 */
function placeFronts(children: number[][], sizes: number[]): { places: number[]; workSize: number } {
  const parity = new Uint8Array(sizes.length);
  for (let front = sizes.length - 1; front >= 0; front--)
    for (const child of children[front]) parity[child] = parity[front] ^ 1;
  const top = [0, 0];
  const peak = [0, 0];
  const offsets = sizes.map((size, front) => {
    const stack = parity[front];
    top[stack] += size;
    peak[stack] = Math.max(peak[stack], top[stack]);
    for (const child of children[front]) top[stack ^ 1] -= sizes[child];
    return top[stack] - size;
  });
  return { places: offsets.map((offset, front) => offset + parity[front] * peak[0]), workSize: peak[0] + peak[1] };
}

/** Matrix blocks are numbered by vertex on the diagonal, and by `graph.size + halfEdge` off it. */
export function planFronts(graph: Graph, lanes: number): FrontPlan {
  const { order, start, children, members } = frontMembers(graph);
  const strides = members.map(({ length }) => roundUp(BLOCK * length + lanes - BLOCK, lanes));
  const { places, workSize } = placeFronts(
    children,
    members.map(({ length }, front) => BLOCK * length * strides[front]),
  );
  const memberStart = [0];
  for (const { length } of members) memberStart.push(memberStart[memberStart.length - 1] + length);

  const fronts = new Int32Array(members.length * FRONT_FIELDS.length);
  const unknowns = new Int32Array(memberStart[members.length]);
  const parentRows = new Int32Array(unknowns.length);
  const entries = new Int32Array(3 * (graph.size + graph.neighbour.length));
  const rowOf = new Int32Array(graph.size);
  const eliminated = new Uint8Array(graph.size);
  let [entryEnd, childEnd, upperSize, lowerSize, widestFront, multiplications] = [0, 0, 0, 0, 0, 0];

  // A front holds the transpose, so that both triangular solves run along its rows.
  function addEntry(block: number, row: number, column: number, stride: number): void {
    entries[entryEnd++] = block * BLOCK * BLOCK;
    entries[entryEnd++] = rowOf[column] * stride + rowOf[row];
    entries[entryEnd++] = row * BLOCK;
  }

  for (let front = 0; front < members.length; front++) {
    const [ranks, stride, entryStart] = [members[front], strides[front], entryEnd];
    for (let k = 0; k < ranks.length; k++) {
      rowOf[order[ranks[k]]] = k * BLOCK;
      unknowns[memberStart[front] + k] = order[ranks[k]] * BLOCK;
    }
    for (const child of children[front]) {
      for (let k = memberStart[child]; k < memberStart[child + 1]; k++) parentRows[k] = rowOf[unknowns[k] / BLOCK];
    }
    for (let pivot = start[front]; pivot < start[front + 1]; pivot++) {
      const vertex = order[pivot];
      eliminated[vertex] = 1;
      addEntry(vertex, vertex, vertex, stride);
      for (let k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
        if (eliminated[graph.neighbour[k]]) continue;
        addEntry(graph.size + graph.halfEdge[k], vertex, graph.neighbour[k], stride);
        addEntry(graph.size + (graph.halfEdge[k] ^ 1), graph.neighbour[k], vertex, stride);
      }
    }
    const [pivotRows, rows] = [BLOCK * (start[front + 1] - start[front]), BLOCK * ranks.length];
    for (let first = 0; first < pivotRows; first += PANEL) {
      const width = Math.min(PANEL, pivotRows - first);
      upperSize += width * roundUp(rows - first - width, lanes);
      lowerSize += width * (rows - first);
      multiplications += width * (rows - first) * (rows - first - width);
    }
    widestFront = Math.max(widestFront, stride);
    const childStart = childEnd;
    childEnd += children[front].length;
    fronts.set(
      [pivotRows, rows, stride, places[front], memberStart[front], childStart, childEnd, entryStart, entryEnd],
      front * FRONT_FIELDS.length,
    );
  }
  return {
    frontCount: members.length,
    fronts,
    unknowns,
    parentRows,
    children: Int32Array.from(children.flat()),
    entries,
    workSize,
    upperSize,
    lowerSize,
    widestFront,
    multiplications,
  };
}
