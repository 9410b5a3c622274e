import { expect, test } from 'vitest';
import { polarPlots } from '../../renderer/results/polar-plots.ts';
import { secondsLeft } from '../../renderer/runs/live.ts';

test('averaged and failed points stand apart from the converged line', () => {
  const solved = { cd: 0.01, cdPressure: 0.002, cdFriction: 0.008, cm: -0.05 };
  const points = [
    { ...solved, alpha: 0, status: 'converged', cl: 0.25 },
    { alpha: 10, status: 'failed', cl: null, cd: null, cm: null, reason: 'It diverged.' },
    { ...solved, alpha: 20, status: 'averaged', cl: 1, clSpread: 0.25 },
  ];
  const run = { id: 'run', colour: 3, entry: { section: { name: 'Wing' } }, settings: { re: 1e6 }, points };
  const [lift, drag] = polarPlots([run as never], []);
  const drawn = lift.curves.map(({ style, points }) => [style, points.filter(([x]) => x !== null).flat()]);
  expect(drawn).toEqual([
    [undefined, [20, 0.75, 20, 1.25]],
    ['line and markers', [0, 0.25]],
    ['flagged', [20, 1]],
  ]);
  expect(lift.failures).toMatchObject([{ x: 10, colour: 3, details: { target: { runId: 'run', alpha: 10 } } }]);
  expect(drag.failures).toEqual([]);
});

test('the time left follows the pace so far, and grows when a point is overdue', () => {
  const live = { phase: 'Solving', traces: [], angles: 5, solvingSince: 0, finishTimes: [1000, 2000] } as const;
  expect(secondsLeft({ ...live, finishTimes: [] }, 500)).toBeUndefined();
  expect(secondsLeft(live, 2000)).toBe(3);
  expect(secondsLeft(live, 2400)).toBeCloseTo(2.6);
  expect(secondsLeft(live, 30_000)).toBeGreaterThan(20);
});
