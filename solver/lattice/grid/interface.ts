import { range } from '../../kernel/expression.ts';
import { triple } from '../../mesh/nested/block-tree.ts';
import type { Triple } from '../../mesh/nested/shapes.ts';
import { FLUID, type Level, moved } from './level.ts';
import { SumList, type Term } from './sum-list.ts';

// The volumetric coupling of Rohde et al. (Int. J. Numer. Meth. Fluids 51, 2006), with the linear explosion of Chen et
// al. (Physica A 362, 2006). A coarse population is a parcel for each of its cell's children, and each parcel takes
// two fine steps. Every parcel ends in exactly one cell, so mass and momentum are kept, and nothing is rescaled.

const parentOf = ([x, y, z]: Triple): Triple => [x >> 1, y >> 1, z >> 1];

/** A share of a coarse population that enters the fine level. */
interface Parcel {
  readonly target: number;
  /** From where the coarse population stands to where this parcel does, in fine cells. */
  readonly offset: Triple;
}

/** The sums that join two levels through one coarse step. */
export class Interface {
  /** Before the first fine step, and before the second, which ends together with the coarse one. */
  readonly early = new SumList();
  readonly late = new SumList();
  private readonly parcels = new Map<number, { cell: Triple; direction: number; entering: Parcel[] }>();
  private readonly dimensions: number;

  /** `end` is the first free slot of the state; it moves past those that hold values from `early` for `late`. */
  constructor(
    private readonly coarse: Level,
    private readonly fine: Level,
    private readonly coarseParity: number,
    public end: number,
  ) {
    this.dimensions = fine.model.lattice.dimensions;
    for (const cell of fine.rim) this.feedFine(cell);
    for (const { cell, direction, entering } of this.parcels.values()) this.explode(cell, direction, entering);
    for (const cell of coarse.rim) this.feedCoarse(cell);
    if (fine.model.sharedFields > 0) this.shareFields();
  }

  private feedFine(cell: Triple): void {
    const { fine } = this;
    for (let i = 1; i < fine.model.steps.length; i++) {
      const near = fine.origin(cell, i);
      if (near.open || fine.owner(near.cell) !== 'coarser') continue;
      this.enter(fine.arriving(0, cell, i), near.cell, near.direction, -0.5);
      const far = fine.origin(near.cell, near.direction);
      const held = this.end++;
      if (fine.kind(far.cell) === FLUID) this.early.copy(held, fine.leaving(0, far.cell, far.direction));
      else this.enter(held, far.cell, far.direction, 0.5);
      this.late.copy(fine.arriving(1, cell, i), held);
    }
  }

  private enter(target: number, child: Triple, direction: number, lead: number): void {
    const cell = parentOf(child);
    const key = this.coarse.leaving(this.coarseParity, cell, direction);
    const c = this.fine.model.steps[direction];
    if (!this.parcels.has(key)) this.parcels.set(key, { cell, direction, entering: [] });
    this.parcels.get(key)!.entering.push({ target, offset: triple((a) => (child[a] & 1) - 0.5 + lead * c[a]) });
  }

  /** The offsets are taken from their mean, so that the parcels add up to what the coarse cell sent. */
  private explode(cell: Triple, direction: number, entering: readonly Parcel[]): void {
    const centre = triple((axis) => entering.reduce((total, { offset }) => total + offset[axis], 0) / entering.length);
    const slot = (at: Triple): number => this.coarse.leaving(this.coarseParity, at, direction);
    for (const { target, offset } of entering)
      this.early.sum(target, this.interpolated(cell, moved(offset, centre, -1), slot));
  }

  /** A coarse value at an offset in fine cells, with slopes from whichever neighbours are coarse too. */
  private interpolated(cell: Triple, offset: Triple, slot: (cell: Triple) => number): Term[] {
    const terms: Term[] = [[slot(cell), 1]];
    for (let axis = 0; axis < this.dimensions; axis++) {
      if (offset[axis] === 0) continue;
      const [below, above] = [-1, 1].map((sign) => {
        const next = this.coarse.beside(cell, axis, sign);
        return next[axis] !== cell[axis] && this.coarse.kind(next) === FLUID ? next : cell;
      });
      const span = 2 * (Number(below !== cell) + Number(above !== cell));
      if (span > 0) terms.push([slot(above), offset[axis] / span], [slot(below), -offset[axis] / span]);
    }
    return terms;
  }

  private children(cell: Triple): Triple[] {
    return range(2 ** this.dimensions).map((corner) => triple((axis) => 2 * cell[axis] + ((corner >> axis) & 1)));
  }

  private feedCoarse(cell: Triple): void {
    const { coarse, fine, coarseParity } = this;
    const origins = coarse.model.steps.map((_, i) => coarse.origin(cell, i));
    if (!origins.some((origin) => coarse.owner(origin.cell) === 'finer')) return;
    const children = this.children(cell);
    const share = 1 / children.length;
    for (let i = 1; i < origins.length; i++) {
      if (origins[i].open) continue;
      const [early, late]: Term[][] = [[], []];
      let crosses = false;
      for (const child of children) {
        const near = fine.origin(child, i);
        const isNear = fine.kind(near.cell) === FLUID;
        const { cell: from, direction } = isNear ? near : fine.origin(near.cell, near.direction);
        if (isNear || fine.kind(from) === FLUID) {
          (isNear ? late : early).push([fine.leaving(Number(isNear), from, direction), share]);
          crosses = true;
        } else early.push([coarse.leaving(coarseParity, parentOf(from), direction), share]);
      }
      if (!crosses) continue;
      const held = this.end++;
      this.early.sum(held, early);
      this.late.sum(coarse.arriving(coarseParity, cell, i), [[held, 1], ...late]);
    }
  }

  /** Velocity and χ have no units that differ between levels, so ghosts take them as they are. */
  private shareFields(): void {
    const { coarse, fine, coarseParity } = this;
    for (let field = 0; field < fine.model.sharedFields; field++) {
      const coarseField = coarse.field(coarseParity, field);
      for (const [ghost, cell] of this.ghosts(fine, 'coarser')) {
        const offset = triple((axis) => (cell[axis] & 1) - 0.5);
        const terms = this.interpolated(parentOf(cell), offset, (at) => coarseField + coarse.index(at));
        this.early.sum(fine.field(0, field) + ghost, terms);
        this.late.sum(fine.field(1, field) + ghost, terms);
      }
      for (const [ghost, cell] of this.ghosts(coarse, 'finer')) {
        const share = 0.5 ** this.dimensions;
        const terms = this.children(cell).map((child): Term => [fine.field(1, field) + fine.index(child), share]);
        this.late.sum(coarseField + ghost, terms);
      }
    }
  }

  /** The ghosts that share a face with the level's fluid, by index, with the cell that each stands for. */
  private ghosts(level: Level, owner: 'finer' | 'coarser'): Map<number, Triple> {
    const found = new Map<number, Triple>();
    for (const cell of level.rim) {
      for (let i = 1; i <= 2 * this.dimensions; i++) {
        const origin = level.origin(cell, i).cell;
        if (level.owner(origin) === owner) found.set(level.index(moved(cell, level.model.steps[i], -1)), origin);
      }
    }
    return found;
  }
}
