import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { cpPlotSvg } from '../../../solver/formats/plots/cp-plot.ts';
import { linePlotSvg, type Panel } from '../../../solver/formats/plots/line-plot.ts';
import { polarPlotSvg } from '../../../solver/formats/plots/polar-plot.ts';
import { averaged, circleSurface, failed, polar, solved } from '../fixtures.ts';

const elements = (svg: string, tag: string) => [
  ...new DOMParser({ onError: onErrorStopParsing }).parseFromString(svg, 'image/svg+xml').getElementsByTagName(tag),
];
const texts = (svg: string) => elements(svg, 'text').map((text) => text.textContent);

/** The vertices, in pixels, of the first line of this colour. */
function line(svg: string, colour: string) {
  const path = elements(svg, 'path').find((one) => one.getAttribute('stroke') === colour)!;
  const vertices = [...path.getAttribute('d')!.matchAll(/([ML])([\d.]+) ([\d.]+)/g)];
  return vertices.map(([, command, x, y]) => ({ command, x: Number(x), y: Number(y) }));
}

function plotted(changes: Partial<Panel>) {
  const points = [1, 10, 100].map((value) => [value, value] as const);
  const series = [{ name: '', colour: '#123456', points }];
  return line(linePlotSvg({ title: 'T', xLabel: 'x', yLabel: 'y', series, ...changes }), '#123456');
}

test('axes are linear, logarithmic or inverted as asked', () => {
  const [first, second, third] = plotted({ logX: true });
  expect((second.x - first.x) / (third.x - first.x)).toBeCloseTo(1 / 2, 2);
  expect((second.y - first.y) / (third.y - first.y)).toBeCloseTo(9 / 99, 2);
  expect(third.y).toBeLessThan(first.y);
  const inverted = plotted({ invertY: true });
  expect(inverted[2].y).toBeGreaterThan(inverted[0].y);
});

test("users' text stays text", () => {
  const name = '<script>a</script> & {b|"c"}';
  const reference = { name, points: [{ alpha: 1, cl: 0.2, cd: null, cm: null, averaged: false }] };
  const svg = polarPlotSvg([polar({ name: `${name}\u0000` })], [reference]);
  expect(elements(svg, 'script')).toEqual([]);
  expect(texts(svg).filter((text) => text === name)).toHaveLength(2);
});

test('the line of a polar joins converged points only', () => {
  const svg = polarPlotSvg([polar({ points: [solved(0), solved(2), failed(4), solved(6), solved(8), averaged(10)] })]);
  expect(line(svg, '#0072b2').map(({ command }) => command)).toEqual(['M', 'L', 'M', 'L']);
  expect(texts(svg)).toEqual(expect.arrayContaining(['Boltzfoil, averaged', 'failed, and left out: 4 deg']));
});

test('Cp has suction upwards, above the section drawn to scale', () => {
  const svg = cpPlotSvg([polar({ points: [solved(0, { surface: circleSurface() })] })]);
  const pressure = line(svg, '#0072b2');
  expect(pressure[15].y).toBeLessThan(pressure[0].y);
  expect(texts(svg)).toContain('0°');
  const span = (values: number[]) => Math.max(...values) - Math.min(...values);
  const shape = line(svg, '#222');
  expect(span(shape.map(({ y }) => y)) / span(shape.map(({ x }) => x))).toBeCloseTo(1, 2);
});
