import { type Expr, range } from '../../kernel/expression.ts';
import { hoisted, type KernelArray, type Symbols } from '../../kernel/kernel.ts';
import { centralDifferences, isotropicGradient, type Stencil, stencilOf } from '../../physics/isotropic.ts';
import type { Tensor } from '../../physics/tensor.ts';
import { StripCells, systemParameters, SystemStrip } from '../systems/cells.ts';
import type { Model } from './model.ts';

/** A strip's entry in its table: these, then the slot where each population arrives. No fluid lies outside from and to. */
export const STRIP = { length: 0, from: 1, to: 2, cell: 3, rowsBeside: 4, populations: 8 } as const;
export const stripEntries = (model: Model): number => STRIP.populations + model.steps.length;

/** Reads one entry of a strip, ahead of the loop over its cells. */
export const stripEntry = (model: Model, strips: KernelArray, number: Expr, offset: number): Expr =>
  hoisted(strips.at(number.times(stripEntries(model)).plus(offset)));

/** A level's constants: these, then the populations that sponges draw the flow to. */
export const CONSTANT = { viscosity: 0, acceleration: 1, freeStream: 4 } as const;

/** Of a kernel over the flow's strips. `oldFields` and `newFields` are the slots of its first fields. */
export const stripParameters = (model: Model) =>
  ({
    ...({ first: 'int', end: 'int', state: model.written, strips: 'i32', constants: model.read } as const),
    ...({ oldFields: 'int', newFields: 'int', stride: 'int' } as const),
    ...({ damping: model.read, wallDistance: model.read, imposed: model.read } as const),
    ...((model.hasSystemTables ? systemParameters(model) : {}) as ReturnType<typeof systemParameters>),
  }) as const;
type Given = Symbols<ReturnType<typeof stripParameters>>;

/** What a kernel works out once for each strip of the flow. `x` counts cells along it. */
export class FlowStrip {
  readonly from: Expr;
  readonly to: Expr;
  readonly firstCell: Expr;
  readonly slots: readonly Expr[];
  readonly oldFields: readonly Expr[];
  readonly newFields: readonly Expr[];
  private readonly rowsBeside: readonly Expr[];
  private readonly ofSystems?: SystemStrip;

  constructor(
    private readonly model: Model,
    private readonly given: Given,
    number: Expr,
    private readonly lanes: number,
  ) {
    const entry = (offset: number): Expr => stripEntry(model, given.strips, number, offset);
    const fieldsFrom = (base: Expr): Expr[] =>
      range(model.fields).map((k) => hoisted(base.plus(given.stride.times(k))));
    [this.oldFields, this.newFields] = [fieldsFrom(given.oldFields), fieldsFrom(given.newFields)];
    this.slots = model.steps.map((_, i) => entry(STRIP.populations + i));
    this.firstCell = entry(STRIP.cell);
    this.rowsBeside = range(2 * model.lattice.dimensions - 2).map((k) => entry(STRIP.rowsBeside + k));
    [this.from, this.to] = [entry(STRIP.from), entry(STRIP.to)];
    this.ofSystems = model.hasSystemTables ? new SystemStrip(model, given, number, this.slots) : undefined;
  }

  systemCells(x: Expr, damping?: Expr): StripCells | undefined {
    return this.ofSystems && new StripCells(this.ofSystems, x, this.lanes, damping);
  }

  /** As the last step left it. */
  stencil(field: number, x: Expr): Stencil {
    const cell = this.firstCell.plus(x);
    const neighbours = [cell.minus(1), cell.plus(1), ...this.rowsBeside.map((row) => row.plus(x))];
    const at = (neighbour: Expr): Expr => this.given.state.at(this.oldFields[field].plus(neighbour), this.lanes);
    return range(this.model.lattice.dimensions).map((axis) => neighbours.slice(2 * axis, 2 * axis + 2).map(at));
  }

  velocityGradient(x: Expr, cells: StripCells | undefined = this.systemCells(x)): Tensor {
    const { scheme, lattice } = this.model;
    return range(lattice.dimensions).map((field) =>
      scheme.isotropic
        ? isotropicGradient(stencilOf(lattice.dimensions), cells!.around(this.oldFields[field]))
        : centralDifferences(this.stencil(field, x)),
    );
  }
}
