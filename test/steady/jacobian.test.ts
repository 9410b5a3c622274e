import { expect, it, vi } from 'vitest';
import { Discretisation } from '../../solver/steady/discretisation.ts';
import { gradientKernel, residualKernel } from '../../solver/steady/flow-kernels.ts';
import { EDGE_FIELDS } from '../../solver/steady/tables.ts';
import { backends } from '../backends.ts';
import { seededRandom } from '../random.ts';
import { rectangle, sequence } from './benchmarks.ts';

/** The residual kernel's arguments, as the discretisation passes them. */
function discretise(backend, domain) {
  const compile = backend.compile.bind(backend);
  const captured = {};
  const spy = vi.spyOn(backend, 'compile').mockImplementation((definition) => (values) => {
    Object.assign(captured, values);
    compile(definition)(values);
  });
  const equations = new Discretisation(backend, domain);
  spy.mockRestore();
  return { equations, captured };
}

/** Sets every edge's upwind difference to the value that turns κ = 1/3 into the compact scheme: 1/3 − 0.2/6 = 0.3. */
function makeCompact({ edgeCount, edgeStride, edgeTable, edgeVertices }) {
  for (const [field, value] of Object.entries({
    lineFirst: 0.2,
    lineSecond: 0.2,
    gradientFirst: 0,
    gradientSecond: 0,
  })) {
    const start = EDGE_FIELDS.indexOf(field) * edgeStride;
    edgeTable.fill(value, start, start + edgeCount);
  }
  for (let k = 0; k < 4 * edgeCount; k += 4) edgeVertices.set([edgeVertices[k + 1], edgeVertices[k]], k + 2);
}

const CASES = backends.flatMap((backend) => [
  { backend, name: backend.name, mach: 0, roughness: 0 },
  { backend, name: backend.name, mach: 0.7, roughness: 0.01 },
]);

it.each(CASES)(
  'the Jacobian equals finite differences on $name, Mach $mach, roughness $roughness',
  ({ backend, mach, roughness }) => {
    const { arena } = backend;
    const random = seededRandom(3);
    const nodes = sequence(5, (k) => (k + 0.4 * random()) / 10);
    const { mesh, bottom, right, top, left } = rectangle(nodes, nodes, (x) => x > 0.2);
    const open = [
      { boundary: left, kind: 'far' },
      { boundary: top, kind: 'slip' },
      { boundary: right, kind: 'outlet' },
    ];
    const { equations, captured } = discretise(backend, { mesh, walls: [bottom], open, re: 1e3, mach, roughness });
    const { size, graph, free } = equations;
    equations.setOutside(() => [0, 1, 0.1, 3e-3]);
    equations.setIntermittency(random);
    equations.inertia = 2;
    // Some ν̃ are negative, and some speeds supersonic.
    const state = arena.f64(sequence(size, (k) => [0.4, 2, 1, 0.03][k % 4] * (random() - 0.2) * free[k]));
    const blocks = arena.f32(16 * (graph.size + graph.neighbour.length + 8));
    equations.residual(state, arena.f64(size));
    equations.jacobian(state, blocks);
    makeCompact(captured);

    // Faces see the gradients frozen; the source sees them move.
    const [residual, gradient] = [arena.f64(size), arena.f64(equations.gradient)];
    function compactResidual(unknown, change) {
      const original = state[unknown];
      state[unknown] += change;
      const values = { ...captured, residual: residual.fill(0) };
      backend.compile(gradientKernel)({ ...values, gradient });
      backend.compile(residualKernel)({ ...values, gradient, edgeCount: 0 });
      backend.compile(residualKernel)({ ...values, vertexCount: 0, openCount: 0 });
      state[unknown] = original;
      return [...residual];
    }

    function entry(row, column) {
      const [vertex, other] = [row >> 2, column >> 2];
      const slot = graph.neighbour.subarray(graph.start[vertex], graph.start[vertex + 1]).indexOf(other);
      if (vertex !== other && slot < 0) return 0;
      const block = vertex === other ? vertex : graph.size + graph.halfEdge[graph.start[vertex] + slot];
      return blocks[16 * block + 4 * (column % 4) + (row % 4)];
    }

    const unknowns = sequence(size, (k) => k).filter((k) => free[k]);
    let largest = 0;
    for (const column of unknowns) {
      const [above, below] = [compactResidual(column, 1e-7), compactResidual(column, -1e-7)];
      for (const row of unknowns) {
        const difference = (above[row] - below[row]) / 2e-7;
        largest = Math.max(largest, Math.abs(entry(row, column) - difference) / (Math.abs(difference) + 1e-3));
      }
    }
    expect(largest).toBeLessThan(1e-4);
  },
);
