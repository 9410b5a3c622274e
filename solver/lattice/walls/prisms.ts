import type { Triple } from '../../mesh/nested/shapes.ts';
import { type Level, moved } from '../grid/level.ts';
import { dot, sumOf, type Surfel, volumeOf } from './surfels.ts';
import { wallVelocity } from './wall-cells.ts';

/** In cells along the normal. Where the wall's distance is not about this too, another wall or an edge is near. */
const PROBED_HEIGHTS = [-1, 2];
const MOST_SHORTFALL = 0.25;

/** A sliver's cells may lie so low that their velocity says little about the shear. */
const LEAST_HEIGHT = 0.2;

const times = (vector: Triple, factor: number): Triple => moved([0, 0, 0], vector, factor);
const weighted = (values: readonly number[], shares: readonly number[]): number =>
  values.reduce((sum, value, k) => sum + value * shares[k], 0);
const weightedVectors = (values: readonly Triple[], shares: readonly number[]): Triple =>
  sumOf(values.map((value, k) => times(value, shares[k])));

/**
 * A surfel's prisms, in the order of PRISM_REAL. A cut cell holds the flow at its centre, and the centres of a prism's
 * cells do not average to the prism's own. With the scatter correction, the shear makes up for that difference.
 */
export function prismReals(level: Level, { prisms, body, centre, normal }: Surfel): number[] {
  const { steps, lattice, scheme } = level.model;
  const surface = (point: Triple): Triple => wallVelocity(level, body, point);
  const heightOf = (point: Triple): number => level.flow.grid.solid!(...point) / level.spacing;
  const rows = [...prisms].map(([direction, pieces]) => {
    const volume = volumeOf(pieces);
    const [centres, shares] = [
      pieces.map(({ link }) => level.centre(link.cell)),
      pieces.map((own) => own.volume / volume),
    ];
    return {
      ...{ volume, weight: lattice.weights[direction], step: steps[direction] },
      ...{ height: weighted(centres.map(heightOf), shares), carried: weightedVectors(centres.map(surface), shares) },
    };
  });
  const total = rows.reduce((sum, { volume, weight }) => sum + volume * weight, 0);
  const shares = rows.map(({ volume, weight }) => (volume * weight) / total);

  // In a gap or at an edge one shear does not describe the flow, and feeding it back is unstable.
  const isPlain = PROBED_HEIGHTS.every(
    (out) => Math.abs(heightOf(moved(centre, normal, out * level.spacing)) - out) < MOST_SHORTFALL,
  );
  const corrects = Number(isPlain && !scheme.uniformScatter);
  const meanHeight = Math.max(
    LEAST_HEIGHT,
    weighted(
      rows.map(({ height }) => height),
      shares,
    ),
  );
  const meanCarried = weightedVectors(
    rows.map(({ carried }) => carried),
    shares,
  );
  return rows.flatMap(({ volume, weight, step, height, carried }) => {
    const lean = times(step, (corrects * 6 * weight * (height - Math.abs(dot(step, normal)) / 2)) / meanHeight);
    const offCentre = moved(carried, surface(moved(centre, step, level.spacing / 2)), -1);
    const motion = 6 * weight * dot(step, moved(surface(centre), offCentre, corrects));
    return [volume, weight, motion - dot(lean, meanCarried), ...step, ...lean];
  });
}
