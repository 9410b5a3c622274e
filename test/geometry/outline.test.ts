import { expect, test } from 'vitest';
import { traceOutline } from '../../solver/geometry/outline.ts';
import { cyclic, DEGREE, distance, toPoints, turnsOf, type Point } from '../../solver/geometry/points.ts';
import { crossingsOf, elementOf, gapBetween, halfThickness, outlineOf, read, rows, section } from './shapes.ts';

const trace = (points: readonly Point[], blunt: boolean) => traceOutline(elementOf(points, blunt));
const cornersOf = (points: readonly Point[], blunt: boolean) => {
  const { x, y, corners } = trace(points, blunt);
  return corners.map((i) => [x[i], y[i]].map((value) => Number(value.toFixed(6)) + 0));
};
const curvatures = (loop: readonly Point[]) =>
  turnsOf(loop).map(
    (angle, i) => (2 * angle) / (distance(cyclic(loop, i - 1), loop[i]) + distance(loop[i], cyclic(loop, i + 1))),
  );

const TABLE_STATIONS = [0.0125, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1];

test.each([0.03, 0.06, 0.12, 0.24])('a table of 35 ordinates gives back a round nose, at thickness %f', (thickness) => {
  const side = (sign: number) => TABLE_STATIONS.map((x) => ({ x, y: sign * halfThickness(x, thickness) }));
  const outline = trace([...side(1).reverse(), { x: 0, y: 0 }, ...side(-1)], true);
  const points = toPoints(outline);
  expect(outline.corners).toEqual([0, points.length - 1]);
  expect(
    gapBetween(
      points,
      section(2000, (x) => halfThickness(x, thickness)),
    ),
  ).toBeLessThan(1e-3 * thickness);
  const noseRadius = 1 / Math.max(...curvatures(points).slice(1, -1));
  expect(Math.abs(noseRadius / (1.1019 * thickness ** 2) - 1)).toBeLessThan(0.1);
});

test('segments are short, turn little, and pass through the given points', () => {
  const given = section(30);
  const points = toPoints(trace(given, true));
  expect(Math.max(...turnsOf(points).slice(1, -1).map(Math.abs))).toBeLessThan(0.33 * DEGREE);
  expect(Math.max(...points.slice(1).map((point, i) => distance(points[i], point)))).toBeLessThanOrEqual(0.002);
  expect(points.length).toBeLessThan(3000);
  expect(points).toEqual(expect.arrayContaining(given));
});

test('a symmetric section stays symmetric when no point is given at its nose', () => {
  const points = toPoints(trace(section(12).toSpliced(12, 1), true));
  expect(
    gapBetween(
      points,
      points.map(({ x, y }) => ({ x, y: -y })),
    ),
  ).toBeLessThan(1e-6);
});

test('a circle has no corner and one curvature', () => {
  const circle = Array.from({ length: 24 }, (_, i) => ({
    x: Math.cos((i * Math.PI) / 12) / 2,
    y: Math.sin((i * Math.PI) / 12) / 2,
  }));
  const outline = trace(circle, false);
  expect(outline.corners).toEqual([]);
  for (const curvature of curvatures(toPoints(outline))) expect(Math.abs(curvature - 2)).toBeLessThan(0.03);
});

test('wedge noses, ridges and square plates keep their corners', () => {
  const biconvex = section(10, (x) => 0.2 * x * (1 - x)).slice(0, -1);
  expect(cornersOf(biconvex, false)).toEqual([
    [1, 0],
    [0, 0],
  ]);
  const diamond = section(10, (x) => 0.1 * Math.min(x, 1 - x)).slice(0, -1);
  expect(cornersOf(diamond, false)).toEqual([
    [1, 0],
    [0.5, 0.05],
    [0, 0],
    [0.5, -0.05],
  ]);
  const plate = [1, -1].flatMap((sign) =>
    [0, 1, 2, 3, 4, 5].map((i) => ({ x: sign > 0 ? 1 - i / 5 : i / 5, y: sign * 0.005 })),
  );
  expect(cornersOf(plate, true)).toEqual([
    [1, 0.005],
    [0, 0.005],
    [0, -0.005],
    [1, -0.005],
  ]);
});

test('a cove given by its corners alone has straight walls', () => {
  const front = section(30).filter(({ x, y }) => y >= 0 || x < 0.7);
  const lip = front.at(-1)!;
  const cove = [
    { x: lip.x, y: 0.02 },
    { x: 1, y: 0 },
  ];
  const outline = trace([...front, ...cove], true);
  expect(outline.corners).toHaveLength(4);
  for (const { x } of toPoints(outline).slice(outline.corners[1], outline.corners[2])) expect(x).toBeCloseTo(lip.x, 12);
});

test.each([6, 9, 14, 25])('the sides of a cambered cusp do not cross, with %i points a side', (intervals) => {
  for (const power of [2, 3, 4]) {
    const upper = section(
      intervals,
      (x) => 0.1 * Math.sqrt(x) * (1 - x) ** power,
      (x) => 0.3 * x ** 3 * (1 - x),
    );
    expect(crossingsOf(toPoints(trace(upper.slice(0, -1), false)))).toEqual([]);
  }
});

test('a spline that would swing through the other side is drawn in', () => {
  const stations = [1, 0.9, 0.5, 0.12, 0.1, 0.06, 0.02, 0];
  const heights = [0.001, 0.001, 0.001, 0.004, 0.008, 0.016, 0.012, 0];
  const upper = stations.map((x, i) => ({ x, y: heights[i] }));
  const lower = upper
    .slice(0, -1)
    .reverse()
    .map(({ x, y }) => ({ x, y: -y }));
  expect(crossingsOf(toPoints(trace([...upper, ...lower], true)))).toEqual([]);
});

test.each([
  [1000, 4],
  [150, 4],
  [300, 3],
  [2500, 6],
  [10000, 4],
])('rounding leaves no noise in curvature, with %i points a side and %i decimals', async (intervals, digits) => {
  const smoothed = await read(rows(section(intervals), digits));
  const points = outlineOf(smoothed);
  expect(smoothed.notes.join()).toMatch(/Smoothed rounding noise/);
  expect(traceOutline(smoothed.elements[0]).corners).toHaveLength(2);
  expect(gapBetween(points, section(2000))).toBeLessThan(10 ** -digits + 1e-6);
  const errors = curvatures(points).flatMap((curvature, i) => {
    const { x } = points[i];
    if (x < 0.2 || x > 0.99) return [];
    const [slope, bend] = [
      (halfThickness(x + 1e-4) - halfThickness(x - 1e-4)) / 2e-4,
      (halfThickness(x + 1e-4) - 2 * halfThickness(x) + halfThickness(x - 1e-4)) / 1e-8,
    ];
    return [Math.abs(curvature + bend / (1 + slope ** 2) ** 1.5)];
  });
  expect(Math.max(...errors)).toBeLessThan(digits === 3 ? 0.5 : 0.1);
});

test('points with enough digits for their spacing are not moved', async () => {
  const given = section(60).map(({ x, y }) => ({ x: Number(x.toFixed(5)), y: Number(y.toFixed(5)) + 0 }));
  expect(toPoints((await read(rows(given, 5))).elements[0])).toEqual(given);
});
