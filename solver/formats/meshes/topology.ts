import type { Boundary, Mesh, SectionMesh } from '../../mesh/mesh.ts';

/** VTK's numbers for a cell with so many vertices. SU2 uses them too. */
export const VTK_CELL_TYPES: Readonly<Record<number, number>> = { 2: 3, 3: 5, 4: 9 };

export interface NamedEdges {
  readonly name: string;
  readonly edges: readonly number[][];
}

function chunks(vertices: Int32Array, size: number): number[][] {
  return Array.from({ length: vertices.length / size }, (_, cell) => [
    ...vertices.subarray(cell * size, (cell + 1) * size),
  ]);
}

/** The vertices of each cell, quadrilaterals first. */
export function cellsOf(mesh: Mesh): number[][] {
  return [...chunks(mesh.quads, 4), ...chunks(mesh.triangles, 3)];
}

function edgesOf({ vertices, closed }: Boundary): number[][] {
  const length = vertices.length - (closed ? 0 : 1);
  return Array.from({ length }, (_, edge) => [vertices[edge], vertices[(edge + 1) % vertices.length]]);
}

/** The walls, then the far field, under the names that other solvers' set-up files refer to. */
export function boundariesOf({ walls, farField }: SectionMesh): NamedEdges[] {
  return [
    ...walls.map((wall, index) => ({
      name: walls.length === 1 ? 'airfoil' : `airfoil_${index + 1}`,
      edges: edgesOf(wall),
    })),
    { name: 'farfield', edges: edgesOf(farField) },
  ];
}
