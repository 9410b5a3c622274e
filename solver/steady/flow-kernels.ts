import { derivatives } from '../kernel/derivative.ts';
import { type Expr, range } from '../kernel/expression.ts';
import { kernel, type KernelArray, loop, type Symbols, variable } from '../kernel/kernel.ts';
import { BLOCK } from '../linear/fronts.ts';
import { dot, midway, minus, plus, scaled, type Vector } from '../physics/vector.ts';
import { edgeOutflow, openFaceOutflow, reconstruct, type Unknowns, vertexLoss } from './equations.ts';
import { EDGE_FIELDS, OPEN_FACE_FIELDS, readRows, VERTEX_FIELDS } from './tables.ts';

/** These kernels are bound by their gathers: wider vectors only make them longer to compile. */
const MOST_LANES = 4;

const FLOW = {
  nu: 'real',
  mach: 'real',
  inertia: 'real',
  vertexCount: 'int',
  vertexStride: 'int',
  vertexTable: 'f64',
  edgeCount: 'int',
  edgeStride: 'int',
  edgeTable: 'f64',
  edgeVertices: 'i32',
  openCount: 'int',
  openStride: 'int',
  openTable: 'f64',
  openVertices: 'i32',
  state: 'f64',
  gradient: 'f64',
} as const;

/** Each vertex has the x derivatives of its unknowns, then their y derivatives. */
export const gradientKernel = kernel(
  'gradients',
  'f64',
  { vertexCount: 'int', start: 'i32', neighbour: 'i32', weights: 'f64', state: 'f64', gradient: 'f64 out' },
  (s, width) => {
    const lanes = Math.min(width, BLOCK);
    const parts = range(BLOCK / lanes).map((k) => k * lanes);
    loop(0, s.vertexCount, 1, (vertex) => {
      const totals = range(2).map(() => parts.map(() => variable('real', 0, lanes)));
      loop(s.start.at(vertex), s.start.at(vertex.plus(1)), 1, (slot) => {
        const valueAt = (at: Expr, part: number): Expr => s.state.at(at.times(BLOCK).plus(part), lanes);
        const jumps = parts.map((part) => valueAt(s.neighbour.at(slot), part).minus(valueAt(vertex, part)));
        totals.forEach((row, axis) =>
          row.forEach((total, k) => total.add(jumps[k].times(s.weights.at(slot.times(2).plus(axis))))),
        );
      });
      totals.forEach((row, axis) =>
        row.forEach((total, k) => s.gradient.set(vertex.times(2 * BLOCK).plus(axis * BLOCK + parts[k]), total.get())),
      );
    });
  },
);

/** The records of one vertex for each lane. */
function recordsAt(array: KernelArray, vertices: readonly Expr[], size: number): Expr[] {
  return range(size).map((k) => array.gather(vertices.map((vertex) => vertex.times(size).plus(k))));
}

function addToRecords(array: KernelArray, records: readonly Expr[], values: readonly Expr[]): void {
  records.forEach((record, lane) =>
    values.forEach((value, k) => array.add(record.times(values.length).plus(k), value.lane(lane))),
  );
}

function gradientsAt(s: Symbols<typeof FLOW>, vertices: readonly Expr[]): Vector[] {
  const slopes = recordsAt(s.gradient, vertices, 2 * BLOCK);
  return range(BLOCK).map((k) => [slopes[k], slopes[BLOCK + k]]);
}

/** For each lane's edge: its two vertices, then the vertices that continue its mesh line behind each. */
function edgeStencil(s: Symbols<typeof FLOW>, edge: Expr, lanes: number): Expr[][] {
  return range(4).map((k) => range(lanes).map((lane) => s.edgeVertices.at(edge.times(4).plus(4 * lane + k))));
}

interface VertexTerm {
  readonly vertices: Expr[];
  readonly q: Unknowns;
  readonly loss: Unknowns;
}

function eachVertexTerm(s: Symbols<typeof FLOW>, lanes: number, visit: (term: VertexTerm, curl: Expr) => void): void {
  loop(0, s.vertexCount, lanes, (first) => {
    const vertices = range(lanes).map((lane) => first.plus(lane));
    const [q, [, u, v]] = [recordsAt(s.state, vertices, BLOCK), gradientsAt(s, vertices)];
    const curl = v[0].minus(u[1]);
    const vertex = readRows(VERTEX_FIELDS, s.vertexTable, s.vertexStride, first, lanes);
    visit({ vertices, q, loss: vertexLoss(q, curl, vertex, s, s.inertia) }, curl);
  });
}

function eachOpenFaceTerm(s: Symbols<typeof FLOW>, visit: (term: VertexTerm) => void): void {
  loop(0, s.openCount, 1, (face) => {
    const vertices = [s.openVertices.at(face)];
    const q = recordsAt(s.state, vertices, BLOCK);
    visit({ vertices, q, loss: openFaceOutflow(q, readRows(OPEN_FACE_FIELDS, s.openTable, s.openStride, face, 1), s) });
  });
}

/** Adds each vertex's net outflow to `residual`. */
export const residualKernel = kernel('residual', 'f64', { ...FLOW, residual: 'f64 out' }, (s, width) => {
  const lanes = Math.min(width, MOST_LANES);
  const add = ({ vertices, loss }: VertexTerm): void => addToRecords(s.residual, vertices, loss);
  eachVertexTerm(s, lanes, add);
  eachOpenFaceTerm(s, add);
  loop(0, s.edgeCount, lanes, (index) => {
    const edge = readRows(EDGE_FIELDS, s.edgeTable, s.edgeStride, index, lanes);
    const stencil = edgeStencil(s, index, lanes);
    const [first, second, behindFirst, behindSecond] = stencil.map((vertices) => recordsAt(s.state, vertices, BLOCK));
    const [firstGradients, secondGradients] = [gradientsAt(s, stencil[0]), gradientsAt(s, stencil[1])];
    const side = (
      own: Unknowns,
      other: Unknowns,
      behind: Unknowns,
      gradients: Vector[],
      sign: number,
      line: Expr,
      free: Expr,
    ): Unknowns =>
      own.map((value, k) => {
        const ahead = other[k].minus(value);
        const byGradient = dot(gradients[k], [edge.spanX, edge.spanY])
          .times(2 * sign)
          .minus(ahead);
        return reconstruct(value, ahead, value.minus(behind[k]).times(line).plus(byGradient.times(free)));
      });
    const left = side(first, second, behindFirst, firstGradients, 1, edge.lineFirst, edge.gradientFirst);
    const right = side(second, first, behindSecond, secondGradients, -1, edge.lineSecond, edge.gradientSecond);
    const gradients = firstGradients.map((gradient, k) => midway(gradient, secondGradients[k]));
    edgeOutflow({ first, second, left, right, gradients }, edge, s).forEach((loss, end) =>
      addToRecords(s.residual, stencil[end], loss),
    );
  });
});

/**
 * A side of a face in the compact scheme. Going part of the way to the middle keeps enough of first order's
 * dissipation for an LU without pivoting, and is closer to the real scheme: it saves a third of the GMRES iterations.
 */
const compactSide = (own: Unknowns, other: Unknowns): Unknowns => plus(own, scaled(minus(other, own), 0.3));

/** Column-major, as the LU stores its blocks. */
const blockOf = (outputs: Unknowns, inputs: Unknowns): Expr[] => inputs.flatMap((input) => derivatives(outputs, input));

/**
 * The Jacobian of the residual's compact part, in which a face sees only its own two vertices, and of the
 * vorticity in the source. `blocks` must have a zero diagonal; `curlWeights` has four numbers for each edge.
 */
export const jacobianKernel = kernel(
  'jacobian',
  'f64',
  { ...FLOW, curlWeights: 'f64', curlSlope: 'f64 out', blocks: 'f32 out' },
  (s, width) => {
    const lanes = Math.min(width, 2);
    const addDiagonal = ({ vertices, q, loss }: VertexTerm): void => addToRecords(s.blocks, vertices, blockOf(loss, q));
    eachVertexTerm(s, lanes, (term, curl) => {
      addDiagonal(term);
      s.curlSlope.set(term.vertices[0], derivatives(term.loss, curl)[3]);
    });
    eachOpenFaceTerm(s, addDiagonal);
    loop(0, s.edgeCount, lanes, (index) => {
      const edge = readRows(EDGE_FIELDS, s.edgeTable, s.edgeStride, index, lanes);
      const edges = range(lanes).map((lane) => index.plus(lane));
      const ends = edgeStencil(s, index, lanes).slice(0, 2);
      const states = ends.map((vertices) => recordsAt(s.state, vertices, BLOCK));
      const [first, second] = states;
      const secondGradients = gradientsAt(s, ends[1]);
      const gradients = gradientsAt(s, ends[0]).map((gradient, k) => midway(gradient, secondGradients[k]));
      const curlWeights = recordsAt(s.curlWeights, edges, 4);
      const [left, right] = [compactSide(first, second), compactSide(second, first)];
      edgeOutflow({ first, second, left, right, gradients }, edge, s).forEach((outflow, end) => {
        const [own, other] = [states[end], states[1 - end]];
        const curl = other[2]
          .minus(own[2])
          .times(curlWeights[2 * end])
          .minus(other[1].minus(own[1]).times(curlWeights[2 * end + 1]));
        const loss = [...outflow.slice(0, 3), outflow[3].plus(curl.times(s.curlSlope.gather(ends[end])))];
        addToRecords(s.blocks, ends[end], blockOf(loss, own));
        const offDiagonal = blockOf(loss, other);
        edges.forEach((at, lane) => {
          const start = s.vertexCount
            .plus(at.times(2))
            .plus(end)
            .times(BLOCK * BLOCK);
          offDiagonal.forEach((entry, k) => s.blocks.set(start.plus(k), entry.lane(lane)));
        });
      });
    });
  },
);

export const stepKernel = kernel(
  'step',
  'f64',
  { size: 'int', length: 'real', state: 'f64', direction: 'f32', moved: 'f64 out' },
  (s, lanes) => {
    loop(0, s.size, lanes, (k) => s.moved.set(k, s.state.at(k, lanes).plus(s.direction.at(k, lanes).times(s.length))));
  },
);

/** weight · (a·first + b·second + c·shift·direction) */
export const weighKernel = kernel(
  'weigh',
  'f64',
  {
    size: 'int',
    a: 'real',
    b: 'real',
    c: 'real',
    first: 'f64',
    second: 'f64',
    shift: 'f64',
    direction: 'f32',
    weight: 'f64',
    result: 'f32 out',
  },
  (s, width) => {
    const lanes = Math.min(width, MOST_LANES);
    loop(0, s.size, lanes, (k) => {
      const terms = [s.first.at(k, lanes), s.second.at(k, lanes), s.shift.at(k, lanes).times(s.direction.at(k, lanes))];
      s.result.set(k, dot(terms, [s.a, s.b, s.c]).times(s.weight.at(k, lanes)));
    });
  },
);
