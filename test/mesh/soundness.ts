import { meshQuality } from '../../solver/mesh/quality.ts';

/** What is wrong with a section's mesh, if anything. Cells that tile the region have its area, and obey Euler's formula. */
export function meshFault(mesh) {
  const { invertedCells, area, vertices, quads, triangles } = meshQuality(mesh);
  if (invertedCells) return `${invertedCells} inverted cells`;
  let [enclosed, boundaryEdges] = [0, 0];
  for (const { vertices: loop } of [...mesh.walls, mesh.farField]) {
    boundaryEdges += loop.length;
    loop.forEach((a, k) => (enclosed += (mesh.x[loop.at(k - 1)] * mesh.y[a] - mesh.x[a] * mesh.y[loop.at(k - 1)]) / 2));
  }
  if (Math.abs(area - enclosed) > 1e-6) return 'the cells do not fill the region';
  const edges = (4 * quads + 3 * triangles + boundaryEdges) / 2;
  return vertices - edges + quads + triangles === 1 - mesh.walls.length ? undefined : 'the cells do not join up';
}
