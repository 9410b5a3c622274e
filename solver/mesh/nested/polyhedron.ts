import type { Shape } from './shapes.ts';

const LEAF_TRIANGLES = 4;
/** A ray along no axis or diagonal, so that it passes through no edge of a regular surface. */
const RAY = [0.7548776662466927, 0.5698402909980532, 0.3247179572447461] as const;

interface Node {
  readonly min: readonly number[];
  readonly max: readonly number[];
  /** The offsets of a leaf's triangles. */
  readonly triangles?: readonly number[];
  readonly halves?: readonly [Node, Node];
}

function enclose(coordinates: Float64Array, triangles: number[]): Node {
  const [min, max] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  for (const first of triangles) {
    for (let k = 0; k < 9; k++) {
      min[k % 3] = Math.min(min[k % 3], coordinates[first + k]);
      max[k % 3] = Math.max(max[k % 3], coordinates[first + k]);
    }
  }
  if (triangles.length <= LEAF_TRIANGLES) return { min, max, triangles };
  const extents = max.map((high, axis) => high - min[axis]);
  const axis = extents.indexOf(Math.max(...extents));
  const middle = (t: number): number => coordinates[t + axis] + coordinates[t + 3 + axis] + coordinates[t + 6 + axis];
  const half = triangles.sort((a, b) => middle(a) - middle(b)).length >> 1;
  return {
    min,
    max,
    halves: [enclose(coordinates, triangles.slice(0, half)), enclose(coordinates, triangles.slice(half))],
  };
}

/** a · (b × c) */
function volume(v: Float64Array, a: number, b: number, c: number): number {
  return (
    v[a] * (v[b + 1] * v[c + 2] - v[b + 2] * v[c + 1]) +
    v[a + 1] * (v[b + 2] * v[c] - v[b] * v[c + 2]) +
    v[a + 2] * (v[b] * v[c + 1] - v[b + 1] * v[c])
  );
}

/** The inside of a closed surface of triangles, nine coordinates each. Their orientation does not matter. */
export function polyhedron(coordinates: Float64Array): Shape {
  const root = enclose(
    coordinates,
    Array.from({ length: coordinates.length / 9 }, (_, k) => 9 * k),
  );
  const point = new Float64Array(3);
  /** One triangle's corners as seen from the point, then its normal, then the ray. */
  const v = Float64Array.of(...Array(12).fill(0), ...RAY);
  const load = (triangle: number): void => {
    for (let k = 0; k < 9; k++) v[k] = coordinates[triangle + k] - point[k % 3];
  };
  const dot = (a: number, b: number): number => v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2];

  function squaredToEdge(a: number, b: number): number {
    const lengthSquared = dot(a, a) - 2 * dot(a, b) + dot(b, b);
    const along = lengthSquared > 0 ? Math.max(0, Math.min(1, (dot(a, a) - dot(a, b)) / lengthSquared)) : 0;
    let squared = 0;
    for (let k = 0; k < 3; k++) squared += (v[a + k] + along * (v[b + k] - v[a + k])) ** 2;
    return squared;
  }

  function squaredToTriangle(triangle: number): number {
    load(triangle);
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3;
      const j = (k + 2) % 3;
      v[9 + k] = (v[3 + i] - v[i]) * (v[6 + j] - v[j]) - (v[3 + j] - v[j]) * (v[6 + i] - v[i]);
    }
    const isOverFace = volume(v, 9, 0, 3) > 0 && volume(v, 9, 3, 6) > 0 && volume(v, 9, 6, 0) > 0;
    if (isOverFace) return dot(0, 9) ** 2 / dot(9, 9);
    return Math.min(squaredToEdge(0, 3), squaredToEdge(3, 6), squaredToEdge(6, 0));
  }

  function squaredToBox({ min, max }: Node): number {
    let squared = 0;
    for (let k = 0; k < 3; k++) squared += Math.max(min[k] - point[k], point[k] - max[k], 0) ** 2;
    return squared;
  }

  function nearest(node: Node, least: number): number {
    if (squaredToBox(node) >= least) return least;
    if (node.halves) {
      const nearer = Number(squaredToBox(node.halves[1]) < squaredToBox(node.halves[0]));
      return nearest(node.halves[1 - nearer], nearest(node.halves[nearer], least));
    }
    for (const triangle of node.triangles!) least = Math.min(least, squaredToTriangle(triangle));
    return least;
  }

  function crossings({ min, max, halves, triangles }: Node): number {
    let enters = 0;
    let leaves = Infinity;
    for (let k = 0; k < 3; k++) {
      enters = Math.max(enters, (min[k] - point[k]) / RAY[k]);
      leaves = Math.min(leaves, (max[k] - point[k]) / RAY[k]);
    }
    if (enters > leaves) return 0;
    if (halves) return crossings(halves[0]) + crossings(halves[1]);
    let count = 0;
    for (const triangle of triangles!) {
      load(triangle);
      const side = volume(v, 0, 3, 6);
      if (side * volume(v, 12, 0, 3) > 0 && side * volume(v, 12, 3, 6) > 0 && side * volume(v, 12, 6, 0) > 0) count++;
    }
    return count;
  }

  return (x, y, z) => {
    point[0] = x;
    point[1] = y;
    point[2] = z;
    return Math.sqrt(nearest(root, Infinity)) * (crossings(root) % 2 === 1 ? -1 : 1);
  };
}
