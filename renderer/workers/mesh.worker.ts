import { expose } from 'comlink';
import type { Section } from '../../solver/geometry/section.ts';
import { meshSection } from '../../solver/mesh/mesh-section.ts';
import type { MeshOptions, SectionMesh } from '../../solver/mesh/mesh.ts';
import { meshQuality, type MeshQuality } from '../../solver/mesh/quality.ts';

export interface BuiltMesh {
  readonly mesh: SectionMesh;
  readonly quality: MeshQuality;
}

const worker = {
  buildMesh(section: Section, options: MeshOptions): BuiltMesh {
    const mesh = meshSection(section, options);
    return { mesh, quality: meshQuality(mesh) };
  },
};

export type MeshWorker = typeof worker;
expose(worker);
