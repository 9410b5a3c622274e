import { abs, type Expr, lift, min, range, sum } from '../kernel/expression.ts';
import { hoisted, kernel, type KernelArray, loop, variable } from '../kernel/kernel.ts';
import { copy, flushed, invert, Matrix, multiply, rowTimesTall, subtractRowTimesWide, wholeVectors } from './dense.ts';
import { BLOCK, FRONT_FIELDS, PANEL } from './fronts.ts';

// A front holds the transpose [D U; L E] of its part of the matrix. Each panel of pivots keeps X = D⁻¹U in `upper`,
// keeps D⁻¹ and L in `lower`, and leaves E − LX. `lower` is filled from its end, so both sweeps read memory forwards.

type Front = Record<(typeof FRONT_FIELDS)[number], Expr>;

function readFront(fronts: KernelArray, index: Expr): Front {
  const fields = FRONT_FIELDS.map((field, k) => [field, hoisted(fronts.at(index.times(FRONT_FIELDS.length).plus(k)))]);
  return Object.fromEntries(fields) as Front;
}

function panelAt(front: Front, first: Expr): { width: Expr; next: Expr; rest: Expr } {
  const width = hoisted(min(front.pivotRows.minus(first), PANEL));
  return { width, next: hoisted(first.plus(width)), rest: hoisted(front.rows.minus(first).minus(width)) };
}

/** Visits the front's vertices between two of its rows, with each one's position in the plan's lists. */
function eachVertex(front: Front, from: Expr | number, to: Expr, visit: (row: Expr, member: Expr) => void): void {
  const [first, last] = [from, to].map((row) => lift(row, 'int').over(BLOCK));
  loop(first, last, 1, (k) => visit(hoisted(k.times(BLOCK)), hoisted(front.vertices.plus(k))));
}

export const factorKernel = kernel(
  'factorFronts',
  'f32',
  {
    frontCount: 'int',
    vertexCount: 'int',
    lowerSize: 'int',
    fronts: 'i32',
    unknowns: 'i32',
    parentRows: 'i32',
    children: 'i32',
    entries: 'i32',
    blocks: 'f32',
    shift: 'f64',
    free: 'f64',
    unitRow: 'f32',
    rowScale: 'f32 out',
    work: 'f32 out',
    pivots: 'f32 out',
    upper: 'f32 out',
    lower: 'f32 out',
  },
  (s, lanes) => {
    loop(0, s.vertexCount, 1, (vertex) => {
      const first = vertex.times(BLOCK);
      const columns = range(BLOCK).map((k) => abs(s.blocks.at(first.plus(k).times(BLOCK), BLOCK)));
      s.rowScale.set(first, s.free.at(first, BLOCK).over(sum(columns).plus(s.shift.at(first, BLOCK)).plus(1e-30)));
    });

    function assemble(front: Front, matrix: Matrix): void {
      loop(front.place, matrix.index(front.rows, 0), lanes, (index) => s.work.set(index, 0, lanes));
      loop(front.entriesStart, front.entriesEnd, 3, (entry) => {
        const [source, target, row] = range(3).map((k) => s.entries.at(entry.plus(k)));
        const scale = s.rowScale.at(row, BLOCK);
        for (const k of range(BLOCK)) matrix.set(k, target, s.blocks.at(source.plus(k * BLOCK), BLOCK).times(scale));
      });
      eachVertex(front, 0, front.pivotRows, (row, member) => {
        for (const k of range(BLOCK)) {
          const unknown = s.unknowns.at(member).plus(k);
          const held = lift(1).minus(s.free.at(unknown));
          matrix.add(row.plus(k), row.plus(k), s.shift.at(unknown).times(s.rowScale.at(unknown)).plus(held));
        }
      });
      loop(front.childrenStart, front.childrenEnd, 1, (slot) => {
        const child = readFront(s.fronts, s.children.at(slot));
        eachVertex(child, child.pivotRows, child.rows, (row, rowMember) => {
          const from = range(BLOCK).map((k) => new Matrix(s.work, child.place, child.stride).from(row.plus(k), 0));
          const to = range(BLOCK).map((k) => matrix.from(s.parentRows.at(rowMember).plus(k), 0));
          eachVertex(child, child.pivotRows, child.rows, (column, member) => {
            for (const k of range(BLOCK)) to[k].add(0, s.parentRows.at(member), from[k].at(0, column, BLOCK));
          });
        });
      });
    }

    const upperEnd = variable('int', 0);
    const lowerStart = variable('int', s.lowerSize);
    const pivots = new Matrix(s.pivots, lift(0, 'int'), PANEL);
    loop(0, s.frontCount, 1, (index) => {
      const front = readFront(s.fronts, index);
      const matrix = new Matrix(s.work, front.place, front.stride);
      assemble(front, matrix);
      loop(0, front.pivotRows, PANEL, (first) => {
        const { width, next, rest } = panelAt(front, first);
        const upper = new Matrix(s.upper, upperEnd.get(), hoisted(wholeVectors(rest, lanes)));
        upperEnd.set(upper.index(width, 0));
        lowerStart.add(width.times(width.plus(rest)).negated());
        const inverse = new Matrix(s.lower, lowerStart.get(), width);
        const lower = inverse.from(width, 0);

        copy(matrix.from(first, first), pivots, width, width, lanes);
        invert(pivots, width, s.unitRow, lanes);
        copy(pivots, inverse, width, width, BLOCK);
        copy(matrix.from(next, first), lower, rest, width, BLOCK);
        multiply(
          [pivots, matrix.from(first, next), upper],
          { rows: width, inner: width, columns: rest },
          lanes,
          (tile, row, column, product) => tile.set(row, column, flushed(product)),
        );
        multiply(
          [lower, upper, matrix.from(next, next)],
          { rows: rest, inner: width, columns: rest },
          lanes,
          (tile, row, column, product) => tile.add(row, column, product.negated()),
        );
      });
    });
  },
);

export const solveKernel = kernel(
  'solveFronts',
  'f32',
  {
    frontCount: 'int',
    vertexCount: 'int',
    fronts: 'i32',
    unknowns: 'i32',
    rowScale: 'f32',
    upper: 'f32',
    lower: 'f32',
    rightSide: 'f32',
    rightScale: 'f32',
    line: 'f32 out',
    pivots: 'f32 out',
    solution: 'f32 out',
  },
  (s, lanes) => {
    loop(0, s.vertexCount.times(BLOCK), lanes, (k) => {
      s.solution.set(k, s.rightSide.at(k, lanes).times(s.rightScale.at(k, lanes)).times(s.rowScale.at(k, lanes)));
    });
    const line = new Matrix(s.line, lift(0, 'int'), 0);
    const [remainder, solved] = [0, PANEL].map((origin) => new Matrix(s.pivots, lift(origin, 'int'), 0));
    const gather = (front: Front): void =>
      eachVertex(front, 0, front.rows, (row, member) => line.set(0, row, s.solution.at(s.unknowns.at(member), BLOCK)));
    const scatter = (front: Front, rows: Expr): void =>
      eachVertex(front, 0, rows, (row, member) =>
        s.solution.set(s.unknowns.at(member), flushed(line.at(0, row, BLOCK))),
      );

    const position = variable('int', 0);
    loop(0, s.frontCount, 1, (index) => {
      const front = readFront(s.fronts, index);
      gather(front);
      loop(0, front.pivotRows, PANEL, (first) => {
        const { width, next, rest } = panelAt(front, first);
        const upper = new Matrix(s.upper, position.get(), hoisted(wholeVectors(rest, lanes)));
        position.set(upper.index(width, 0));
        subtractRowTimesWide([line.from(0, first), upper, line.from(0, next)], { rows: width, columns: rest }, lanes);
      });
      scatter(front, front.rows);
    });

    position.set(0);
    loop(0, s.frontCount, 1, (fromLast) => {
      const front = readFront(s.fronts, s.frontCount.minus(fromLast).minus(1));
      gather(front);
      const lastPanel = hoisted(wholeVectors(front.pivotRows, PANEL).minus(PANEL));
      loop(0, front.pivotRows, PANEL, (back) => {
        const first = hoisted(lastPanel.minus(back));
        const { width, next, rest } = panelAt(front, first);
        const inverse = new Matrix(s.lower, position.get(), width);
        position.set(inverse.index(width.plus(rest), 0));
        rowTimesTall(
          [line.from(0, next), inverse.from(width, 0)],
          { rows: rest, columns: width },
          lanes,
          (column, product) => remainder.set(0, column, line.at(0, first.plus(column), lanes).minus(product)),
        );
        rowTimesTall([remainder, inverse], { rows: width, columns: width }, lanes, (column, product) =>
          solved.set(0, column, product),
        );
        loop(0, width, BLOCK, (column) => line.set(0, first.plus(column), solved.at(0, column, BLOCK)));
      });
      scatter(front, front.pivotRows);
    });
  },
);
