import { expect, test } from 'vitest';
import { run, simulate } from '../lattice/cases.ts';
import { fieldError, hillError, temperatureOf } from './checks.ts';

test.each([
  [1, 2],
  [100000, 5],
] as const)('the Gaussian hill is of second order at a Péclet number of %d', async (peclet, cells) => {
  const [coarse, fine] = [await hillError(peclet, cells), await hillError(peclet, 2 * cells)];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.9);
});

/** In lattice units. */
const WAVE = `
version: 1
parameters: { nodes: 32, kappa: sqrt(1 / 12) / 3, k: 2 * pi / nodes }
scales: { length: nodes, speed: 0.1, mach: 0.1 * sqrt(3) }
fluid: { viscosity: 0.1 }
freeStream: [0.1, 0]
precision: f64
heat: { diffusivity: kappa, collision: mrt, initial: cos(k * x) }
domain: { min: [0, 0], max: [nodes, 2], sides: { x: periodic, y: periodic } }
grid: { spacing: 1 }
time: { end: 1000 }
`;

async function waveOf(nodes: number) {
  const { simulation, readout } = await simulate(WAVE, `nodes=${nodes}`);
  const [k, steps] = [(2 * Math.PI) / nodes, 100];
  const [first, second] = [0, 1].map(() => {
    simulation.advance(steps);
    let [real, imaginary] = [0, 0];
    readout.eachCell(simulation.grid.finest, (state, _, { x }, along) => {
      real += temperatureOf(state) * Math.cos(k * (x + along + 0.5));
      imaginary += temperatureOf(state) * Math.sin(k * (x + along + 0.5));
    });
    return { size: Math.hypot(real, imaginary), phase: Math.atan2(imaginary, real) };
  });
  const turned = (second.phase - first.phase + 2 * Math.PI) % (2 * Math.PI);
  return { decay: Math.log(first.size / second.size) / steps / k ** 2, lag: Math.abs(turned / (0.1 * k * steps) - 1) };
}

test("Michelet's scheme has the decay and the fourth-order phase of its linear analysis", async () => {
  const [coarse, fine] = [await waveOf(32), await waveOf(64)];
  expect(coarse.decay).toBeCloseTo(0.09642, 5);
  expect(coarse.lag).toBeCloseTo(5.3e-6, 7);
  expect(coarse.lag / fine.lag).toBeGreaterThan(15);
});

const HILL = `
version: 1
scales: { length: 1, speed: 1, mach: 0.15 }
fluid: { viscosity: 0.02 }
freeStream: [1, 0]
precision: f64
heat: { diffusivity: 0.02, ambient: 300, initial: 300 + exp(-((x + 2)^2 + y^2) * 2) }
domain: { min: [-8, -4], max: [8, 4], sides: { x: periodic, y: periodic } }
grid: { spacing: 1 / 16, levels: 2, boxes: [{ min: [0, -4], max: [4, 4], spacing: 1 / 16 }] }
time: { end: 4 }
results: { drift: meanTemperature - first(meanTemperature) }
`;

test.each(['central-moments', 'trt', 'mrt'])(
  '%s carries a hill into a finer level, and keeps its heat',
  async (name) => {
    const sets = [`heat.collision=${name}`];
    const error = await fieldError(
      HILL,
      sets,
      4,
      (state) => temperatureOf(state) - 300,
      ([x, y], time) => {
        const spread = 1 + 0.16 * time;
        return Math.exp((-2 * ((x + 2 - time) ** 2 + y * y)) / spread) / spread;
      },
    );
    // Five populations cannot hold u², which takes 9% off the diffusivity along the stream.
    expect(error).toBeLessThan(name === 'trt' ? 0.03 : 0.02);
    expect(Math.abs((await run(HILL, [...sets, 'time.end=2'])).results.drift)).toBeLessThan(1e-9);
  },
);

const BOX = `
version: 1
scales: { length: 1, speed: 1, mach: 0.15 }
fluid: { viscosity: 0.05 }
freeStream: [1, 0.5, 0]
heat: { diffusivity: 0.05, initial: sin(x + y + z) }
domain: { min: [0, 0, 0], max: [2 * pi, 2 * pi, 2 * pi], sides: { x: periodic, y: periodic, z: periodic } }
grid: { spacing: pi / 8 }
time: { end: 2 }
`;

test.each([
  ['D3Q27', 'central-moments'],
  ['D3Q19', 'central-moments'],
  ['D3Q19', 'trt'],
])('a wave drifts and decays on %s with %s', async (lattice, collision) => {
  const exact = ([x, y, z], time: number) => Math.sin(x + y + z - 1.5 * time) * Math.exp(-0.15 * time);
  const sets = [`lattice=${lattice}`, `heat.collision=${collision}`];
  expect(await fieldError(BOX, sets, 2, temperatureOf, exact)).toBeLessThan(0.1);
});

test.each(['central-moments', 'trt', 'mrt'])('round-off in single precision does not add up with %s', async (name) => {
  const sets = ['precision=f32', 'nodes=16', 'freeStream=[0.05, 0.02]', 'time.end=50000', `heat.collision=${name}`];
  const heated = ['heat.diffusivity=0.02', 'heat.initial=3.3 + cos(k * x)', 'results={ mean: meanTemperature }'];
  const { results } = await run(WAVE, [...sets, ...heated]);
  // Rounding errors of 2⁻²⁴ that fell at random would leave √50000 of them, which is 1.3e-5.
  expect(Math.abs(results.mean / 3.3 - 1)).toBeLessThan(4e-5);
});

test('a uniform temperature stays so in a stirred box with a body, and a source warms it evenly', async () => {
  const { results } = await run(`
version: 1
scales: { length: 1, speed: 1, mach: 0.2 }
fluid: { viscosity: 0.01 }
precision: f64
heat: { diffusivity: 1e-3, initial: 50, source: 2 }
domain: { min: [-1, -1], max: [1, 1], sides: { x: wall, y: wall } }
grid: { spacing: 1 / 16 }
bodies: [{ shape: circle, centre: [0.2, 0], radius: 0.4, velocity: [-y / 0.4, (x - 0.2) / 0.4] }]
time: { end: 2 }
results: { least: minTemperature - 2 * time, most: maxTemperature - 2 * time, energy: kineticEnergy }
`);
  expect(results.energy).toBeGreaterThan(0.01);
  expect(results.least).toBeCloseTo(50, 3);
  expect(results.most).toBeCloseTo(50, 3);
});
