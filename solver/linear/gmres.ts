import type { Backend } from '../kernel/backend.ts';
import { range, sum } from '../kernel/expression.ts';
import { kernel, loop, variable } from '../kernel/kernel.ts';

const dotKernel = kernel('dot', 'f32', { size: 'int', a: 'f32', b: 'f32', result: 'f64 out' }, (s, lanes) => {
  const total = variable('real', 0, lanes);
  loop(0, s.size, lanes, (k) => total.add(s.a.at(k, lanes).times(s.b.at(k, lanes))));
  const vector = total.get();
  s.result.set(0, sum(range(lanes).map((lane) => vector.lane(lane))));
});

const combineKernel = kernel(
  'combine',
  'f32',
  { size: 'int', keep: 'real', scale: 'real', x: 'f32', y: 'f32 out' },
  (s, lanes) => {
    loop(0, s.size, lanes, (k) => s.y.set(k, s.y.at(k, lanes).times(s.keep).plus(s.x.at(k, lanes).times(s.scale))));
  },
);

export interface LinearSystem {
  precondition(vector: Float32Array, result: Float32Array): void;
  multiply(vector: Float32Array, result: Float32Array): void;
}

/**
 * Flexible GMRES without restarts (Saad, SIAM J. Sci. Comput. 14, 1993), preconditioned on the right.
 * Single precision is enough for the two digits that a Newton step asks of it.
 */
export class Gmres {
  private readonly basis: Float32Array[] = [];
  private readonly directions: Float32Array[] = [];
  private readonly dot: (a: Float32Array, b: Float32Array) => number;
  /** y ← keep·y + scale·x */
  private readonly combine: (y: Float32Array, keep: number, x: Float32Array, scale: number) => void;

  constructor(
    private readonly backend: Backend,
    private readonly size: number,
  ) {
    const [dot, combine] = [backend.compile(dotKernel), backend.compile(combineKernel)] as const;
    const result = backend.arena.f64(1);
    this.dot = (a, b) => (dot({ size, a, b, result }), result[0]);
    this.combine = (y, keep, x, scale) => combine({ size, keep, scale, x, y });
  }

  norm(vector: Float32Array): number {
    return Math.sqrt(this.dot(vector, vector));
  }

  /** `reduction` is the residual left, over the right side's norm; it is NaN if the operators broke down. */
  solve(
    system: LinearSystem,
    rightSide: Float32Array,
    solution: Float32Array,
    { tolerance, mostIterations }: { tolerance: number; mostIterations: number },
  ): { iterations: number; reduction: number } {
    const vectorOf = (list: Float32Array[], k: number): Float32Array => (list[k] ??= this.backend.arena.f32(this.size));
    const initial = this.norm(rightSide);
    solution.fill(0);
    if (initial === 0) return { iterations: 0, reduction: 0 };
    this.combine(vectorOf(this.basis, 0).fill(0), 0, rightSide, 1 / initial);

    const columns: number[][] = [];
    const rotations: { cos: number; sin: number }[] = [];
    const residual = [1];
    let k = 0;
    for (; k < mostIterations && Math.abs(residual[k]) > tolerance; k++) {
      const [direction, next] = [vectorOf(this.directions, k), vectorOf(this.basis, k + 1)];
      system.precondition(this.basis[k], direction);
      system.multiply(direction, next);
      const column: number[] = [];
      for (let i = 0; i <= k; i++) {
        column[i] = this.dot(next, this.basis[i]);
        this.combine(next, 1, this.basis[i], -column[i]);
      }
      const length = this.norm(next);
      if (length > 0) this.combine(next, 1 / length, rightSide, 0);

      rotations.forEach(({ cos, sin }, i) => {
        [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
      });
      const diagonal = Math.hypot(column[k], length);
      const [cos, sin] = [column[k] / diagonal, length / diagonal];
      rotations.push({ cos, sin });
      column[k] = diagonal;
      columns.push(column);
      [residual[k], residual[k + 1]] = [cos * residual[k], -sin * residual[k]];
    }

    const reduction = Math.abs(residual[k]);
    for (let i = k - 1; i >= 0; i--) {
      const weight = residual[i] / columns[i][i];
      for (let row = 0; row < i; row++) residual[row] -= weight * columns[i][row];
      this.combine(solution, 1, this.directions[i], weight * initial);
    }
    return { iterations: k, reduction };
  }
}
