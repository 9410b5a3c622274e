import { arcLengths, DEGREE, distance, turn, type Point } from './points.ts';

const WIDEST_SPACING = 0.015;
const MOST_TURN = 2.5 * DEGREE;
const END_SPACING = 0.001;
const SPACING_GROWTH = 0.3;

/**
 * Picks enough points from a smooth stretch of an outline for a spline to give it back. They crowd towards both ends,
 * so that whatever the stretch is joined to there disturbs the spline only nearby.
 */
export function thinOut(dense: readonly Point[], chord: number, mostTurn: number = MOST_TURN): Point[] {
  const along = arcLengths(dense);
  const last = dense.length - 1;
  const spacing = dense.map((point, i) => {
    if (i === 0 || i === last) return END_SPACING * chord;
    const curvature = (2 * Math.abs(turn(dense[i - 1], point, dense[i + 1]))) / (along[i + 1] - along[i - 1]);
    return Math.min(WIDEST_SPACING * chord, mostTurn / curvature);
  });
  const limit = (i: number, neighbour: number): number =>
    Math.min(spacing[i], spacing[neighbour] + SPACING_GROWTH * Math.abs(along[i] - along[neighbour]));
  for (let i = 1; i <= last; i++) spacing[i] = limit(i, i - 1);
  for (let i = last - 1; i >= 0; i--) spacing[i] = limit(i, i + 1);

  const kept = [dense[0]];
  for (let i = 1; i < last; i++) {
    const hasRoom = distance(dense[i], dense[last]) > spacing[i] / 2 || along[last] - along[i] > spacing[i];
    if (hasRoom && distance(kept[kept.length - 1], dense[i]) >= 0.8 * spacing[i]) kept.push(dense[i]);
  }
  return [...kept, dense[last]];
}

/** Thins each smooth stretch of an open path, keeping the path's ends and its `corners`. */
export function thinBetween(path: readonly Point[], corners: ReadonlySet<Point>, chord: number): Point[] {
  const stops = path.flatMap((point, i) => (i === 0 || i === path.length - 1 || corners.has(point) ? [i] : []));
  return [path[0], ...stops.slice(1).flatMap((to, k) => thinOut(path.slice(stops[k], to + 1), chord).slice(1))];
}
