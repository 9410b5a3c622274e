import { range } from '../../kernel/expression.ts';
import { LONGEST_STRIP } from '../../mesh/nested/rows.ts';
import { restingState } from '../flow.ts';
import { NOTHING_IMPOSED } from '../kernels/closure.ts';
import type { Reals } from '../kernels/model.ts';
import { NOT_FLUID, STRIP, stripEntries } from '../kernels/stream-collide.ts';
import type { Task } from '../threads/schedule.ts';
import { type Level, moved } from './level.ts';
import type { Storage } from './storage.ts';

/** Stronger damping would reflect what it is meant to absorb. */
const MOST_DAMPING = 0.5;
/** In cells. A cell centre may lie on the wall itself, and the turbulence model divides by its distance. */
export const LEAST_WALL_DISTANCE = 1e-3;
const FAR_FROM_WALLS = 1e6;

/** What the stream-and-collide kernel needs of one level. */
export class Bulk {
  /** By the parity of the last step. A step leaves each population where the table has its opposite. */
  readonly strips: readonly Int32Array[];
  readonly imposed: Reals;
  readonly tasks: Task[][];
  private readonly constants: Reals;

  constructor(
    readonly level: Level,
    private readonly storage: Storage,
  ) {
    const { flow, model, rows, stride } = level;
    const { solid } = flow.grid;
    const perCell = (needed: boolean, value: number): Reals => storage.reals(needed ? rows.stored : 0).fill(value);
    const damping = perCell(flow.scheme.damped, NOT_FLUID);
    const wallDistance = perCell(model.transportsChi, FAR_FROM_WALLS);
    this.imposed = perCell(model.modelsWalls, NOTHING_IMPOSED);
    const work = new Int32Array(rows.strips.length + 1);
    rows.strips.forEach((strip, k) => {
      work[k + 1] = work[k] + strip.length;
      if (!flow.scheme.damped) return;
      level.eachFluid(strip, (along, index) => {
        const point = level.centre([strip.x + along, strip.y, strip.z]);
        damping[index] = Math.min((flow.sponge?.(point) ?? 0) * level.timeStep, MOST_DAMPING);
        if (model.transportsChi && solid)
          wallDistance[index] = Math.max(solid(...point) / level.spacing, LEAST_WALL_DISTANCE);
      });
    });

    const freeStream = model.equilibriumAt(moved([0, 0, 0], flow.freeStream, 1 / flow.latticeSpeed));
    this.constants = storage.reals([level.viscosity, ...level.acceleration, ...freeStream]);
    this.strips = [0, 1].map((parity) => this.stripTable(parity));
    const shared = { state: storage.state, constants: this.constants, stride, damping, wallDistance };
    this.tasks = this.strips.map((strips, parity) => {
      const fields = { oldFields: level.field(parity, 0), newFields: level.field(1 - parity, 0) };
      const values = { ...shared, ...fields, strips, imposed: this.imposed };
      return [{ kernel: 'streamCollide', count: rows.strips.length, work, values }];
    });
  }

  /** Gives the level the flow's initial field, as if a step of parity 0 had left it. */
  start(startStrip: (values: Task['values']) => void): void {
    const { level, storage, constants } = this;
    const { flow, model } = level;
    const { state } = storage;
    const speed = flow.latticeSpeed;
    const [rows, slots] = [storage.reals(4 * LONGEST_STRIP), storage.integers(model.steps.length)];
    const point = restingState();
    const fields = new Float64Array(5);
    for (const strip of level.rows.strips) {
      const { x, y, z, length } = strip;
      rows.fill(0);
      level.eachFluid(strip, (along, index) => {
        flow.initial(level.centre([x + along, y, z]), point);
        rows[along] = point.p / (flow.density * speed ** 2);
        rows[along + LONGEST_STRIP] = fields[0] = point.u / speed;
        rows[along + 2 * LONGEST_STRIP] = fields[1] = point.v / speed;
        rows[along + 3 * LONGEST_STRIP] = fields[2] = point.w / speed;
        fields[model.chiField] = point.chi;
        fields[model.densityField] = 3 * rows[along];
        for (let field = 0; field < model.fields; field++) state[level.field(0, field) + index] = fields[field];
      });
      slots.set(model.steps.map((_, i) => level.leaving(0, [x, y, z], i)));
      startStrip({ state, slots, length, rows, pitch: LONGEST_STRIP, constants });
    }
  }

  private stripTable(parity: number): Int32Array {
    const { level } = this;
    const { model, rows } = level;
    const entries = stripEntries(model);
    const table = this.storage.integers(rows.strips.length * entries);
    rows.strips.forEach(({ x, y, z, length }, k) => {
      table[k * entries + STRIP.length] = length;
      table[k * entries + STRIP.cell] = rows.index(x, y, z);
      for (const side of range(2 * model.lattice.dimensions - 2)) {
        const step = model.steps[level.axial(1 + (side >> 1), side & 1 ? 1 : -1)];
        table[k * entries + STRIP.rowsBeside + side] = level.index(moved([x, y, z], step));
      }
      for (let i = 0; i < model.steps.length; i++)
        table[k * entries + STRIP.populations + i] = level.arriving(parity, [x, y, z], i);
    });
    return table;
  }
}
