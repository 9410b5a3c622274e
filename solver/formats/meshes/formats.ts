import type { SectionMesh } from '../../mesh/mesh.ts';
import { writeGmsh } from './write-gmsh.ts';
import { writeSu2 } from './write-su2.ts';
import { writeVtu } from './write-vtu.ts';

/** By the extension of the file. */
export const MESH_WRITERS: Readonly<Record<string, (mesh: SectionMesh) => string>> = {
  '.su2': writeSu2,
  '.msh': writeGmsh,
  '.vtu': writeVtu,
};
