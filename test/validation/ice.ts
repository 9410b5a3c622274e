import { basename, dirname, join } from 'node:path';
import { randomHornedSection } from '../geometry/horned-ice.ts';
import { meshFault } from '../mesh/soundness.ts';
import { sample } from '../random.ts';
import {
  angles,
  curve,
  filesIn,
  hasCoefficients,
  load,
  meshSection,
  onAllCores,
  readSection,
  solvePolar,
} from './data.ts';
import { figure, shown, table, verdict } from './page.ts';

const RE = 3.5e6;

async function tally(name: string, sections, solved, leastShare: number) {
  const meshed = sections.filter((section) => !meshFault(meshSection(section, { re: RE }))).length;
  const polars = await onAllCores(solved, (section) => solvePolar(section, { re: RE, alphas: [0, 4], threads: 1 }));
  const answered = polars.filter(({ points }) => points.every(hasCoefficients)).length;
  const averaged = polars.flatMap(({ points }) => points).filter(({ status }) => status === 'averaged').length;
  const needed = Math.ceil(leastShare * solved.length - 1e-9);
  return [
    name,
    `${meshed} of ${sections.length}`,
    `${answered} of ${solved.length}`,
    needed,
    averaged,
    verdict(meshed === sections.length && answered >= needed),
  ];
}

export async function validateIce(data: string) {
  const folder = join(data, 'icing/irt-shapes');
  const cleanOf = (airfoil: string) => load(join(folder, 'clean', `${airfoil}.XYD`));
  const iced = (path: string) => readSection(cleanOf(basename(dirname(path))), { ice: load(path) });
  const tracings = await Promise.all(
    filesIn(folder, /^(?!clean|conditions)/)
      .flatMap((airfoil) => filesIn(airfoil))
      .map(iced),
  );
  const horned = angles(1, 100).map(randomHornedSection);
  const rows = [
    await tally('NASA tracings', tracings, sample(tracings, 30, 3), 28 / 30),
    await tally('random horns', horned, horned.slice(0, 20), 0.95),
  ];

  const flow = { re: RE, mach: 0.12, alphas: angles(0, 14) };
  const polars = {
    clean: (await solvePolar(await readSection(cleanOf('GLC305')), flow)).points,
    'rime shape 212': (await solvePolar(await iced(join(folder, 'GLC305/21230.TXT')), flow)).points,
  };
  const series = (x: string) =>
    Object.entries(polars).map(([name, points]) => ({
      name,
      style: 'line and markers',
      points: curve(points, x, 'cl'),
    }));
  const plot = await figure('glc305-ice', 'GLC-305, Re 3.5e6, Mach 0.12', [
    { xLabel: 'angle (°)', yLabel: 'CL', series: series('alpha') },
    { xLabel: 'CD', yLabel: 'CL', series: series('cd') },
  ]);
  const polarRows = angles(0, 14, 2).map((alpha) => [
    `${alpha}°`,
    ...Object.values(polars).map(
      ({ [alpha]: { cl, cd, status } }) =>
        `${shown(cl, 3)} / ${shown(cd, 4)}${status === 'converged' ? '' : ` (${status})`}`,
    ),
  ]);
  return `## Ice

Tracings from NASA's Icing Research Tunnel (CR-208690) joined to their clean sections, and seeded random horns, on the
standard mesh at Re 3.5e6. The solved tracings are picked at random.

${table(['shapes', 'sound meshes', 'coefficients at 0° and 4°', 'needed', 'points averaged', ''], rows)}

GLC-305 with rime shape 212 is the case of Li's thesis (2011), which shows its results only as figures. CL / CD:

${table(['angle', ...Object.keys(polars)], polarRows)}

${plot}`;
}
