import type { Polar } from '../../post/results.ts';

/** Rises when a key changes its meaning or goes away; a new key leaves it alone. */
export const POLAR_FORMAT_VERSION = 1;

/** Meshes and fields have formats of their own. */
const withoutFields = (key: string, value: unknown): unknown => (key === 'mesh' || key === 'field' ? undefined : value);

/** One polar is the document itself; several are its `polars`. */
export function writeJsonPolar(polars: readonly Polar[]): string {
  const content = polars.length === 1 ? polars[0] : { polars };
  return `${JSON.stringify({ formatVersion: POLAR_FORMAT_VERSION, ...content }, withoutFields, 2)}\n`;
}
