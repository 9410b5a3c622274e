import { traceOutline } from '../../solver/geometry/outline.ts';
import { arcLengths, DEGREE, distance, indexOfLargest, toContour, toPoints } from '../../solver/geometry/points.ts';
import type { Contour, Section } from '../../solver/geometry/section.ts';

/** Lengths are in chords. */
export interface Horn {
  /** Distance along the surface from the nose, positive over the top. */
  readonly root: number;
  readonly height: number;
  readonly halfWidth: number;
  /** Degrees from straight ahead, positive upwards. */
  readonly angle: number;
}

/** An open line round the nose, like a tunnel's tracing: a glaze layer with horns, plus any `roughness` by distance. */
export function hornTracing(
  clean: Section,
  horns: readonly Horn[],
  layer: number,
  roughness: (s: number) => number,
): Contour {
  const outline = toPoints(traceOutline(clean.elements[0]));
  const along = arcLengths(outline);
  const nose = along[indexOfLargest(outline, ({ x }) => -x)];
  const reach = Math.max(...horns.map(({ root, halfWidth }) => Math.abs(root) + 3 * halfWidth)) + 0.02;
  const points = outline.flatMap(({ x, y }, i) => {
    const s = nose - along[i];
    if (Math.abs(s) > reach) return [];
    const [a, b] = [outline[i - 1], outline[i + 1]];
    const depth = ((layer + roughness(s)) * (1 - (s / reach) ** 2)) / distance(a, b);
    const point = { x: x + depth * (b.y - a.y), y: y - depth * (b.x - a.x) };
    for (const { root, height, halfWidth, angle } of horns) {
      const rise = height * Math.exp(-(Math.abs((s - root) / halfWidth) ** 3));
      point.x -= rise * Math.cos(angle * DEGREE);
      point.y += rise * Math.sin(angle * DEGREE);
    }
    return [point];
  });
  return toContour(points);
}
