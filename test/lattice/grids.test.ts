import { describe, expect, test } from 'vitest';
import { BlockTree, type GridPlan } from '../../solver/mesh/nested/block-tree.ts';
import { polyhedron } from '../../solver/mesh/nested/polyhedron.ts';
import { box, circle, polygon } from '../../solver/mesh/nested/shapes.ts';
import { run } from './cases.ts';
import { DECAY, decay, vortexAcrossInterface } from './checks.ts';

describe('the block tree', () => {
  const plan: GridPlan = {
    ...{ dimensions: 2, origin: [0, 0, 0], spacing: 1, cells: [44, 29, 1], periodic: [true, false, false] },
    ...{ levels: 5, band: 6, boxes: [{ min: [0, 3, 0], max: [0.2, 3.2, 0], level: 4 }] },
  };

  test('covers the domain once, and no neighbours differ by two levels', () => {
    const tree = new BlockTree(plan);
    const [nx, ny] = tree.sizes[4];
    const levels = new Int8Array(nx * ny).fill(-1);
    tree.leaves().forEach((blocks, level) => {
      const scale = 2 ** (4 - level);
      for (const [first, end] of blocks.map((block) => tree.extent(level, block)))
        for (let y = first[1] * scale; y < end[1] * scale; y++)
          for (let x = first[0] * scale; x < end[0] * scale; x++) levels[x + nx * y] += level + 1;
    });
    expect([...new Set(levels)].sort()).toEqual([0, 1, 2, 3, 4]);
    let jump = 0;
    for (let y = 0; y < ny - 1; y++)
      for (let x = 0; x < nx; x++)
        for (const dx of [-1, 0, 1])
          jump = Math.max(jump, Math.abs(levels[x + nx * y] - levels[((x + dx + nx) % nx) + nx * (y + 1)]));
    expect(jump).toBe(1);
  });

  test('wraps a body in the finest level', () => {
    const tree = new BlockTree({ ...plan, boxes: [], solid: circle([10, 6, 0], 2) });
    for (let angle = 0; angle < 6.3; angle += 0.05) {
      const [x, y] = [10 + 2.35 * Math.cos(angle), 6 + 2.35 * Math.sin(angle)];
      expect(tree.owner(4, Math.floor(16 * x), Math.floor(16 * y), 0)).toBe('own');
    }
  });
});

describe('shapes', () => {
  test('a polygon tells inside from outside beyond a sharp corner', () => {
    const wedge = polygon({ x: Float64Array.of(1, 0, 0), y: Float64Array.of(0, 0.05, -0.05) });
    for (const y of [-0.4, 0.4]) expect(wedge(1.3, y, 0)).toBeCloseTo(0.5, 12);
    expect(wedge(0.01, 0, 7)).toBeCloseTo(-0.01, 12);
  });

  test("a cube of triangles has a box's distances", () => {
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 0],
      [1, 1],
      [0, 1],
    ];
    const faces = [0, 1, 2].flatMap((axis) =>
      [0, 1].flatMap((side) => corners.flatMap((at) => at.toSpliced(axis, 0, side))),
    );
    const [cube, exact] = [polyhedron(Float64Array.from(faces)), box([0, 0, 0], [1, 1, 1])];
    const places = [-0.75, -0.25, 0.25, 0.5, 0.875, 1.25];
    for (const x of places)
      for (const y of places) for (const z of places) expect(cube(x, y, z)).toBeCloseTo(exact(x, y, z), 12);
  });
});

describe('level interfaces', () => {
  test.each(['leaving', 'entering'] as const)('pass a vortex %s the fine level', async (way) => {
    const { reflected, error, massDrift } = await vortexAcrossInterface(way);
    expect(Math.abs(massDrift)).toBeLessThan(1e-12);
    expect(reflected).toBeLessThan(0.01);
    expect(error).toBeLessThan(0.05);
  });

  test.each(['bgk', 'trt', 'mrt', 'cascaded', 'hrr', 'cumulant'])('keep the viscosity of %s', async (collision) => {
    expect((await decay(`collision=${collision}`)).viscosityRatio).toBeCloseTo(1, 1);
  });

  test('keep mass where they meet slip sides', async () => {
    const { massDrift, viscosityRatio } = await decay('domain.sides={ x: slip, y: slip }', 'precision=f64');
    expect(Math.abs(massDrift)).toBeLessThan(1e-12);
    expect(viscosityRatio).toBeCloseTo(1, 1);
  });

  test.each(['D3Q19', 'D3Q27'])('keep mass and viscosity round a box in %s', async (lattice) => {
    const { massDrift, viscosityRatio } = await decay(
      `lattice=${lattice}`,
      'precision=f64',
      'time={ end: 2, sampleEvery: 0.25 }',
      'domain={ min: [0, 0, 0], max: [pi, pi, pi], sides: { x: slip, y: periodic, z: slip } }',
      'grid={ spacing: pi / 32, levels: 2, boxes: [{ min: [0, 0, 0], max: [1, 1, 1], spacing: pi / 32 }] }',
      'initial={ velocity: [sin(x) * cos(z), 0, -cos(x) * sin(z)], pressure: (cos(2 * x) + cos(2 * z)) / 4 }',
    );
    expect(Math.abs(massDrift)).toBeLessThan(1e-12);
    expect(viscosityRatio).toBeCloseTo(1, 1);
  });
});

test('WebAssembly and the best back end agree', async () => {
  const [wasm, best] = [await run(DECAY, ['precision=f64'], { backend: 'wasm' }), await run(DECAY, ['precision=f64'])];
  expect(wasm.results.viscosityRatio).toBeCloseTo(best.results.viscosityRatio, 9);
});
