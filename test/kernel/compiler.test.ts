import { describe, expect, it } from 'vitest';
import { derivatives } from '../../solver/kernel/derivative.ts';
import { abs, exp, log, max, min, pow, range, select, sqrt } from '../../solver/kernel/expression.ts';
import { buildProgram, kernel, loop, overlappedLoop, variable } from '../../solver/kernel/kernel.ts';
import { backends } from '../backends.ts';

const FUNCTIONS = [
  { name: 'exp', build: (x) => exp(x.negated()), value: (x) => Math.exp(-x), slope: (x) => -Math.exp(-x) },
  { name: 'log', build: log, value: Math.log, slope: (x) => 1 / x },
  { name: 'pow', build: (x) => pow(x, 1 / 6), value: (x) => x ** (1 / 6), slope: (x) => x ** (-5 / 6) / 6 },
  {
    name: 'quotient',
    build: (x) => sqrt(x).over(x.plus(2)),
    value: (x) => Math.sqrt(x) / (x + 2),
    slope: (x) => (2 - x) / (2 * Math.sqrt(x) * (x + 2) ** 2),
  },
  {
    name: 'branches',
    build: (x) => select(x.lessThan(3), abs(x.minus(1)), min(max(x.squared(), 20), 100)),
    value: (x) => (x < 3 ? Math.abs(x - 1) : Math.min(Math.max(x * x, 20), 100)),
    slope: (x) => (x < 3 ? Math.sign(x - 1) : x * x > 20 && x < 10 ? 2 * x : 0),
  },
];

describe.each(backends)('the $name back end', (backend) => {
  const { arena } = backend;

  describe.each([
    { precision: 'f64', tolerance: 1e-13, scalar: false },
    { precision: 'f64', tolerance: 1e-13, scalar: true },
    { precision: 'f32', tolerance: 1e-5, scalar: false },
  ])('in $precision (scalar: $scalar)', ({ precision, tolerance, scalar }) => {
    it.each(FUNCTIONS)('evaluates and differentiates $name', ({ build, value, slope }) => {
      const x = arena.f64(range(64).map((k) => Math.fround(1e-4 * 1.22 ** k)));
      const [y, dy] = [arena.f64(64), arena.f64(64)];
      const table = kernel('table', precision, { x: 'f64', y: 'f64 out', dy: 'f64 out' }, (s, width) => {
        const lanes = scalar ? 1 : width;
        loop(0, 64, lanes, (k) => {
          const input = s.x.at(k, lanes);
          s.y.set(k, build(input));
          s.dy.set(k, derivatives([build(input)], input)[0]);
        });
      });
      backend.compile(table)({ x, y, dy });
      x.forEach((input, k) => {
        expect(Math.abs(y[k] - value(input))).toBeLessThanOrEqual(tolerance * Math.abs(value(input)));
        expect(Math.abs(dy[k] - slope(input))).toBeLessThanOrEqual(10 * tolerance * Math.abs(slope(input)));
      });
    });
  });

  it.each([
    [0, 0],
    [16, 32],
    [16, 96],
    [0, 128],
  ])('overlaps the turns from %i to %i, and touches nothing else', (start, end) => {
    const squares = kernel('squares', 'f32', { start: 'int', end: 'int', x: 'f32', y: 'f32 out' }, (s, lanes) =>
      overlappedLoop(s.start, s.end, lanes, (k) => s.y.set(k, s.x.at(k, lanes).squared().plus(1))),
    );
    const [x, y] = [arena.f32(range(192)), arena.f32(192)];
    backend.compile(squares)({ start, end, x, y });
    expect([...y]).toEqual(range(192).map((k) => (k >= start && k < end ? k * k + 1 : 0)));
  });

  // A bound that swallowed a NaN would hide a run's divergence.
  it.each(['f32', 'f64'])('keeps a NaN through a bound in %s', (precision) => {
    const bounded = kernel('bounded', precision, { x: precision, y: `${precision} out` }, (s, lanes) =>
      loop(0, 16, lanes, (k) => s.y.set(k, min(max(s.x.at(k, lanes), -1), 1))),
    );
    const [x, y] = [arena[precision]([NaN, -3, 0.5, Infinity, ...Array(12).fill(0)]), arena[precision](16)];
    backend.compile(bounded)({ x, y });
    expect([...y.subarray(0, 4)]).toEqual([NaN, -1, 0.5, 1]);
  });

  it('runs nested loops with gathers, running totals and reads after writes', () => {
    const rowSums = kernel(
      'rowSums',
      'f64',
      { rows: 'int', scale: 'real', start: 'i32', column: 'i32', x: 'f32', y: 'f64 out' },
      (s) => {
        loop(0, s.rows, 1, (row) => {
          const total = variable('real', s.y.at(row));
          loop(s.start.at(row), s.start.at(row.plus(1)), 1, (k) => total.add(s.x.at(s.column.at(k)).times(s.scale)));
          s.y.set(row.plus(1), total.get());
        });
      },
    );
    const y = arena.f64(4);
    backend.compile(rowSums)({
      rows: 3,
      scale: 2,
      start: arena.i32([0, 2, 2, 3]),
      column: arena.i32([2, 0, 1]),
      x: arena.f32([1, 10, 100]),
      y,
    });
    expect([...y]).toEqual([0, 202, 202, 222]);
  });
});

describe('a program', () => {
  const operationsOf = (body) =>
    buildProgram(kernel('f', 'f64', { a: 'real', b: 'real', y: 'f64 out' }, body), 16).body.map(
      (step) => step.operation,
    );

  it('computes a repeated subexpression once and folds constants', () => {
    const operations = operationsOf(({ a, b, y }) =>
      y.set(
        0,
        sqrt(a.plus(b))
          .plus(sqrt(b.plus(a.times(1))))
          .plus(a.times(0)),
      ),
    );
    expect(operations.filter((operation) => operation === 'sqrt')).toHaveLength(1);
    expect(operations).not.toContain('multiply');
  });

  it('refuses a value used outside its loop', () => {
    let escaped;
    const leak = ({ y }) => {
      loop(0, 2, 1, (k) => (escaped = k));
      y.set(escaped, 1);
    };
    expect(() => operationsOf(leak)).toThrow(/outside the loop/);
  });
});
