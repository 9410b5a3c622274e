import type { Section } from '../../solver/geometry/section.ts';
import type { SectionMesh } from '../../solver/mesh/mesh.ts';
import type { MenuGroup } from '../ui/menu.tsx';
import { filesWorker } from '../workers/workers.ts';
import { exportItem } from './save-export.ts';

const MESH_FORMATS = { '.su2': 'SU2 mesh', '.msh': 'Gmsh mesh', '.vtu': 'VTK mesh' };

export function sectionExports(section: Section): MenuGroup {
  const layout = section.elements.length > 1 ? 'MSES' : 'Selig';
  return {
    items: [exportItem(`Coordinates, ${layout} layout`, section.name, '.dat', () => filesWorker.writeSection(section))],
  };
}

export function meshExports(name: string, mesh: SectionMesh): MenuGroup {
  return {
    items: Object.entries(MESH_FORMATS).map(([extension, label]) =>
      exportItem(label, `${name} mesh`, extension, () => filesWorker.writeMesh(extension, mesh)),
    ),
  };
}
