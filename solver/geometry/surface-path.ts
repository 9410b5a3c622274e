import { traceOutline } from './outline.ts';
import { boundsOf, toContour, toPoints, type Point } from './points.ts';
import type { Element } from './section.ts';
import { thinBetween } from './thinning.ts';

/** An outline opened for editing: from the trailing edge, round the nose, and back to the trailing edge. */
export interface SurfacePath {
  readonly path: readonly Point[];
  /** Those of the path's points that must survive thinning. */
  readonly corners: Set<Point>;
}

export function openSurface(element: Element): SurfacePath {
  const outline = traceOutline(element);
  const path = toPoints(outline);
  if (!element.bluntTrailingEdge) path.push({ ...path[0] });
  return { path, corners: new Set(outline.corners.map((i) => path[i])) };
}

export function closeSurface({ path, corners }: SurfacePath, bluntTrailingEdge: boolean): Element {
  const points = thinBetween(path, corners, boundsOf(path).size);
  return { ...toContour(bluntTrailingEdge ? points : points.slice(0, -1)), bluntTrailingEdge };
}
