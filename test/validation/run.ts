// Runs the long cases and writes their parts of docs/validation.md.
import { existsSync, readFileSync } from 'node:fs';
import { program } from 'commander';
import { writeAtomically } from '../../main/files.ts';
import { validateAwkwardPolars } from './awkward-files.ts';
import { validateBenchmarks } from './benchmarks.ts';
import { validateCollisions } from './collisions.ts';
import { validateConvergence, validateMeshing } from './database.ts';
import { validateExports } from './exports.ts';
import { validateHighLift } from './high-lift.ts';
import { validateIce } from './ice.ts';
import { validateLattice } from './lattice.ts';
import { validateMeshError } from './mesh-error.ts';
import { validateNaca0012 } from './naca0012.ts';
import { MISSED } from './page.ts';
import { validateReading } from './reading.ts';
import { validateTransition } from './transition.ts';

const PAGE = 'docs/validation.md';
const PARTS = {
  naca0012: validateNaca0012,
  benchmarks: validateBenchmarks,
  transition: validateTransition,
  'high-lift': validateHighLift,
  ice: validateIce,
  'mesh-error': validateMeshError,
  convergence: validateConvergence,
  meshing: validateMeshing,
  'awkward-polars': validateAwkwardPolars,
  reading: validateReading,
  exports: validateExports,
  collisions: validateCollisions,
  lattice: validateLattice,
};
const INTRODUCTION = `# Validation

\`npm run validate -- DATA [PART...]\` writes this page from real runs. [Development](development.md#validation) says
what the data folder holds and which programs the parts need.`;

async function replacePart(name: string, text: string) {
  const [, ...pieces] = (existsSync(PAGE) ? readFileSync(PAGE, 'utf8') : '').split(/<!-- part: (\S+) -->/);
  const parts = Object.keys(PARTS).flatMap((part) => {
    const body = part === name ? text : pieces.includes(part) && pieces[pieces.indexOf(part) + 1];
    return body ? [`<!-- part: ${part} -->`, body.trim()] : [];
  });
  await writeAtomically(PAGE, `${[INTRODUCTION, ...parts].join('\n\n')}\n`);
}

program
  .argument('[data]', 'the folder of reference data', '../shared/data')
  .argument('[parts...]', Object.keys(PARTS).join(', '))
  .parse();
const [data, chosen] = program.processedArgs;
if (!existsSync(data)) program.error(`There is no folder ${data}. Give the folder of reference data.`);
for (const name of chosen)
  if (!(name in PARTS)) program.error(`The parts are ${Object.keys(PARTS).join(', ')}, not ${name}.`);

for (const name of chosen.length ? chosen : Object.keys(PARTS)) {
  const text = await PARTS[name](data);
  await replacePart(name, text);
  console.log(`${name}: ${text.includes(MISSED) ? 'missed a check' : 'passed'}`);
  if (text.includes(MISSED)) process.exitCode = 1;
}
