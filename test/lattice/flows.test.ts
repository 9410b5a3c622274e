import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../cli/scratch.ts';
import { example, run } from './cases.ts';
import { couetteError, decay } from './checks.ts';

const departure = (value: number, expected: number) => Math.abs(value / expected - 1);

describe('circular Couette flow', () => {
  test.each(['bouzidi', 'yu', 'ghost-node'])('is of second order with %s walls', async (rule) => {
    const [coarse, fine] = [await couetteError(rule, 8), await couetteError(rule, 32)];
    expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.85);
    expect(fine).toBeLessThan(2e-3);
  });

  test('has the exact torque and wall stress', async () => {
    const wall = 'lines={ wall: { from: [1, 0.3], to: [0.3, 1], points: 5, onWall: true } }';
    const { results, lines } = await run(example('couette'), ['cells=32', wall]);
    expect(departure(results.torqueRatio, 1)).toBeLessThan(0.002);
    for (const { shearX, shearY } of lines.wall)
      expect(departure(Math.hypot(shearX!, shearY!), 8 / 30)).toBeLessThan(0.03);
  });
});

test('an inlet and an outlet give Poiseuille flow its profile and pressure drop', async () => {
  const { results } = await run(`
    version: 1
    scales: { length: 1, speed: 1, mach: 0.03 }
    fluid: { viscosity: 0.05, density: 1000 }
    freeStream: [1, 0]
    domain: { min: [0, 0], max: [5, 1], sides: { xMin: inlet, xMax: outlet, y: wall } }
    grid: { spacing: 1 / 24 }
    probes: { a: [2.5, 0.5], b: [3.5, 0.5] }
    time: { end: 12, averageFrom: 10 }
    results: { centre: mean(a.u), drop: mean(a.p - b.p), behind: mean(b.p) }`);
  expect(departure(results.centre, 1.5)).toBeLessThan(0.02);
  expect(departure(results.drop, 12 * 0.05 * 1000)).toBeLessThan(0.02);
  expect(departure(results.behind, 1.5 * 12 * 0.05 * 1000)).toBeLessThan(0.05);
});

test('a mass source drives the flow that continuity asks for, through two levels', async () => {
  const { results } = await run(`
    version: 1
    scales: { length: 1, speed: 1, mach: 0.02 }
    fluid: { viscosity: 2, density: 2 }
    massSource: 2 * cos(x)
    domain: { min: [0, 0], max: [2 * pi, pi / 4], sides: { x: periodic, y: periodic } }
    grid: { spacing: pi / 32, levels: 2, boxes: [{ min: [0, 0], max: [3, 1], spacing: pi / 32 }] }
    initial: { velocity: [sin(x), 0] }
    probes: { fine: [pi / 2, 0.4], coarse: [3 * pi / 2, 0.4] }
    time: { end: 4 }
    results: { fine: mean(fine.u), coarse: mean(coarse.u) }`);
  expect(departure(results.fine, 1)).toBeLessThan(0.015);
  expect(departure(results.coarse, -1)).toBeLessThan(0.015);
});

test('the cylinder at Re 100 sheds as in Pellerin and Li', async () => {
  const { results } = await run(example('cylinder'));
  expect(departure(results.cd, 1.33)).toBeLessThan(0.02);
  expect(departure(results.strouhal, 0.164)).toBeLessThan(0.02);
  expect(departure(results.clAmplitude, 0.325)).toBeLessThan(0.05);
});

test.each(['spalart-allmaras', 'spalart-allmaras-edwards'])('the channel has its friction with %s', async (model) => {
  const { results } = await run(example('wall-channel'), ['cells=10', `turbulence=${model}`]);
  expect(departure(results.frictionVelocityRatio, 1)).toBeLessThan(0.02);
  expect(departure(results.uBulkPlus, 23.3)).toBeLessThan(0.02);
});

test("Smagorinsky's model adds its viscosity to a decaying vortex", async () => {
  // νₜ = (CΔ)² |S| with |S| = 2 |cos x cos y|, weighted by |S|² over the box.
  const added = ((0.17 * Math.PI) / 32) ** 2 * 2 * (8 / (3 * Math.PI)) ** 2;
  const sets = ['nu=0.002', 'grid={ spacing: pi / 32 }', 'collision=bgk'];
  const [plain, modelled] = [await decay(...sets), await decay(...sets, 'turbulence=smagorinsky')];
  expect(departure((modelled.viscosityRatio - plain.viscosityRatio) * 0.002, added)).toBeLessThan(0.05);
});

test.each(['wale', 'vreman'])('%s dissipates a vortex, and leaves pure shear alone', async (model) => {
  const added = async (...sets: string[]) =>
    (await decay('nu=0.002', ...sets, `turbulence=${model}`)).viscosityRatio -
    (await decay('nu=0.002', ...sets)).viscosityRatio;
  expect(await added()).toBeGreaterThan(0.05);
  expect(Math.abs(await added('grid={ spacing: pi / 32 }', 'initial={ velocity: [sin(y), 0] }'))).toBeLessThan(1e-3);
});

test("a sphere from an STL file has Hasimoto's drag in a periodic array", async () => {
  const point = (ring: number, step: number) => {
    const [polar, around] = [(Math.PI * ring) / 32, (Math.PI * (step % 64)) / 32];
    return `vertex ${Math.sin(polar) * Math.cos(around)} ${Math.sin(polar) * Math.sin(around)} ${Math.cos(polar)}`;
  };
  const facet = (...corners: string[]) => `facet normal 0 0 0\nouter loop\n${corners.join('\n')}\nendloop\nendfacet\n`;
  let facets = '';
  for (let ring = 0; ring < 32; ring++) {
    for (let step = 0; step < 64; step++) {
      facets += facet(point(ring, step), point(ring + 1, step), point(ring + 1, step + 1));
      facets += facet(point(ring, step), point(ring + 1, step + 1), point(ring, step + 1));
    }
  }
  const { folder } = scratch({ 'ball.stl': `solid ball\n${facets}endsolid ball\n` });
  const { results } = await run(`
    version: 1
    parameters: { a: 0.2, solid: 4 * pi / 3 * a^3 }
    scales: { length: 1, speed: 0.2, mach: 0.003 }
    fluid: { viscosity: 0.5 }
    acceleration: [0.5, 0, 0]
    lattice: D3Q19
    collision: trt
    domain: { min: [0, 0, 0], max: [1, 1, 1], sides: { x: periodic, y: periodic, z: periodic } }
    grid: { spacing: 1 / 32 }
    bodies: [{ shape: stl, file: '${join(folder, 'ball.stl')}', scale: a, position: [0.5, 0.5, 0.5] }]
    time: { end: 1.6, sampleEvery: 0.1 }
    results:
      balance: forceX / (0.5 * (1 - solid))
      mobility: 6 * pi * 0.5 * a * meanU * (1 - solid) / 0.5
      exact: 1 - 1.7601 * solid^(1/3) + solid - 1.5593 * solid^2`);
  expect(departure(results.balance, 1)).toBeLessThan(0.01);
  expect(departure(results.mobility, results.exact)).toBeLessThan(0.02);
});
