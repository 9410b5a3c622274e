import { InputError } from '../errors.ts';
import type { Contour, Section } from '../geometry/section.ts';
import type { Quality } from '../mesh/mesh.ts';
import type { CaseDocument } from './case/schema.ts';

export const CELLS_PER_CHORD: Readonly<Record<Quality, number>> = { draft: 512, standard: 1024, fine: 2048 };

/** In chords. A nearer far field would show in the drag of a lifting section. */
const FAR_FIELD = 512;
const COARSEST_SPACING = 16;
/**
 * Cells per chord, and chords travelled. The starting vortex induces drag until it is hundreds of chords away,
 * and a coarse grid takes it there at little cost.
 */
const WARM_UPS = [
  [64, 200],
  [128, 40],
  [256, 15],
  [512, 8],
  [1024, 5],
];
const [SETTLING, AVERAGING] = [4, 4];

/** The mean thickness, in cells, below which much of an element would let the flow through. */
const LEAST_THICKNESS = 4;

function meanThickness({ x, y }: Contour): number {
  const area = x.reduce((sum, _, k) => sum + (x.at(k - 1)! * y[k] - x[k] * y.at(k - 1)!) / 2, 0);
  return area / x.reduce((longest, _, k) => Math.max(longest, Math.hypot(x[k] - x[0], y[k] - y[0])), 0);
}

/** Every element must be solid on the finest grid, and one of them on the coarsest of the start. */
function checkThickness(section: Section, cells: number): void {
  const thicknesses = section.elements.map(meanThickness);
  if (Math.min(...thicknesses) * cells < LEAST_THICKNESS || Math.max(...thicknesses) * WARM_UPS[0][0] < 1)
    throw new InputError(`${section.name} is too thin for the lattice engine's cells. Use the steady engine.`);
}

export interface SectionConditions {
  readonly re: number;
  readonly mach: number;
  readonly alpha: number;
  readonly quality: Quality;
}

/** The ordinary case that one angle of a polar is. The section stays on the grid's axes, and the stream turns. */
export function sectionCase(section: Section, { re, mach, alpha, quality }: SectionConditions): CaseDocument {
  const cells = CELLS_PER_CHORD[quality];
  checkThickness(section, cells);
  const bounds = (pick: (...values: number[]) => number, margin: number): number[] =>
    (['x', 'y'] as const).map(
      (axis) => pick(...section.elements.map((element) => element[axis].reduce((a, b) => pick(a, b)))) + margin,
    );
  const around = (margin: number, wake: number, spacing: number): { min: number[]; max: number[]; spacing: number } => {
    const [min, max] = [bounds(Math.min, -margin), bounds(Math.max, margin)];
    const reach = [Math.cos, Math.sin].map((part) => wake * part((alpha * Math.PI) / 180));
    return {
      min: min.map((low, k) => low + Math.min(reach[k], 0)),
      max: max.map((high, k) => high + Math.max(reach[k], 0)),
      spacing,
    };
  };
  const lift = '2 * (forceY * cos(angle) - forceX * sin(angle))';
  const drag = (force: string): string => `2 * (${force}X * cos(angle) + ${force}Y * sin(angle))`;
  return {
    version: 1,
    name: section.name || 'section',
    parameters: { angle: `${alpha} * degree` },
    scales: { length: 1, speed: 1, mach },
    fluid: { viscosity: 1 / re },
    freeStream: ['cos(angle)', 'sin(angle)'],
    turbulence: 'spalart-allmaras',
    domain: { min: [-FAR_FIELD, -FAR_FIELD], max: [FAR_FIELD, FAR_FIELD], sponge: FAR_FIELD / 4 },
    grid: {
      spacing: 1 / cells,
      levels: Math.log2(COARSEST_SPACING * cells) + 1,
      boxes: [around(0.05, 0.2, 4 / cells), around(0.2, 1, 16 / cells)],
    },
    bodies: [{ shape: 'section', file: 'section' }],
    momentCentre: [...section.momentCentre],
    time: {
      warmUp: WARM_UPS.filter(([coarse]) => coarse < cells).map(([coarse, duration]) => ({
        withoutLevels: Math.log2(cells / coarse),
        duration,
      })),
      averageFrom: SETTLING,
      end: SETTLING + AVERAGING,
      sampleEvery: 0.02,
    },
    output: { checkpointMinutes: 0 },
    results: {
      cl: `mean(${lift})`,
      cd: `mean(${drag('force')})`,
      cdFriction: `mean(${drag('friction')})`,
      cm: '-2 * mean(momentZ)',
      clSpread: `deviation(${lift})`,
      cdSpread: `deviation(${drag('force')})`,
    },
  };
}
