import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { writeGmsh } from '../../../solver/formats/meshes/write-gmsh.ts';
import { writeSu2 } from '../../../solver/formats/meshes/write-su2.ts';
import { writeVtu } from '../../../solver/formats/meshes/write-vtu.ts';
import { squareRing } from '../fixtures.ts';

test('SU2 counts from 0, with VTK cell types and closed markers', () => {
  const text = writeSu2(squareRing);
  expect(text).toMatch(/^NDIME= 2\nNELEM= 5\n9 0 4 5 1 0\n/);
  expect(text).toContain('5 3 4 0 4\nNPOIN= 8\n1 -1 0\n');
  expect(text).toContain('NMARK= 2\nMARKER_TAG= airfoil\nMARKER_ELEMS= 4\n3 1 0\n3 0 3\n3 3 2\n3 2 1\n');
});

test('each element of a section has a marker of its own', () => {
  const text = writeSu2({ ...squareRing, walls: [squareRing.walls[0], squareRing.walls[0]] });
  expect(text.match(/(?<=MARKER_TAG= ).*/g)).toEqual(['airfoil_1', 'airfoil_2', 'farfield']);
});

test('Gmsh counts from 1, with a physical group for each boundary and the fluid', () => {
  const text = writeGmsh(squareRing);
  expect(text).toContain('$PhysicalNames\n3\n1 1 "airfoil"\n1 2 "farfield"\n2 3 "fluid"\n$EndPhysicalNames');
  expect(text).toContain('$Nodes\n8\n1 1 -1 0\n');
  expect(text).toContain('$Elements\n13\n1 1 2 1 1 2 1\n');
  expect(text).toContain('\n9 3 2 3 3 1 5 6 2\n');
  expect(text).toContain('\n13 2 2 3 3 4 5 1\n$EndElements\n');
});

test('VTU holds the cells, the flow and its status', () => {
  const [u, v] = [Float32Array.from(squareRing.x), Float32Array.from(squareRing.y)];
  const field = { u, v, cp: u.map((value) => value / 3), vorticity: v, eddyViscosity: u };
  const text = writeVtu(squareRing, { field, alpha: 18, re: 1e6, mach: 0, status: 'averaged' });
  const arrays = [...new DOMParser().parseFromString(text, 'text/xml').getElementsByTagName('DataArray')];
  const data = Object.fromEntries(
    arrays.map((array) => [array.getAttribute('Name'), array.textContent!.trim().split(/\s+/).map(Number)]),
  );
  expect(data).toMatchObject({ offsets: [4, 8, 12, 15, 18], types: [9, 9, 9, 5, 5], alpha: [18], averaged: [1] });
  expect(data.connectivity).toEqual([...squareRing.quads, ...squareRing.triangles]);
  expect(data.velocity).toEqual(data.Points);
  expect(Float32Array.from(data.cp)).toEqual(field.cp);
});
