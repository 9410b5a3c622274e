import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../solver/errors.ts';
import { MOST_STL_BYTES, MOST_STL_TRIANGLES, readStl } from '../../solver/formats/stl.ts';

const [O, X, Y, Z] = [
  [0, 0, 0],
  [1.5, 0, 0],
  [0, -0.25, 0],
  [0, 0, 2],
];
const TETRAHEDRON = [
  [O, X, Y],
  [O, Z, X],
  [O, Y, Z],
  [X, Z, Y],
];

function text(triangles = TETRAHEDRON, name = 'part') {
  const facet = (corners) =>
    ` facet normal 0 0 0\n  outer loop\n${corners.map((corner) => `   vertex ${corner.join(' ')}\n`).join('')}  endloop\n endfacet\n`;
  return `solid ${name}\n${triangles.map(facet).join('')}endsolid ${name}\n`;
}

function binary(triangles = TETRAHEDRON, header = '') {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) =>
    corners.flat().forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * k)),
  );
  return bytes;
}

function withCount(bytes: Buffer, count: number) {
  bytes.writeUInt32LE(count, 80);
  return bytes;
}

const read = (content: string | Uint8Array) =>
  readStl(typeof content === 'string' ? Buffer.from(content) : content, 'a.stl');

test.each(
  Object.entries({
    text: text(),
    'upper case with Windows line ends': text().toUpperCase().replaceAll('\n', '\r\n'),
    'UTF-16': Buffer.from(`\ufeff${text()}`, 'utf16le'),
    'one line': text().replace(/\s+/g, ' '),
    exponents: text().replaceAll('1.5', '+1.500000E+000').replaceAll('-0.25', '-.25'),
    'keywords in its name': text(TETRAHEDRON, 'vertex of a solid facet'),
    comments: text().replaceAll('vertex 0 0 2', 'vertex 0 0 2 # the top vertex'),
    'two solids': text(TETRAHEDRON.slice(0, 1)) + text(TETRAHEDRON.slice(1)),
    binary: binary(),
    'binary that begins with "solid"': binary(TETRAHEDRON, 'solid facet normal'),
    'binary with padding': Buffer.concat([binary(), Buffer.alloc(2)]),
    'binary with no count': withCount(binary(), 0),
  }),
)('reads a tetrahedron: %s', (_, content) => {
  expect(read(content)).toEqual({ triangles: Float64Array.from(TETRAHEDRON.flat(2)), notes: [] });
});

test('notes holes, and leaves out collapsed triangles', () => {
  const { triangles, notes } = read(text([[O, O, X], ...TETRAHEDRON.slice(1)]));
  expect([...triangles]).toEqual(TETRAHEDRON.slice(1).flat(2));
  expect(notes.join(' ')).toMatch(/coinciding corners: 1\..*not closed: 3 edges/);
});

test.each([
  ['', /a.stl is empty/],
  ['v 0 0 0\nf 1 2 3\n', /not an STL file/],
  ['solid a\nendsolid a\n', /holds no triangles/],
  [text().replace('1.5', '1,5'), /line 5: a vertex needs three numbers with decimal points, not "vertex 1,5 0 0"/],
  [text().replace('1.5', 'nan'), /line 5: a vertex needs three numbers/],
  [text().replace('1.5', '1 5'), /line 5: a vertex needs three numbers/],
  [text([[O, X, Y, Z]]), /line 9: a facet needs 3 vertices, not 4/],
  [text().replace('endfacet', ''), /line 9: the facet before this has no "endfacet"/],
  [text().replace('endsolid part', ''), /cut short/],
  [text([[O, O, O]]), /no triangle with three different corners/],
  [binary(TETRAHEDRON, 'solid').subarray(0, 200), /header counts 4 triangles, but its length holds 2/],
  [binary([[O, X, [0, NaN, 0]]]), /triangle 1 has a corner at NaN/],
  [new Uint8Array(20), /too short/],
])('refuses a bad file with its cause (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('refuses a file beyond its limits before reading it', () => {
  const count = MOST_STL_TRIANGLES + 1;
  expect(() => read(withCount(Buffer.alloc(84 + 50 * count), count))).toThrow(/over 4 million triangles/);
  expect(() => read(new Uint8Array(MOST_STL_BYTES + 1))).toThrow(/over 400 MiB/);
});

test('a damaged file gives finite triangles or an InputError', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.boolean(), damage, (isText, changes) => {
      const bytes = isText ? Buffer.from(text()) : binary();
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      try {
        return read(bytes).triangles.every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
