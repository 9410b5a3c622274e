import type { Triple } from '../../mesh/nested/shapes.ts';
import { moved } from '../grid/level.ts';
import type { Walls } from '../grid/walls.ts';
import { CELL_RESULT } from '../kernels/walls.ts';

/** A body's row of loads. The last five need a wall model; the friction velocity is summed over the area. */
export const LOAD = { force: 0, moment: 3, friction: 6, frictionVelocity: 9, area: 10, entries: 11 } as const;

const LINK = { direction: 0, lever: 3, area: 6, entries: 7 } as const;

/** The forces on the bodies, by momentum exchange, in physical units. In 2D they are per unit span. */
export class Loads {
  readonly ofBody: Float64Array[];
  private readonly links: Float64Array;
  /** The body and the wall cell of each link. */
  private readonly owners: Int32Array;

  constructor(
    private readonly walls: Walls,
    momentCentre: Triple,
  ) {
    const { model, flow } = walls.level;
    this.ofBody = flow.bodies.map(() => new Float64Array(LOAD.entries));
    const rows = walls.cells.flatMap(({ links, normal }) =>
      links.flatMap(({ direction, point }) => {
        const c = model.steps[direction];
        const [x, y, z] = moved(point, momentCentre, -1);
        // A wall cuts |c·n| links of each kind per unit area, and Σ w (c·n)² over those is 1/6.
        const area =
          6 * model.lattice.weights[direction] * Math.abs(c.reduce((sum, part, a) => sum + part * normal[a], 0));
        return [...c, y * c[2] - z * c[1], z * c[0] - x * c[2], x * c[1] - y * c[0], area];
      }),
    );
    this.links = Float64Array.from(rows);
    this.owners = Int32Array.from(walls.cells.flatMap(({ links }, cell) => links.flatMap(({ body }) => [body, cell])));
  }

  /** Sets `ofBody` to the means over the `ticks` since the last call. */
  collect(ticks: number): void {
    const { links, owners, ofBody } = this;
    const { exchanged, results, pitch, level } = this.walls;
    const { density, latticeSpeed, grid } = level.flow;
    const face = level.spacing ** (grid.dimensions - 1);
    for (const loads of ofBody) loads.fill(0);
    for (let link = 0; link < exchanged.length; link++) {
      const loads = ofBody[owners[2 * link]];
      const row = link * LINK.entries;
      const push = (exchanged[link] * density * latticeSpeed ** 2 * face) / ticks;
      for (let k = 0; k < LINK.area; k++) loads[LOAD.force + k] += push * links[row + k];
      if (!level.model.modelsWalls) continue;
      const cell = owners[2 * link + 1];
      const area = links[row + LINK.area] * face;
      const frictionVelocity = results[CELL_RESULT.frictionVelocity * pitch + cell] * latticeSpeed;
      loads[LOAD.area] += area;
      loads[LOAD.frictionVelocity] += area * frictionVelocity;
      for (let axis = 0; axis < grid.dimensions; axis++) {
        const tangent = results[(CELL_RESULT.tangent + axis) * pitch + cell];
        loads[LOAD.friction + axis] += area * density * frictionVelocity ** 2 * tangent;
      }
    }
    exchanged.fill(0);
  }
}
