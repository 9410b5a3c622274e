import type { Section } from '../../solver/geometry/section.ts';
import type { MeshOptions } from '../../solver/mesh/mesh.ts';
import type { BuiltMesh } from '../workers/mesh.worker.ts';
import { meshWorker } from '../workers/workers.ts';

const MESHES_KEPT = 6;
let cache: readonly { section: Section; key: string; built: Promise<BuiltMesh> }[] = [];

/** The preview and the queue both ask here, so the mesh that is shown is the very one that is solved. */
export function meshFor(section: Section, { re, quality = 'standard' }: MeshOptions): Promise<BuiltMesh> {
  const key = `${re} ${quality}`;
  const found = cache.find((item) => item.section.elements === section.elements && item.key === key);
  const item = found ?? { section, key, built: meshWorker.buildMesh(section, { re, quality }) };
  cache = [item, ...cache.filter((other) => other !== item)].slice(0, MESHES_KEPT);
  return item.built;
}
