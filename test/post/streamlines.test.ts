import { expect, test } from 'vitest';
import { traceStreamlines, type VelocityAt } from '../../solver/post/streamlines.ts';

const WINDOW = { left: -3, right: 3, bottom: -2, top: 2 };
const spread = (values: number[]) => Math.max(...values) - Math.min(...values);

test('lines round a cylinder keep their stream function, and stay out of it', () => {
  const potentialFlow: VelocityAt = (x, y) => {
    const squared = x * x + y * y;
    return squared < 1 ? undefined : [1 - (x * x - y * y) / squared ** 2, (-2 * x * y) / squared ** 2];
  };
  const lines = traceStreamlines(potentialFlow, WINDOW, 0.2);
  expect(lines.length).toBeGreaterThanOrEqual(20);
  for (const { x, y } of lines) {
    expect(spread(Array.from(x, (_, i) => y[i] * (1 - 1 / (x[i] ** 2 + y[i] ** 2))))).toBeLessThan(2e-3);
    expect(Math.min(...x.map((_, i) => Math.hypot(x[i], y[i])))).toBeGreaterThanOrEqual(1);
  }
});

test('a closed eddy, which no line from upstream enters, gets loops that go round once', () => {
  const loops = traceStreamlines((x, y) => [-y, x], WINDOW, 0.2).filter(({ x, y }) => Math.hypot(x[0], y[0]) < 1.9);
  const closed = loops.filter(({ x, y }) => Math.hypot(x[0] - x.at(-1)!, y[0] - y.at(-1)!) < 0.1);
  expect(closed.length).toBeGreaterThan(2);
  for (const { x, y } of closed) expect((x.length * 0.04) / (2 * Math.PI * Math.hypot(x[0], y[0]))).toBeLessThan(1.2);
});

test('still air has no lines', () => {
  expect(traceStreamlines(() => [0, 0], WINDOW, 0.2)).toEqual([]);
});
