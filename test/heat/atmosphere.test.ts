import { expect, test } from 'vitest';
import { lift } from '../../solver/kernel/expression.ts';
import { periodicBox } from '../../solver/lattice/bench.ts';
import { Model } from '../../solver/lattice/kernels/model.ts';
import { groundKernels } from '../../solver/lattice/systems/atmosphere-kernels.ts';
import { minimumDiffusion, minimumDissipation } from '../../solver/physics/subgrid.ts';
import { stabilityCorrections, surfaceLayer } from '../../solver/physics/walls/monin-obukhov.ts';
import { backends } from '../backends.ts';
import { example, run, simulate } from '../lattice/cases.ts';
import { constants, evaluate } from '../physics/evaluate.ts';

/** ψ = ∫ (1 − φ) / ζ dζ, of the Businger-Dyer functions. */
function integrated(stability: number, power: number, slope: number) {
  let total = 0;
  for (let k = 0.5; k < 4000; k++) {
    const at = (stability * k) / 4000;
    total += (1 - (at < 0 ? (1 - 15 * at) ** -power : 1 + slope * at)) / k;
  }
  return total;
}
const corrections = (stability: number) => [integrated(stability, 1 / 4, 4.8), integrated(stability, 1 / 2, 7.8)];

test.each([-2, -0.1, 0.4])('at ζ = %d, the surface layer finds the fluxes that made its profiles', (stability) => {
  const [momentum, heat] = corrections(stability);
  const found = evaluate([stability], ([given]) => Object.values(stabilityCorrections(given)));
  expect(found[0]).toBeCloseTo(momentum, 4);
  expect(found[1]).toBeCloseTo(heat, 4);

  const [height, friction, buoyancy, logarithm] = [10, 0.3, 9.81 / 265, Math.log(100)];
  const flux = (-stability * friction ** 3) / (0.4 * buoyancy * height);
  const profiles = [(friction / 0.4) * (logarithm - momentum), (flux / (0.4 * friction)) * (logarithm - heat)];
  const [foundFriction, foundFlux] = evaluate(profiles, ([speed, excess]) => {
    const logarithms = [lift(logarithm), lift(logarithm)] as const;
    const sample = { height, speed, logarithms, buoyancy: lift(buoyancy), ground: { excess } };
    let layer = surfaceLayer(sample, lift(0));
    for (let round = 0; round < 20; round++) layer = surfaceLayer(sample, layer.stability);
    return [layer.frictionVelocity, layer.flux];
  });
  expect(foundFriction / friction).toBeCloseTo(1, 3);
  expect(foundFlux / flux).toBeCloseTo(1, 3);
});

test('minimum dissipation leaves shear alone, acts on flattening eddies, and yields to stratification', () => {
  const matrix = (...rows: number[][]) => rows.map(constants);
  const flattening = matrix([0.01, 0, 0], [0, 0.01, 0], [0, 0, -0.02]);
  const [shear, plain, stable, diffusivity] = evaluate([], () => [
    minimumDissipation(matrix([0, 0, 0.01], [0, 0, 0], [0, 0, 0])),
    minimumDissipation(flattening),
    minimumDissipation(flattening, matrix([0, 0, 0], [0, 0, 0], [0, 0, 1.5e-4])),
    minimumDiffusion(flattening, constants([0, 0, 0.5])),
  ]);
  expect(shear).toBe(0);
  // −tr S³ / 3 tr S², less half of that by buoyancy.
  expect(plain).toBeCloseTo(6e-6 / 6e-4 / 3, 9);
  expect(stable).toBeCloseTo(plain / 2, 9);
  expect(diffusivity).toBeCloseTo(0.02 / 3, 9);
});

const COLUMN = ['spacing=25', 'width=100', 'precision=f64', 'time={ end: 300, averageFrom: 0, sampleEvery: 2 }'];

test('the air gains the heat and loses the momentum that the ground reports', async () => {
  const results = `results={
    warming: (meanTemperature - first(meanTemperature)) / time, flux: mean(surfaceFlux),
    slowing: (first(meanU) - meanU) / time, stress: mean(frictionVelocity^2) }`;
  const ground = 'atmosphere={ ground: { roughness: 0.1, flux: 0.05 } }';
  const { results: found, lines } = await run(example('gabls1'), [...COLUMN, ground, results]);
  expect((400 * found.warming) / 0.05).toBeCloseTo(1, 1);
  expect(found.flux / 0.05).toBeCloseTo(1, 1);
  expect((400 * found.slowing) / found.stress).toBeCloseTo(1, 1);
  expect(lines.profiles.map(({ z }) => z)).toEqual(Array.from({ length: 16 }, (_, k) => 25 * k + 12.5));
  expect(lines.profiles[0].uw).toBeLessThan(0);
  expect(lines.profiles[0].heatFlux).toBeGreaterThan(0);
  expect(lines.profiles[15].temperature).toBeCloseTo(265 + 2.875, 1);
});

test('above the layer, a wind that is not geostrophic turns clockwise at the Coriolis frequency', async () => {
  const turning = ['atmosphere.coriolis=5e-3', 'initial.velocity=[9, 0, 0]', 'probes.top=[50, 50, 350]'];
  const { results } = await run(example('gabls1'), [...COLUMN, ...turning, 'results={ u: top.u, v: top.v, t: time }']);
  expect(results.u).toBeCloseTo(8 + Math.cos(5e-3 * results.t), 2);
  expect(results.v).toBeCloseTo(-Math.sin(5e-3 * results.t), 2);
});

test('a gravity wave rings at its frequency, and the damping layer takes its energy', async () => {
  const wave = [
    ...['spacing=25', 'precision=f64', 'domain.max=[800, 50, 400]', 'freeStream=[0, 0, 0]', 'scales.mach=0.4'],
    'heat.initial=265 + 0.1 * z + 0.01 * sin(pi * z / 400) * cos(pi * x / 400)',
    'probes.middle=[12.5, 25, 200]',
    'time={ end: 600, averageFrom: 0, sampleEvery: 4 }',
    'results={ frequency: frequency(middle.w), size: amplitude(middle.w) }',
  ];
  const { results: free } = await run(example('gabls1'), [...wave, 'atmosphere={ ground: { roughness: 0.1 } }']);
  expect((2 * Math.PI * free.frequency) / Math.sqrt((9.81 / 263.5) * 0.1 * 0.5)).toBeCloseTo(1, 1);
  const { results: damped } = await run(example('gabls1'), [
    ...wave,
    'atmosphere={ ground: { roughness: 0.1 }, damping: { from: 0, rate: 0.05 } }',
  ]);
  expect(damped.size / free.size).toBeLessThan(0.6);
});

test('the ground does not feed the mode that changes sign in every step', async () => {
  const small = ['domain.max=[100, 50, 75]', 'atmosphere.damping.from=60', 'collisionSettings.limiter=0.001'];
  const { simulation, readout } = await simulate(example('gabls1'), ...small);
  simulation.advance(3000);
  const winds: number[] = [];
  readout.eachCell(simulation.grid.finest, ({ u, v }) => winds.push(Math.hypot(u, v)));
  expect(Math.max(...winds)).toBeLessThan(11);
});

test.each(backends)('the mean of a wide plane is good to single precision on the $name back end', (backend) => {
  const { arena } = backend;
  const cells = 2 ** 16 + 3;
  const model = new Model(periodicBox('D3Q27', 'cumulant', 4096).scheme);
  const [state, planes] = [arena.f32(cells).fill(0.7), arena.f32(2)];
  state[cells - 1] += cells / 1000;
  backend.compile(groundKernels(model, { isFixed: false }).planeMeans)({
    ...{ first: 0, end: 1, state, field: 0, planes, share: 1 / cells },
    ...{ starts: arena.i32([0, 1]), strips: arena.i32([0, cells - 3, cells]), targets: arena.i32([0, 1]) },
  });
  expect(Math.abs(planes[0] - 0.701)).toBeLessThan(1e-7);
});
