import type { SectionMesh } from '../../mesh/mesh.ts';
import { boundariesOf, cellsOf, VTK_CELL_TYPES } from './topology.ts';

const printCell = (vertices: readonly number[]): string => `${VTK_CELL_TYPES[vertices.length]} ${vertices.join(' ')}`;

/** SU2's native text mesh, with a marker for each boundary. */
export function writeSu2(mesh: SectionMesh): string {
  const cells = cellsOf(mesh);
  const boundaries = boundariesOf(mesh);
  return [
    'NDIME= 2',
    `NELEM= ${cells.length}`,
    ...cells.map((cell, index) => `${printCell(cell)} ${index}`),
    `NPOIN= ${mesh.x.length}`,
    ...Array.from(mesh.x, (x, index) => `${x} ${mesh.y[index]} ${index}`),
    `NMARK= ${boundaries.length}`,
    ...boundaries.flatMap(({ name, edges }) => [
      `MARKER_TAG= ${name}`,
      `MARKER_ELEMS= ${edges.length}`,
      ...edges.map(printCell),
    ]),
    '',
  ].join('\n');
}
