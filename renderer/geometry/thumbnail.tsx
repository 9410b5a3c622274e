import { useMemo, type ReactNode } from 'react';
import type { Contour } from '../../solver/geometry/section.ts';
import type { Size } from '../ui/use-size.ts';
import { boundsOf, pathData, viewOf } from '../viewport/view.ts';

export function Thumbnail({ shapes, width, height }: Size & { shapes: readonly Contour[] }): ReactNode {
  const path = useMemo(
    () => pathData(viewOf(boundsOf(shapes, 0.02), { width, height }), shapes),
    [shapes, width, height],
  );
  return (
    <svg className="thumbnail" width={width} height={height} aria-hidden>
      <path d={path} />
    </svg>
  );
}
