import { readFileSync } from 'node:fs';
import { nacaSection } from '../../solver/geometry/naca.ts';
import { chooseBackend } from '../../solver/kernel/choose-backend.ts';
import { readCase } from '../../solver/lattice/case/read-case.ts';
import { Grid } from '../../solver/lattice/grid/grid.ts';
import { Readout } from '../../solver/lattice/measure/readout.ts';
import { planCase } from '../../solver/lattice/run/plan.ts';
import { runCase, type RunOptions } from '../../solver/lattice/run/run-case.ts';
import { Simulation } from '../../solver/lattice/simulation.ts';
import { readStl } from '../../solver/formats/stl.ts';

const files = {
  section: async ([name]: readonly string[]) => nacaSection(name),
  triangles: async (path: string) => readStl(readFileSync(path)).triangles,
};

export const example = (name: string) =>
  readFileSync(new URL(`../../assets/cases/${name}.yaml`, import.meta.url), 'utf8');

export const plan = async (text: string, ...sets: string[]) => planCase(readCase(text, 'case.yaml', sets), files);

/** On one thread: workers need the built package. */
export async function run(text: string, sets: string[] = [], options: RunOptions = {}) {
  const outcome = await runCase(await plan(text, ...sets), { threads: 1, ...options });
  if (outcome.status !== 'finished') throw new Error(outcome.reason);
  return { ...outcome, results: outcome.results as Record<string, number> };
}

export async function simulate(text: string, ...sets: string[]) {
  const { main } = await plan(text, ...sets);
  const simulation = await Simulation.start(new Grid(main.flow), await chooseBackend('auto'), 1);
  return { simulation, readout: new Readout(simulation) };
}
