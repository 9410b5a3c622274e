import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Check, checksTable } from '../lattice/built.ts';
import { median } from './median.ts';

const BUILT = fileURLToPath(new URL('../../dist', import.meta.url));
const [ROUNDS, ROUND_SECONDS] = [41, 0.05];
const ALLOWANCE = 1.2;
/** Between two runs of one build. */
const NOISE = 1.03;

/** Periodic boxes whose flow alone takes about 100 MB, and the populations of each scalar collision in them. */
const BOXES = [
  { flow: 'D2Q9 cascaded', size: [2048, 1280], populations: 9, scalars: { trt: 5, 'central-moments': 9 } },
  { flow: 'D3Q27 cumulant', size: [384, 48, 48], populations: 27, scalars: { trt: 7, 'central-moments': 27 } },
];

function boxCase(size: number[], collision?: string) {
  const along = (axis: number, value: number | string) => size.map((_, other) => (other === axis ? value : 0));
  const wave = `sin(2 * pi * y / ${size[1]})`;
  const heat = { diffusivity: 0.014, collision, initial: wave, buoyancy: { gravity: along(0, -1e-6), expansion: 1 } };
  return JSON.stringify({
    version: 1,
    scales: { length: size[1], speed: 0.05, mach: 0.0866 },
    fluid: { viscosity: 0.01 },
    domain: {
      min: along(0, 0),
      max: size,
      sides: Object.fromEntries(size.map((_, axis) => ['xyz'[axis], 'periodic'])),
    },
    grid: { spacing: 1 },
    initial: { velocity: along(0, `0.05 * ${wave}`) },
    time: { end: 1e5 },
    ...(collision && { heat }),
  });
}

async function start(dist: string, text: string, threads: number) {
  const load = (file: string) => import(pathToFileURL(join(resolve(dist), 'solver', `${file}.js`)).href);
  const files = ['lattice/case/read-case', 'lattice/run/plan', 'lattice/grid/grid', 'lattice/simulation'];
  const { readCase, planCase, Grid, Simulation, chooseBackend } = Object.assign(
    {},
    ...(await Promise.all([...files, 'kernel/choose-backend'].map(load))).map((module) => ({ ...module })),
  );
  const { main } = await planCase(readCase(text, 'box.json', []), {});
  return Simulation.start(new Grid(main.flow), await chooseBackend('auto'), threads);
}

/** Nanoseconds for each update of a cell, by simulation and round. The simulations take turns. */
async function timesOf(runs: [dist: string, text: string][], threads: number) {
  const simulations = [];
  try {
    for (const [dist, text] of runs) simulations.push(await start(dist, text, threads));
    const times = simulations.map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      simulations.forEach((simulation, k) => {
        const [began, tick] = [performance.now(), simulation.tick];
        while (performance.now() - began < 1000 * ROUND_SECONDS) simulation.advance(2);
        const updates = (simulation.tick - tick) * simulation.grid.cells;
        times[k].push((1e6 * (performance.now() - began)) / updates);
      });
    }
    return times;
  } finally {
    await Promise.all(simulations.map((simulation) => simulation.stop()));
  }
}

/**
 * Times buoyant flow against plain flow, and that against an earlier release if the `dist` folder of one is given.
 * It returns a Markdown table, and needs a quiet machine.
 */
export async function benchHeat(released?: string, threads = 2): Promise<string> {
  const checks: Check[] = [];
  function compare(what: string, times: number[], bases: number[], most: number) {
    // A shared host changes speed within seconds, so only times of the same round are divided.
    const ratio = median(times.map((time, round) => time / bases[round]));
    const measured = `${ratio.toFixed(2)} (${median(times).toFixed(1)} and ${median(bases).toFixed(1)} ns)`;
    checks.push([what, measured, `at most ${most.toFixed(2)}`, ratio <= most]);
  }
  for (const { flow, size, populations, scalars } of BOXES) {
    const runs = [undefined, ...Object.keys(scalars)].map((name): [string, string] => [BUILT, boxCase(size, name)]);
    if (released) runs.push([released, boxCase(size)]);
    const [plain, ...others] = await timesOf(runs, threads);
    Object.entries(scalars).forEach(([name, added], k) =>
      compare(`${flow}: time with ${name} heat over without`, others[k], plain, ALLOWANCE * (1 + added / populations)),
    );
    if (released) compare(`${flow}: time without heat over the earlier release's`, plain, others.at(-1), NOISE);
  }
  return checksTable(checks);
}
