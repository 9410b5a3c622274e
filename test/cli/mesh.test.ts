import { expect, test } from 'vitest';
import { run } from './run.ts';
import { scratch } from './scratch.ts';

test('writes the mesh that it counts', async () => {
  const { folder, read } = scratch();
  const { code, stdout, stderr } = await run('mesh naca2412 --re 1e6 --quality draft -o m.su2 --json', folder);
  expect(code, stderr).toBe(0);
  const { vertices, quadrilaterals, triangles, wallVertices } = JSON.parse(stdout);
  const text = read('m.su2');
  expect(text).toContain(`NPOIN= ${vertices}\n`);
  expect(text).toContain(`NELEM= ${quadrilaterals + triangles}\n`);
  const [wallEdges, farEdges] = text.match(/(?<=MARKER_ELEMS= )\d+/g)!.map(Number);
  expect([wallEdges]).toEqual(wallVertices);
  // Euler's formula for a region with one hole.
  const edges = (4 * quadrilaterals + 3 * triangles + wallEdges + farEdges) / 2;
  expect(vertices - edges + quadrilaterals + triangles).toBe(0);
});

test('refuses a format that it does not write', async () => {
  const { code, stderr } = await run('mesh naca2412 --re 1e6 -o m.stl', scratch().folder);
  expect(code).toBe(2);
  expect(stderr).toContain('.su2 or .msh or .vtu');
});
