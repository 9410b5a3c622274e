import { InputError } from '../errors.ts';
import { oneLine } from './labels.ts';
import { toNumber } from './number.ts';
import { decodeText } from './text.ts';

export interface StlSurface {
  /** x, y, z of each triangle's three corners, in the file's order and units. */
  readonly triangles: Float64Array;
  /** What was left out, and what may stop the surface from enclosing a body. */
  readonly notes: readonly string[];
}

export const MOST_STL_TRIANGLES = 4_000_000;
export const MOST_STL_BYTES = 400 * 2 ** 20;

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;
const NORMAL_BYTES = 12;

/** Reads text or binary STL. The file's normals are ignored, since many writers leave them zero. */
export function readStl(bytes: Uint8Array, fileName: string = 'The file'): StlSurface {
  if (bytes.length === 0) throw new InputError(`${fileName} is empty.`);
  if (bytes.length > MOST_STL_BYTES) {
    throw new InputError(`${fileName} is over ${MOST_STL_BYTES / 2 ** 20} MiB. Export it as binary STL, or coarser.`);
  }
  const corners = isText(bytes) ? readText(decodeText(bytes, fileName), fileName) : readBinary(bytes, fileName);
  if (corners.length === 0) throw new InputError(`${fileName} holds no triangles.`);
  return inspected(corners, fileName);
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const declaredCount = (bytes: Uint8Array): number => viewOf(bytes).getUint32(HEADER_BYTES - 4, true);

/** Binary files often begin with "solid" too, so the length and the control codes decide. */
function isText(bytes: Uint8Array): boolean {
  if (bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + declaredCount(bytes) * TRIANGLE_BYTES)
    return false;
  const start = bytes.subarray(0, 1024);
  // Dropping zeros reads the keywords of UTF-16 too.
  const letters = String.fromCharCode(...start.filter((byte) => byte !== 0));
  return /facet\s+normal|outer\s+loop|endsolid/i.test(letters) || !start.includes(0);
}

function checkCount(count: number, fileName: string): void {
  if (count <= MOST_STL_TRIANGLES) return;
  throw new InputError(`${fileName} has over ${MOST_STL_TRIANGLES / 1e6} million triangles. Export it coarser.`);
}

function readBinary(bytes: Uint8Array, fileName: string): Float64Array {
  if (bytes.length < HEADER_BYTES) throw new InputError(`${fileName} is too short to be an STL file.`);
  const held = Math.floor((bytes.length - HEADER_BYTES) / TRIANGLE_BYTES);
  // Writers that stream their triangles leave the count at zero.
  const count = declaredCount(bytes) || held;
  if (count !== held) {
    throw new InputError(
      `${fileName} is damaged, or is not STL: its header counts ${count} triangles, but its length holds ${held}.`,
    );
  }
  checkCount(count, fileName);
  const view = viewOf(bytes);
  return new Float64Array(9 * count).map((_, k) => {
    const triangle = Math.floor(k / 9);
    const value = view.getFloat32(HEADER_BYTES + triangle * TRIANGLE_BYTES + NORMAL_BYTES + 4 * (k % 9), true);
    if (!Number.isFinite(value))
      throw new InputError(`${fileName}: triangle ${triangle + 1} has a corner at ${value}.`);
    return value;
  });
}

function readText(content: string, fileName: string): Float64Array {
  const text = content.replace(/#.*/g, '');
  if (!/^\s*(solid|facet)/im.test(text)) {
    throw new InputError(`${fileName} is not an STL file: it has no "solid" and no "facet".`);
  }
  const refuse = (position: number, problem: string): never => {
    throw new InputError(`${fileName}, line ${text.slice(0, position).split('\n').length}: ${problem}`);
  };
  const coordinates: number[] = [];
  let corners: number | undefined;
  let ended = true;
  // A solid's name is skipped, since it may hold a keyword.
  const keywords = /\b(?:end)?solid(?:(?!facet\s+normal).)*|\b(?:end)?facet\b|\bvertex((?:\s+[^\sa-z]\S*)*)/gi;
  for (const { 0: found, 1: numbers, index } of text.matchAll(keywords)) {
    const keyword = /^(end)?(solid|facet|vertex)/i.exec(found)![0].toLowerCase();
    if (keyword === 'vertex') {
      const point = numbers.trim().split(/\s+/).map(toNumber);
      if (point.length !== 3 || point.includes(undefined)) {
        const line = oneLine(text.slice(index, index + 80).split('\n')[0]);
        refuse(index, `a vertex needs three numbers with decimal points, not "${line}".`);
      }
      corners = (corners ?? refuse(index, 'this vertex is outside any facet.')) + 1;
      coordinates.push(...(point as number[]));
    } else if (keyword === 'endfacet') {
      if (corners !== 3) refuse(index, `a facet needs 3 vertices, not ${corners ?? 0}. Export it as triangles.`);
      corners = undefined;
      checkCount(coordinates.length / 9, fileName);
    } else {
      if (corners !== undefined) refuse(index, 'the facet before this has no "endfacet".');
      if (keyword === 'facet') corners = 0;
      else ended = keyword === 'endsolid';
    }
  }
  if (corners !== undefined || !ended) throw new InputError(`${fileName} is cut short: it has no closing "endsolid".`);
  return Float64Array.from(coordinates);
}

/** One number for each corner, the same for corners that coincide. */
function numberCorners(coordinates: Float64Array): Uint32Array {
  const compare = (a: number, b: number): number =>
    coordinates[3 * a] - coordinates[3 * b] ||
    coordinates[3 * a + 1] - coordinates[3 * b + 1] ||
    coordinates[3 * a + 2] - coordinates[3 * b + 2];
  const order = new Uint32Array(coordinates.length / 3).map((_, corner) => corner).sort(compare);
  const numbers = new Uint32Array(order.length);
  order.forEach((corner, k) => {
    if (k > 0) numbers[corner] = numbers[order[k - 1]] + (compare(corner, order[k - 1]) === 0 ? 0 : 1);
  });
  return numbers;
}

/** Drops collapsed triangles, and counts the edges that an odd number of triangles share. */
function inspected(coordinates: Float64Array, fileName: string): StlSurface {
  const numbers = numberCorners(coordinates);
  const edges = new Float64Array(numbers.length);
  const edge = (a: number, b: number): number => Math.min(a, b) * numbers.length + Math.max(a, b);
  let kept = 0;
  for (let first = 0; first < numbers.length; first += 3) {
    const [a, b, c] = numbers.subarray(first, first + 3);
    if (a === b || b === c || c === a) continue;
    edges.set([edge(a, b), edge(b, c), edge(c, a)], 3 * kept);
    coordinates.copyWithin(9 * kept++, 3 * first, 3 * first + 9);
  }
  if (kept === 0) throw new InputError(`${fileName} has no triangle with three different corners.`);

  const sorted = edges.subarray(0, 3 * kept).sort();
  let open = 0;
  for (let k = 0; k < sorted.length; k++) {
    if (sorted[k] === sorted[k + 1]) k++;
    else open++;
  }
  const collapsed = numbers.length / 3 - kept;
  const notes = [
    ...(collapsed > 0 ? [`Left out triangles with coinciding corners: ${collapsed}.`] : []),
    ...(open > 0 ? [`The surface is not closed: ${open} edges have no triangle on their other side.`] : []),
  ];
  return { triangles: coordinates.subarray(0, 9 * kept), notes };
}
