import type { SectionMesh } from '../../mesh/mesh.ts';
import { boundariesOf, cellsOf } from './topology.ts';

/** Gmsh's numbers for an element with so many vertices. */
const ELEMENT_TYPES: Readonly<Record<number, number>> = { 2: 1, 3: 2, 4: 3 };

const block = (name: string, lines: readonly string[]): string =>
  `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;

/** Gmsh's text format 2.2, which more solvers read than 4.1. Each boundary and the fluid is a physical group. */
export function writeGmsh(mesh: SectionMesh): string {
  const groups = [
    ...boundariesOf(mesh).map(({ name, edges }) => ({ name, dimension: 1, elements: edges })),
    { name: 'fluid', dimension: 2, elements: cellsOf(mesh) },
  ];
  const names = groups.map(({ name, dimension }, index) => `${dimension} ${index + 1} "${name}"`);
  const nodes = Array.from(mesh.x, (x, index) => `${index + 1} ${x} ${mesh.y[index]} 0`);
  const elements = groups
    .flatMap((group, index) => group.elements.map((vertices) => ({ vertices, tag: index + 1 })))
    .map(({ vertices, tag }, index) => {
      const physicalAndGeometricTags = `2 ${tag} ${tag}`;
      const nodeNumbers = vertices.map((vertex) => vertex + 1).join(' ');
      return `${index + 1} ${ELEMENT_TYPES[vertices.length]} ${physicalAndGeometricTags} ${nodeNumbers}`;
    });
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    block('PhysicalNames', names),
    block('Nodes', nodes),
    block('Elements', elements),
  ].join('');
}
