import type { Mesh } from './mesh.ts';

/** The median dual of a mesh: a control volume round each vertex, and a face across each edge. */
export interface Dual {
  readonly volume: Float64Array;
  /** The two vertices of each edge in turn, the lower first. */
  readonly edges: Int32Array;
  /** The face's normal times its length, from the first vertex to the second. */
  readonly faceX: Float64Array;
  readonly faceY: Float64Array;
  /** How many cells of each kind meet at each vertex. */
  readonly quadsAt: Uint8Array;
  readonly trianglesAt: Uint8Array;
}

export function medianDual({ x, y, quads, triangles }: Mesh): Dual {
  const most = quads.length + triangles.length;
  const edges = new Int32Array(2 * most);
  const [faceX, faceY] = [new Float64Array(most), new Float64Array(most)];
  const volume = new Float64Array(x.length);
  // The edges of each lower vertex, as a linked list.
  const firstEdge = new Int32Array(x.length).fill(-1);
  const nextEdge = new Int32Array(most);
  let count = 0;

  function addCells(cells: Int32Array, sides: number): Uint8Array {
    const cellsAt = new Uint8Array(x.length);
    for (let first = 0; first < cells.length; first += sides) {
      let centreX = 0;
      let centreY = 0;
      for (let k = first; k < first + sides; k++) {
        centreX += x[cells[k]] / sides;
        centreY += y[cells[k]] / sides;
      }
      for (let k = 0; k < sides; k++) {
        const a = cells[first + k];
        const b = cells[first + ((k + 1) % sides)];
        const share = ((x[b] - x[a]) * (centreY - y[a]) - (y[b] - y[a]) * (centreX - x[a])) / 4;
        volume[a] += share;
        volume[b] += share;
        cellsAt[a]++;
        const low = Math.min(a, b);
        let edge = firstEdge[low];
        while (edge >= 0 && edges[2 * edge + 1] !== a + b - low) edge = nextEdge[edge];
        if (edge < 0) {
          nextEdge[count] = firstEdge[low];
          edge = firstEdge[low] = count++;
          edges[2 * edge] = low;
          edges[2 * edge + 1] = a + b - low;
        }
        const sign = a === low ? 1 : -1;
        faceX[edge] += sign * (centreY - (y[a] + y[b]) / 2);
        faceY[edge] -= sign * (centreX - (x[a] + x[b]) / 2);
      }
    }
    return cellsAt;
  }

  const [quadsAt, trianglesAt] = [addCells(quads, 4), addCells(triangles, 3)];
  return {
    volume,
    edges: edges.slice(0, 2 * count),
    faceX: faceX.slice(0, count),
    faceY: faceY.slice(0, count),
    quadsAt,
    trianglesAt,
  };
}
