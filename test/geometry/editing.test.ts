import { describe, expect, test } from 'vitest';
import { combineSections, placeElement } from '../../solver/geometry/elements.ts';
import { deflectFlap } from '../../solver/geometry/flap.ts';
import { trailingEdgeOf } from '../../solver/geometry/measure.ts';
import { nacaSection } from '../../solver/geometry/naca.ts';
import { traceOutline } from '../../solver/geometry/outline.ts';
import { DEGREE, signedArea } from '../../solver/geometry/points.ts';
import { crossingsOf, halfThickness, NACA_AREA, outlineOf } from './shapes.ts';

const clean = nacaSection('naca0012');

describe('a plain flap', () => {
  test.each([0.2, 3, 10, -25, 60, 90])(
    'at %f degrees swings the trailing edge about the hinge and leaves the rest',
    (angle) => {
      for (const closedTrailingEdge of [false, true]) {
        const flapped = deflectFlap(nacaSection('naca0012', { closedTrailingEdge }), { hingeX: 0.7, angle });
        const tail = trailingEdgeOf(flapped.elements[0]);
        expect(tail.x).toBeCloseTo(0.7 + 0.3 * Math.cos(angle * DEGREE), 7);
        expect(tail.y).toBeCloseTo(-0.3 * Math.sin(angle * DEGREE), 7);
        expect(flapped).toMatchObject({ referenceChord: 1, momentCentre: [0.25, 0] });
        expect(crossingsOf(outlineOf(flapped))).toEqual([]);
        if (closedTrailingEdge) continue;
        const front = outlineOf(flapped).filter(({ x }) => x > 0.01 && x < 0.6);
        expect(Math.max(...front.map(({ x, y }) => Math.abs(Math.abs(y) - halfThickness(x))))).toBeLessThan(3e-6);
      }
    },
  );

  test('has a round knee outside and one corner inside', () => {
    const flapped = deflectFlap(clean, { hingeX: 0.7, angle: 20 });
    const { corners, y } = traceOutline(flapped.elements[0]);
    expect(corners).toHaveLength(3);
    expect(y[corners[1]]).toBeLessThan(0);
    // The sector that opens above all but equals the wedge that is lost below.
    expect(signedArea(outlineOf(flapped))).toBeCloseTo(0.12 * NACA_AREA, 4);
  });

  test('turns about a hinge on the surface', () => {
    const hingeY = -halfThickness(0.75);
    const tail = trailingEdgeOf(deflectFlap(clean, { hingeX: 0.75, hingeY, angle: 90 }).elements[0]);
    expect(tail.x).toBeCloseTo(0.75 - hingeY, 9);
    expect(tail.y).toBeCloseTo(hingeY - 0.25, 9);
  });

  test('warns of separation only at a large angle', () => {
    const warns = (angle: number) => /separates/.test(deflectFlap(clean, { hingeX: 0.75, angle }).notes.join());
    expect([10, 30, -30].map(warns)).toEqual([false, true, true]);
  });

  test.each([
    [{ hingeX: 75, angle: 10 }, /hinge must be between/],
    [{ hingeX: NaN, angle: 10 }, /hinge must be between/],
    [{ hingeX: 0.7, hingeY: 0.3, angle: 10 }, /within the section/],
    [{ hingeX: 0.7, angle: 120 }, /between -90 and 90/],
    [{ hingeX: 0.7, angle: 10, element: 1 }, /no element/],
  ])('refuses %o', (flap, message) => {
    expect(() => deflectFlap(clean, flap)).toThrow(message);
  });
});

describe('several elements', () => {
  const pair = combineSections(clean, clean, { scale: 0.3, dx: 1, dy: -0.05 });

  test('are turned about their nose, trailing edge down, and then moved', () => {
    const placed = placeElement(pair, 1, { angle: 30, dx: 0.01 });
    const tail = trailingEdgeOf(placed.elements[1]);
    expect(tail.x).toBeCloseTo(1.01 + 0.3 * Math.cos(30 * DEGREE), 9);
    expect(tail.y).toBeCloseTo(-0.2, 9);
    expect(placed.elements[0]).toBe(clean.elements[0]);
  });

  test('take a flap on the element that spans the hinge', () => {
    const flapped = deflectFlap(pair, { hingeX: 1.2, angle: 10 });
    expect(flapped.elements.map((element, i) => element === pair.elements[i])).toEqual([true, false]);
  });

  test('may not cross or lie inside each other', () => {
    expect(() => placeElement(pair, 1, { dx: -0.2, dy: 0.04 })).toThrow(/Elements 1 and 2 overlap near x = 0\.[89]/);
    expect(() => combineSections(clean, clean, { scale: 0.2, dx: 0.2 })).toThrow(/overlap/);
  });
});
