import { type Expr, lift, range, sum, truncated } from '../../kernel/expression.ts';
import { hoisted, type Kernel, kernel, loop, type Signature } from '../../kernel/kernel.ts';
import { axesAcross } from '../../mesh/nested/turn.ts';
import { regularised, stressOf } from '../../physics/collisions/equilibrium.ts';
import { frameAcceleration, frameVelocity, type Spin, turned } from '../../physics/rotating-frame.ts';
import { type Tensor, tensor, transposed } from '../../physics/tensor.ts';
import { minus, plus, scaled, type Vector } from '../../physics/vector.ts';
import type { Model } from './model.ts';
import { untyped } from './sums.ts';

// The sliding interface. Each side's ghost cells take the other side's density, velocity, stress and χ by quadratic
// interpolation, and the mass that crosses is balanced exactly.

/** A frame's Ω and dΩ/dt for this tick's collisions, per tick; then its motion when the interface's level last stepped. */
export const MOTION = { rate: 0, acceleration: 1, slidingRate: 2, slidingAcceleration: 3, cos: 4, sin: 5, entries: 6 };

/** A stencil is three donors by three, across the axis, and then where its middle lies in the map. */
export const STENCIL_DONORS = 9;

/** A donor's row: the stored fields, then the stress's upper triangle, in whole vectors. */
export const donorEntries = (model: Model): number => (model.lattice.dimensions === 2 ? 8 : 16);
const flowFields = (model: Model): number[] => range(model.densityField + 1);
const upperTriangle = (dimensions: number): [number, number][] =>
  range(dimensions).flatMap((j) => range(j + 1).map((i): [number, number] => [i, j]));

/** Moves the next row of the table into `now`, whose last entry counts the rows. */
export function clockKernel({ scheme, read, written }: Model): Kernel<Signature> {
  return untyped(
    kernel('clock', scheme.precision, { first: 'int', end: 'int', now: written, table: read }, ({ now, table }) => {
      const row = now.at(MOTION.entries);
      for (const k of range(MOTION.entries)) now.set(k, table.at(truncated(row).times(MOTION.entries).plus(k)));
      now.set(MOTION.entries, row.plus(1));
    }),
  );
}

/** A cell's index and its populations' slots are in `indices`, and what each adds to its side's mass in `crossings`. */
export function donorKernel(model: Model): Kernel<Signature> {
  const { scheme, lattice, read, written } = model;
  const count = model.steps.length;
  const signature = {
    ...({ first: 'int', end: 'int', state: read, fields: 'int', stride: 'int', indices: 'i32' } as const),
    ...({ crossings: read, donors: written, gains: written, firstGain: 'int' } as const),
  };
  const definition = kernel('slidingDonors', scheme.precision, signature, (given) =>
    loop(given.first, given.end, 1, (donor) => {
      const index = (entry: number): Expr => given.indices.at(donor.times(count + 1).plus(entry));
      const populations = range(count).map((i) => given.state.at(index(1 + i)));
      const stress = stressOf(lattice, populations);
      [
        ...flowFields(model).map((field) =>
          given.state.at(given.fields.plus(given.stride.times(field)).plus(index(0))),
        ),
        ...upperTriangle(lattice.dimensions).map(([i, j]) => stress[i][j]),
      ].forEach((value, k) => given.donors.set(donor.times(donorEntries(model)).plus(k), value));
      const gain = sum(populations.map((f, i) => f.times(given.crossings.at(donor.times(count).plus(i)))));
      given.gains.set(given.firstGain.plus(donor), gain);
    }),
  );
  return untyped(definition);
}

/** Lagrange's weights for three values one cell apart, at an offset from the middle one. */
function quadratic(offset: Expr): Expr[] {
  const [half, halfSquare] = [offset.times(0.5), offset.squared().times(0.5)];
  return [halfSquare.minus(half), lift(1).minus(offset.squared()), halfSquare.plus(half)];
}

/**
 * Sets the populations and fields that ghost cells pass to the fluid. A ghost's `indices` are its own, its
 * populations' targets and its layer of the map; `radii` lead from the axis to it, in cells.
 */
export function ghostKernel(model: Model): Kernel<Signature> {
  const { scheme, lattice, read, written } = model;
  const { dimensions } = lattice;
  const [count, axis, turns] = [model.steps.length, scheme.slidingAxis!, scheme.frameAxis !== undefined];
  const signature = {
    ...({ first: 'int', end: 'int', state: written, fields: 'int', stride: 'int', indices: 'i32' } as const),
    ...({ radii: read, crossings: read, gains: written, firstGain: 'int', motion: read } as const),
    ...({ map: 'i32', mapWidth: 'int', axisInMap: read, stencils: 'i32', middles: read, donors: read } as const),
  };
  const definition = kernel('slidingGhosts', scheme.precision, signature, (given, lanes) => {
    const motion = (entry: number): Expr => hoisted(given.motion.at(entry));
    const spin: Spin = { axis, rate: motion(MOTION.slidingRate), acceleration: motion(MOTION.slidingAcceleration) };
    const [cos, sin] = [motion(MOTION.cos), motion(MOTION.sin).times(turns ? 1 : -1)];
    const toDonors = (vector: Vector): Vector => turned(axis, cos, sin, vector);
    const toOwn = (vector: Vector): Vector => turned(axis, cos, sin.negated(), vector);
    const [entries, width] = [donorEntries(model), Math.min(lanes, donorEntries(model))];

    loop(given.first, given.end, 1, (ghost) => {
      const index = (entry: number): Expr => given.indices.at(ghost.times(count + 2).plus(entry));
      const radius = range(dimensions).map((k) => given.radii.at(ghost.times(3).plus(k)));
      const place = axesAcross(axis).map((along, k) => toDonors(radius)[along].plus(given.axisInMap.at(k)));
      const stencil = given.map.at(
        index(count + 1)
          .plus(truncated(place[1]).times(given.mapWidth))
          .plus(truncated(place[0])),
      );
      const [first, second] = place.map((along, k) =>
        quadratic(along.minus(given.middles.at(stencil.times(2).plus(k)))),
      );
      const row = (donor: number): Expr => given.stencils.at(stencil.times(STENCIL_DONORS).plus(donor)).times(entries);
      const interpolated = (entry: number): Expr => {
        const lane = entry % width;
        const value = (donor: number): Expr => given.donors.at(row(donor).plus(entry - lane), width);
        return sum(second.map((b, j) => sum(first.map((a, i) => value(i + 3 * j).times(a))).times(b))).lane(lane);
      };

      const fields = flowFields(model).map(interpolated);
      const theirs = tensor(dimensions, (i, j) =>
        interpolated(
          fields.length + upperTriangle(dimensions).findIndex(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j)),
        ),
      );
      const stress: Tensor = transposed(theirs.map(toOwn)).map(toOwn);
      const velocity = (turns ? minus : plus)(toOwn(fields.slice(0, dimensions)), frameVelocity(spin, radius));
      // A collision leaves half of its step's force on top of the fluid's velocity.
      const leaving = turns ? plus(velocity, scaled(frameAcceleration(spin, radius, velocity), 0.5)) : velocity;
      const populations = regularised(
        lattice,
        { densityChange: fields[model.densityField], velocity: leaving },
        stress,
      );

      for (let i = 1; i < count; i++) given.state.set(index(1 + i), populations[i]);
      [...velocity, ...fields.slice(dimensions)].forEach((value, field) =>
        given.state.set(given.fields.plus(given.stride.times(field)).plus(index(0)), value),
      );
      const gain = sum(populations.map((f, i) => f.times(given.crossings.at(ghost.times(count).plus(i)))));
      given.gains.set(given.firstGain.plus(ghost), gain);
    });
  });
  return untyped(definition);
}
