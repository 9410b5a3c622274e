import type { Command } from 'commander';
import { MESH_WRITERS } from '../../solver/formats/meshes/formats.ts';
import { parseNumber, showReynolds } from '../../solver/formats/number.ts';
import type { Quality } from '../../solver/mesh/mesh.ts';
import { checkLimit } from '../../solver/limits.ts';
import { qualityOption, refuseRepeatedOptions } from './flow-options.ts';
import { checkExtension, checkOutputs, extensionOf, save } from './output-paths.ts';
import { addSectionOptions, loadSection, type SectionOptions } from './section-input.ts';
import { sectionHeading, printNotes } from './section-report.ts';

interface MeshFlags extends SectionOptions {
  readonly re: number;
  readonly quality: Quality;
  readonly output?: string;
  readonly json?: boolean;
}

async function runMesh(airfoils: string[], flags: MeshFlags): Promise<void> {
  const { re, quality, output } = flags;
  checkLimit('re', re);
  checkExtension('-o', output, Object.keys(MESH_WRITERS));
  await checkOutputs(output === undefined ? [] : [output], [...airfoils, ...(flags.ice ?? [])]);
  const section = await loadSection(airfoils, flags);
  printNotes(section.notes);

  const { meshSection } = await import('../../solver/mesh/mesh-section.ts');
  const mesh = meshSection(section, { re, quality });
  const counts = {
    vertices: mesh.x.length,
    quadrilaterals: mesh.quads.length / 4,
    triangles: mesh.triangles.length / 3,
    wallVertices: mesh.walls.map(({ vertices }) => vertices.length),
  };
  if (flags.json) {
    const { name, referenceChord, notes } = section;
    console.log(JSON.stringify({ name, re, quality, referenceChord, ...counts, notes }, null, 2));
  } else {
    console.log(sectionHeading(section));
    console.log(`Re ${showReynolds(re)}, ${quality} mesh`);
    console.log(`${counts.vertices} vertices, ${counts.wallVertices.join(' + ')} of them on the surface`);
    console.log(`${counts.quadrilaterals} quadrilaterals, ${counts.triangles} triangles`);
  }
  if (output) await save(output, MESH_WRITERS[extensionOf(output)](mesh), 'mesh');
}

export function addMeshCommand(program: Command): void {
  const reynolds = (text: string): number => parseNumber(text, 'The Reynolds number');
  const command = program
    .command('mesh')
    .description('mesh a section, to look at or to use in another solver')
    .requiredOption('--re <number>', 'Reynolds number, which sets the height of the first cell', reynolds)
    .addOption(qualityOption())
    .option('-o, --output <file>', 'write the mesh: .su2, .msh (Gmsh) or .vtu')
    .option('--json', 'print one JSON document')
    .action(runMesh);
  addSectionOptions(command);
  refuseRepeatedOptions(command);
}
