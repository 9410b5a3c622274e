import type { Contour } from '../../solver/geometry/section.ts';
import type { SectionMesh } from '../../solver/mesh/mesh.ts';
import { boundsOf, squareAround, type Vector, type Window } from '../viewport/view.ts';

export interface WallCell {
  readonly at: Vector;
  readonly height: number;
}

/** The first cell off the wall at one of its vertices: the shortest edge from there that does not lie on the wall. */
function wallCellAt({ x, y, quads, triangles }: SectionMesh, wall: Int32Array, position: number): WallCell {
  const vertex = wall[position];
  const onWall = new Set(wall);
  let height = Infinity;
  for (const [cells, corners] of [
    [quads, 4],
    [triangles, 3],
  ] as const) {
    for (let i = cells.indexOf(vertex); i >= 0; i = cells.indexOf(vertex, i + 1)) {
      const next = cells[(i + 1) % corners === 0 ? i + 1 - corners : i + 1];
      if (!onWall.has(next)) height = Math.min(height, Math.hypot(x[next] - x[vertex], y[next] - y[vertex]));
    }
  }
  return { at: [x[vertex], y[vertex]], height };
}

export function wallOutlines({ x, y, walls }: SectionMesh): Contour[] {
  return walls.map(({ vertices }) => ({
    x: Float64Array.from(vertices, (i) => x[i]),
    y: Float64Array.from(vertices, (i) => y[i]),
  }));
}

/** Places worth a look, on the element with the longest wall. */
export function landmarksOf(mesh: SectionMesh): { firstCell: WallCell; places: Record<string, Window> } {
  const reach = ({ vertices, leadingEdge }: SectionMesh['walls'][number]): number =>
    Math.abs(mesh.x[vertices[0]] - mesh.x[vertices[leadingEdge]]);
  const { vertices, leadingEdge } = mesh.walls.toSorted((first, second) => reach(second) - reach(first))[0];
  const place = (position: number): Vector => [mesh.x[vertices[position]], mesh.y[vertices[position]]];
  const firstCell = wallCellAt(mesh, vertices, leadingEdge);
  return {
    firstCell,
    places: {
      'Far field': boundsOf([mesh], 0.03),
      'Leading edge': squareAround(place(leadingEdge), 0.05),
      'Trailing edge': squareAround(place(0), 0.025),
      'First cell': squareAround(firstCell.at, 12 * firstCell.height),
    },
  };
}
