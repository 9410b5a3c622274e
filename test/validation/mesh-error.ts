import { traceOutline } from '../../solver/geometry/outline.ts';
import { meshOutlines } from '../../solver/mesh/mesh-section.ts';
import { sample } from '../random.ts';
import { onAllCores, solvePoint } from './data.ts';
import { soundSections } from './database.ts';
import { shown, table, verdict } from './page.ts';

const FLOW = { re: 3e6, alpha: 6 };
const FINEST = 0.33;

export async function validateMeshError(data: string) {
  const results = await onAllCores(sample(await soundSections(data), 10, 5), async ({ name, section }) => {
    const own = await solvePoint(section, { ...FLOW, error: true });
    const mesh = meshOutlines(section.elements.map(traceOutline), FLOW.re, FINEST);
    const finest = await solvePoint(section, { ...FLOW, quality: 'fine', mesh });
    const [cl, cd] = ['cl', 'cd'].map((key) =>
      finest.status === 'converged' ? Math.abs(own[key] - finest[key]) : Infinity,
    );
    const covered = cl <= own.clError && cd <= own.cdError;
    return {
      covered,
      row: [
        name,
        `${shown(own.cl, 4)} ± ${shown(own.clError, 4)}`,
        shown(finest.cl, 4),
        `${shown(own.cd, 5)} ± ${shown(own.cdError, 5)}`,
        shown(finest.cd, 5),
        covered ? 'yes' : 'no',
      ],
    };
  });
  const count = results.filter(({ covered }) => covered).length;
  return `## The error bar

Ten UIUC sections picked at random, at 6° and Re 3e6, on the standard mesh with \`--error\`. The finest mesh has a third
of its spacing, and is not one of those that the estimate uses.

${table(
  ['section', 'CL', 'finest', 'CD', 'finest', 'both covered'],
  results.map(({ row }) => row),
)}

${count} of 10 are covered, where 9 must be (${verdict(count >= 9)}).`;
}
