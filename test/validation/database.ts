import { basename, join } from 'node:path';
import { meshFault } from '../mesh/soundness.ts';
import { sample } from '../random.ts';
import { filesIn, InputError, load, meshSection, onAllCores, readSection, solvePolar } from './data.ts';
import { table, verdict } from './page.ts';
import { xfoilPolar } from './xfoil.ts';

const RE = 1e6;
const ALPHAS = [0, 4, 8];

export async function soundSections(data: string) {
  const sections = [];
  for (const path of filesIn(join(data, 'airfoils/uiuc'))) {
    try {
      sections.push({ path, name: basename(path, '.dat'), section: await readSection(load(path)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return sections;
}

export async function validateMeshing(data: string) {
  const sections = await soundSections(data);
  const sizes = [];
  const faults = sections.flatMap(({ name, section }) => {
    const mesh = meshSection(section, { re: RE });
    sizes.push(mesh.x.length);
    return meshFault(mesh) ? [`${name}: ${meshFault(mesh)}`] : [];
  });
  sizes.sort((a, b) => a - b);
  return `## Meshing the UIUC database

Of the ${sections.length} files that hold a section, ${sections.length - faults.length} give a standard mesh at Re 1e6 whose cells fill the region, with none
inverted (${[verdict(!faults.length), ...faults].join('; ')}). The meshes have ${sizes[0]} to ${sizes.at(-1)} vertices, with a median of ${sizes[sizes.length >> 1]}.`;
}

export async function validateConvergence(data: string) {
  const picked = sample(await soundSections(data), 150, 1);
  const polars = await onAllCores(picked, ({ section }) => solvePolar(section, { re: RE, alphas: ALPHAS, threads: 1 }));
  const ours = polars.map(({ points }) => points.filter(({ status }) => status === 'converged').length);
  const xfoil = picked.map(({ path }) => xfoilPolar(load(path).content, RE, ALPHAS).length);
  const total = (counts) => counts.reduce((sum, count) => sum + count);
  const row = (name, counts) => [
    name,
    `${total(counts)} of ${ALPHAS.length * counts.length}`,
    counts.filter((count) => count === ALPHAS.length).length,
  ];
  const exceptions = polars.flatMap(({ points }, k) =>
    points
      .filter(({ status }) => status !== 'converged')
      .map(({ alpha, status }) => `${picked[k].name} at ${alpha}° (${status})`),
  );
  return `## Convergence on the UIUC database

150 files picked at random, at 0°, 4° and 8° and Re 1e6, with default settings. XFOIL 6.99 gets the same files, its
default panels and free transition, and 200 iterations an angle.

${table(['', 'points converged', 'sections with all three'], [row('Boltzfoil', ours), row('XFOIL', xfoil)])}

At least 99% must converge (${verdict(total(ours) >= 0.99 * ALPHAS.length * picked.length)}), and all points of the first twenty (${verdict(total(ours.slice(0, 20)) === 60)}).${exceptions.length ? ` Not converged: ${exceptions.join(', ')}.` : ''}`;
}
