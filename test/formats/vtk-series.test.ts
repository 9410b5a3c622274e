import { DOMParser } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import { writeBlocksVtu } from '../../solver/formats/vtk-series/write-blocks-vtu.ts';
import { writePvd } from '../../solver/formats/vtk-series/write-pvd.ts';

const parse = (xml: string) => new DOMParser().parseFromString(xml, 'text/xml');
const TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };

function readArrays(bytes: Uint8Array): Record<string, number[]> {
  const file = Buffer.from(bytes);
  const start = file.indexOf('_', file.indexOf('<AppendedData')) + 1;
  const elements = parse(`${file.subarray(0, start)}</AppendedData></VTKFile>`).getElementsByTagName('DataArray');
  return Object.fromEntries(
    Array.from(elements, (element) => {
      const at = start + Number(element.getAttribute('offset'));
      const content = bytes.slice(at + 8, at + 8 + Number(file.readBigUInt64LE(at)));
      return [element.getAttribute('Name'), [...new TYPES[element.getAttribute('type')](content.buffer)]];
    }),
  );
}

describe.each([2, 3] as const)('nested blocks in %iD', (dimensions) => {
  /** Two cells a side, whose field is the position of their centres. */
  function block(level: number, origin: number[], visible?: number[]) {
    const spacing = 0.25 / 2 ** level;
    const centres = (axis: number) =>
      Float32Array.from(
        { length: 2 ** dimensions },
        (_, cell) => origin[axis] + (((cell >> axis) & 1) + 0.5) * spacing,
      );
    const cells = Array(dimensions).fill(2);
    return {
      level,
      origin,
      spacing,
      cells,
      visible,
      fields: { 'a "<centre>"': cells.map((_, axis) => centres(axis)) },
    };
  }
  const corners = 2 ** dimensions;
  const firstHidden = Array.from({ length: corners }, (_, cell) => Number(cell > 0));
  const blocks = [block(0, [-1, 0, 0], firstHidden), block(1, [-1, 0, 0]), block(0, [-0.5, 0, 0])];
  const arrays = readArrays(writeBlocksVtu({ dimensions, blocks }));
  const cells = arrays.offsets.map((end) =>
    arrays.connectivity.slice(end - corners, end).map((point) => arrays.Points.slice(3 * point, 3 * point + 3)),
  );

  test("fill their box once, with corners in VTK's order", () => {
    const order = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 1],
      [1, 1, 1],
      [0, 1, 1],
    ].slice(0, corners);
    const sizes = arrays.level.map((level) => 0.25 / 2 ** level);
    cells.forEach((cell, k) =>
      expect(cell.map((point) => point.map((x, axis) => (x - cell[0][axis]) / sizes[k]))).toEqual(order),
    );
    expect(sizes.reduce((total, size) => total + size ** dimensions, 0)).toBe(2 * 0.5 ** dimensions);
    expect(new Set(arrays.types)).toEqual(new Set([dimensions === 2 ? 9 : 12]));
  });

  test('carry each value on its own cell', () => {
    const centres = cells.flatMap((cell) =>
      [0, 1, 2].map((axis) => cell.reduce((total, point) => total + point[axis] / corners, 0)),
    );
    expect(arrays['a "<centre>"']).toEqual(centres);
  });

  test('share their points', () => {
    expect(arrays.Points.length / 3).toBe(new Set(cells.flat().map(String)).size);
  });

  test('must all have every field', () => {
    expect(() => writeBlocksVtu({ dimensions, blocks: [blocks[0], { ...blocks[2], fields: {} }] })).toThrow(
      /does not fill the block/,
    );
  });
});

test('a collection lists each file with its time', () => {
  const entries = [
    { time: 0, file: 'R&D "0".vtu' },
    { time: 1.5e-7, file: 'two  spaces/1.vtu' },
  ];
  const sets = Array.from(parse(writePvd(entries)).getElementsByTagName('DataSet'));
  expect(sets.map((set) => ({ time: Number(set.getAttribute('timestep')), file: set.getAttribute('file') }))).toEqual(
    entries,
  );
});
