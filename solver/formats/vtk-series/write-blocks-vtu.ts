import { type BlockSnapshot, cellCount, type FieldBlock, joinBlocks } from './blocks.ts';
import { quoted } from './xml.ts';

const [VTK_QUADRILATERAL, VTK_HEXAHEDRON] = [9, 12];
const LENGTH_BYTES = 8;

type Values = Float64Array | Float32Array | Int32Array | Uint8Array;

/** The binary section of a VTK file: each array after its length. */
class AppendedData {
  private readonly parts: Uint8Array[] = [];
  private length = 0;

  /** Returns the element that points at the values. */
  add(name: string, values: Values, components: number = 1): string {
    const type = values.constructor.name.replace('Array', '').replace('Uint', 'UInt');
    const offset = this.length;
    const length = new DataView(new ArrayBuffer(LENGTH_BYTES));
    length.setBigUint64(0, BigInt(values.byteLength), true);
    this.parts.push(new Uint8Array(length.buffer), new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    this.length += LENGTH_BYTES + values.byteLength;
    const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
    return `<DataArray type="${type}" Name=${quoted(name)}${shape} format="appended" offset="${offset}"/>`;
  }

  between(before: string, after: string): Uint8Array {
    const encoder = new TextEncoder();
    const parts = [encoder.encode(before), ...this.parts, encoder.encode(after)];
    const file = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
    let offset = 0;
    for (const part of parts) {
      file.set(part, offset);
      offset += part.length;
    }
    return file;
  }
}

function componentsOf(block: FieldBlock, name: string, count: number): readonly ArrayLike<number>[] {
  const components = block.fields[name];
  if (components?.length !== count || components.some((values) => values.length < cellCount(block))) {
    throw new RangeError(`The field ${name} does not fill the block at (${block.origin.join(', ')}).`);
  }
  return components;
}

/** One instant of a nested grid as a binary VTK unstructured grid, with its fields and `level` on the cells. */
export function writeBlocksVtu(snapshot: BlockSnapshot): Uint8Array {
  const { dimensions, blocks } = snapshot;
  const { points, connectivity, shown } = joinBlocks(snapshot);
  const corners = 2 ** dimensions;
  const cells = connectivity.length / corners;
  const data = new AppendedData();

  const fields = Object.entries(blocks[0]?.fields ?? {}).map(([name, { length }]) => {
    // ParaView draws arrows and streamlines of three components only.
    const width = length === 2 ? 3 : length;
    const values = new Float32Array(width * cells);
    let first = 0;
    blocks.forEach((block, number) => {
      componentsOf(block, name, length).forEach((component, k) =>
        shown[number].forEach((cell, place) => (values[width * (first + place) + k] = component[cell])),
      );
      first += shown[number].length;
    });
    return data.add(name, values, width);
  });
  const levels = new Uint8Array(cells);
  let end = 0;
  blocks.forEach(({ level }, number) => levels.fill(level, end, (end += shown[number].length)));
  const offsets = new Int32Array(cells).map((_, cell) => corners * (cell + 1));
  const types = new Uint8Array(cells).fill(dimensions === 2 ? VTK_QUADRILATERAL : VTK_HEXAHEDRON);

  const header = [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    '<UnstructuredGrid>',
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells}">`,
    '<CellData>',
    ...fields,
    data.add('level', levels),
    '</CellData>',
    '<Points>',
    data.add('Points', points, 3),
    '</Points>',
    '<Cells>',
    data.add('connectivity', connectivity),
    data.add('offsets', offsets),
    data.add('types', types),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">',
    '_',
  ];
  return data.between(header.join('\n'), '\n</AppendedData>\n</VTKFile>\n');
}
