import type { Mesh, SectionMesh } from '../../solver/mesh/mesh.ts';

/** Every cell as triangles. */
export function triangleIndices({ quads, triangles }: Mesh): Uint32Array {
  const indices = new Uint32Array(triangles.length + 1.5 * quads.length);
  indices.set(triangles);
  let next = triangles.length;
  for (let quad = 0; quad < quads.length; quad += 4) {
    for (const corner of [0, 1, 2, 0, 2, 3]) indices[next++] = quads[quad + corner];
  }
  return indices;
}

function ringEdges(vertices: Int32Array): number[] {
  return Array.from(vertices).flatMap((vertex, i) => [vertex, vertices[(i + 1) % vertices.length]]);
}

/** Every inner edge and the far field's. Two cells walk an inner edge in opposite directions, so taking one way takes it once. */
export function edgeIndices({ quads, triangles, farField }: SectionMesh): Uint32Array {
  const indices = ringEdges(farField.vertices);
  for (const [cells, corners] of [
    [quads, 4],
    [triangles, 3],
  ] as const) {
    for (let i = 0; i < cells.length; i++) {
      const next = cells[(i + 1) % corners === 0 ? i + 1 - corners : i + 1];
      if (cells[i] < next) indices.push(cells[i], next);
    }
  }
  return Uint32Array.from(indices);
}
