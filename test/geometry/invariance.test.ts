import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeSection } from '../../solver/geometry/measure.ts';
import { startAt, toPoints, type Point } from '../../solver/geometry/points.ts';
import { randomHornedSection } from './horned-ice.ts';
import { gapBetween, halfThickness, moved, outlineOf, read, rows, section } from './shapes.ts';

const SEEDED = { seed: 20240607, numRuns: 60 };
const within = (min: number, max: number) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);

const contours = fc
  .record({
    intervals: fc.integer({ min: 10, max: 150 }),
    thickness: within(0.03, 0.4),
    camber: within(-0.06, 0.06),
    gap: fc.constantFrom(0, 0.002, 0.02, 0.1),
  })
  .map(({ intervals, thickness, camber, gap }) => {
    const half = (x: number) => halfThickness(x, thickness) + (gap / 2 - halfThickness(1, thickness)) * x ** 2;
    const points = section(intervals, half, (x) => 4 * camber * x * (1 - x));
    return gap === 0 ? points.slice(0, -1) : points;
  });
const orders = fc.record({ start: within(0, 0.999), reversed: fc.boolean(), closed: fc.boolean() });

function reorder(
  points: readonly Point[],
  { start, reversed, closed }: { start: number; reversed: boolean; closed: boolean },
) {
  const loop = startAt(reversed ? points.toReversed() : points, Math.floor(start * points.length));
  return closed ? [...loop, loop[0]] : loop;
}

test('moving, scaling, reversing and restarting a contour leave its geometry unchanged', async () => {
  const places = fc.record({
    scale: within(0.4, 3.3).map((power) => 10 ** power + 2),
    dx: within(-3, 3),
    dy: within(-3, 3),
  });
  const property = fc.asyncProperty(contours, orders, places, async (points, order, { scale, dx, dy }) => {
    fc.pre(Math.abs(scale * (1 + dx) - 100) > 1);
    const plain = await read(rows(points, 12));
    const changed = await read(rows(moved(reorder(points, order), scale, dx * scale, dy * scale), 12));
    expect(changed.referenceChord / scale).toBeCloseTo(1, 6);
    expect(changed.elements[0].bluntTrailingEdge).toBe(plain.elements[0].bluntTrailingEdge);
    expect(changed.elements[0].y[0]).toBeCloseTo(plain.elements[0].y[0], 6);
    expect(changed.momentCentre[0]).toBeCloseTo(0.25, 6);
    expect(gapBetween(outlineOf(plain), outlineOf(changed))).toBeLessThan(2e-6);
  });
  await fc.assert(property, SEEDED);
});

test('mirroring a contour mirrors its outline and negates its camber', async () => {
  const mirror = (points: readonly Point[]) => points.map(({ x, y }) => ({ x, y: -y }));
  const property = fc.asyncProperty(contours, async (points) => {
    const [plain, mirrored] = await Promise.all([points, mirror(points)].map((each) => read(rows(each, 12))));
    expect(gapBetween(mirror(outlineOf(plain)), outlineOf(mirrored))).toBeLessThan(2e-6);
    expect(describeSection(mirrored).elements[0].camber).toBeCloseTo(-describeSection(plain).elements[0].camber, 6);
  });
  await fc.assert(property, SEEDED);
});

test('rounded and iced contours do not depend on their order either', async () => {
  const awkward = fc.oneof(
    fc.integer({ min: 200, max: 900 }).map((intervals) => ({ points: section(intervals), digits: 4 })),
    fc.nat(1000).map((seed) => ({ points: toPoints(randomHornedSection(seed).elements[0]), digits: 7 })),
  );
  const property = fc.asyncProperty(awkward, orders, async ({ points, digits }, order) => {
    const [plain, changed] = await Promise.all(
      [points, reorder(points, order)].map((each) => read(rows(each, digits))),
    );
    expect(changed.referenceChord).toBe(1);
    expect(changed.elements).toEqual(plain.elements);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 16 });
});
