import { expect, test } from 'vitest';
import { InputError } from '../../solver/errors.ts';
import { describeSection } from '../../solver/geometry/measure.ts';
import { isNacaName, nacaSection } from '../../solver/geometry/naca.ts';
import { heightsAt, toPoints } from '../../solver/geometry/points.ts';
import { NACA_AREA, outlineOf } from './shapes.ts';

/** Thin-airfoil theory on the mean line, which lies midway between the points of each station. */
function thinAirfoil(name: string) {
  const points = toPoints(nacaSection(name).elements[0]);
  const mean = points
    .slice(0, (points.length + 1) / 2)
    .map(({ x, y }, i) => ({ x: (x + points.at(-1 - i)!.x) / 2, y: (y + points.at(-1 - i)!.y) / 2 }));
  const coefficient = (n: number) =>
    mean.slice(1).reduce((sum, b, i) => {
      const [from, to] = [b, mean[i]].map(({ x }) => Math.acos(Math.max(-1, 1 - 2 * x)));
      return (
        sum + (((2 / Math.PI) * (b.y - mean[i].y)) / (b.x - mean[i].x)) * ((Math.sin(n * to) - Math.sin(n * from)) / n)
      );
    }, 0);
  return { designLift: Math.PI * coefficient(1), moment: (Math.PI / 4) * (coefficient(2) - coefficient(1)) };
}

test('NACA 0012 has the thickness, area and gap of its formula', () => {
  const [element] = describeSection(nacaSection('naca0012')).elements;
  expect(element.thickness).toBeCloseTo(0.12, 3);
  expect(element.camber).toBeCloseTo(0, 9);
  expect(element.area).toBeCloseTo(0.12 * NACA_AREA, 6);
  expect(element.trailingEdgeGap).toBeCloseTo(0.00252, 8);
});

test('the trailing edge closes on request', () => {
  const section = nacaSection('naca2412', { closedTrailingEdge: true });
  expect(section.elements[0].bluntTrailingEdge).toBe(false);
  expect(describeSection(section).elements[0].trailingEdgeGap).toBe(0);
});

test.each([
  ['naca4412', 0.3, 0.0976, -0.0226],
  ['naca23015', 0.15, 0.0852, -0.0484],
])('%s passes through the published ordinates', (name, x, upper, lower) => {
  const heights = heightsAt(outlineOf(nacaSection(name)), x);
  expect(Math.abs(Math.max(...heights) - upper)).toBeLessThan(2e-4);
  expect(Math.abs(Math.min(...heights) - lower)).toBeLessThan(2e-4);
});

test.each(['21012', '22012', '23012', '24012', '25012', '43012', '22112', '23112', '24112', '25112'])(
  'NACA %s has the design lift of its first digit, and no moment if it is reflexed',
  (digits) => {
    const { designLift, moment } = thinAirfoil(`naca${digits}`);
    expect(Math.abs(designLift / (0.15 * Number(digits[0])) - 1)).toBeLessThan(0.04);
    expect(Math.abs(moment) < 0.002).toBe(digits[2] === '1');
  },
);

test('names are recognised in their usual spellings, and files are not', () => {
  expect(['naca2412', 'NACA 23012', 'Naca-0012'].map(isNacaName)).toEqual([true, true, true]);
  expect(['naca2412.dat', 'naca12', 'naca642415', '2412'].some(isNacaName)).toBe(false);
});

test.each(['naca0000', 'naca2012', 'naca63415', 'clarky'])('%s is refused', (name) => {
  expect(() => nacaSection(name)).toThrow(InputError);
});
