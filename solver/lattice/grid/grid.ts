import { InputError } from '../../errors.ts';
import { FLOAT_FORMATS } from '../../kernel/elementary.ts';
import { BlockTree } from '../../mesh/nested/block-tree.ts';
import type { Flow } from '../flow.ts';
import { Model } from '../kernels/model.ts';
import { stripEntries } from '../kernels/strip.ts';
import { splitFlow } from '../turning/split-flow.ts';
import { FIRST_SLOT, Level } from './level.ts';

/** Both back ends work in one WebAssembly memory, and the lists of walls and interfaces need some of it. */
const MOST_BYTES = 3.8 * 2 ** 30;

/** A flow's levels, coarsest first, and their size. Nothing large is allocated yet. Totals include the turning grid. */
export class Grid {
  /** Less the turning region, which has a grid of its own. */
  readonly flow: Flow;
  readonly turning?: Grid;
  readonly model: Model;
  readonly levels: Level[] = [];
  readonly finest: Level;
  readonly cells: number;
  /** Cell updates in an average step of the finest level. */
  readonly updatesPerTick: number;
  /** Without the lists of walls, sides and interfaces. */
  readonly bytes: number;

  constructor(whole: Flow) {
    const parts = whole.region && splitFlow(whole, whole.region);
    const flow = (this.flow = parts?.fixed ?? whole);
    const turning = (this.turning = parts && new Grid(parts.turning));
    const model = (this.model = new Model(flow.scheme));
    const tree = new BlockTree(flow.grid);
    tree.leaves().forEach((blocks, depth) => {
      this.levels.push(new Level(flow, model, tree, depth, blocks, this.levels.at(-1)?.end ?? FIRST_SLOT));
    });
    this.finest = this.levels.at(-1)!;
    const levels = [...this.levels, ...(turning?.levels ?? [])];
    const total = (part: (level: Level) => number): number => levels.reduce((sum, level) => sum + part(level), 0);
    this.cells = total(({ rows }) => rows.cells);
    this.updatesPerTick = total(({ rows, depth }) => rows.cells / 2 ** (this.finest.depth - depth));
    const constants = [flow.scheme.damped, flow.scheme.sourced, model.transportsChi, model.modelsWalls].filter(
      Boolean,
    ).length;
    const reals = total(
      ({ start, end, rows }) => end - start + (constants + model.layout.cellConstants.length) * rows.stored,
    );
    const tables = total(({ rows }) => 8 * rows.strips.length * stripEntries(model) + rows.stored);
    this.bytes = reals * FLOAT_FORMATS[flow.scheme.precision].bytes + tables;

    if (!whole.grid.hole && this.finest.rows.cells + (turning?.finest.rows.cells ?? 0) === 0) {
      throw new InputError(
        'The finest level has no cells: no wall and no box asks for it, or solids fill the domain. ' +
          'Add a box to grid.boxes, or lower grid.levels.',
      );
    }
    if (this.bytes > MOST_BYTES) {
      throw new InputError(
        `The grid's ${(this.cells / 1e6).toFixed(0)} million cells need ${(this.bytes / 2 ** 30).toFixed(1)} GiB, ` +
          'and the engine can address 4 GiB. Raise grid.spacing or grid.levels, or use smaller boxes.',
      );
    }
  }
}
