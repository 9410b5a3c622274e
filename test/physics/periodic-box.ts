import { roundUp, WIDEST_VECTOR } from '../../solver/kernel/arena.ts';
import { type Expr, range } from '../../solver/kernel/expression.ts';
import { kernel, loop } from '../../solver/kernel/kernel.ts';
import type { Cell, Collision } from '../../solver/physics/collisions/collision.ts';
import { fluidOf, shearRateOf } from '../../solver/physics/collisions/equilibrium.ts';
import { tensor } from '../../solver/physics/tensor.ts';
import { backends } from '../backends.ts';

export interface BoxCase {
  readonly size: readonly number[];
  readonly viscosity: number;
  /** Numbers that differ from node to node, which `start` and `extras` are given. By default, the position. */
  readonly given?: (position: number[]) => number[];
  readonly start: (given: Expr[]) => readonly Expr[];
  readonly extras?: (given: Expr[]) => Partial<Cell>;
}

/** The plainest stream and collide, in double precision, so that a collision is tested apart from the engine. */
export function periodicBox(collision: Collision, flow: BoxCase, backend = backends[0]) {
  const { size, viscosity, start, extras, given = (position) => position } = flow;
  const { lattice } = collision;
  const { velocities } = lattice;
  const count = size.reduce((a, b) => a * b);
  const stride = roundUp(count, WIDEST_VECTOR);
  const steps = size.map((_, axis) => size.slice(0, axis).reduce((a, b) => a * b, 1));
  const positionOf = (node: number) => size.map((length, axis) => Math.floor(node / steps[axis]) % length);
  const inputs = given(positionOf(0)).length;
  const field = (components: number) => backend.arena.f64(components * stride);
  const arrays = {
    streamed: field(velocities.length),
    collided: field(velocities.length),
    fluid: field(1 + size.length),
    local: field(inputs),
    upstream: backend.arena.i32(velocities.length * stride),
  };
  for (let node = 0; node < count; node++) {
    const position = positionOf(node);
    given(position).forEach((value, k) => (arrays.local[k * stride + node] = value));
    velocities.forEach((c, i) => {
      const from = position.reduce((total, x, k) => total + ((x - c[k] + size[k]) % size[k]) * steps[k], 0);
      arrays.upstream[i * stride + node] = from;
    });
  }

  const signature = {
    streamed: 'f64 out',
    collided: 'f64 out',
    fluid: 'f64 out',
    local: 'f64',
    upstream: 'i32',
  } as const;
  const pass = (name: string, body) =>
    backend.compile(
      kernel(name, 'f64', signature, (symbols, lanes) =>
        loop(0, count, lanes, (node) => {
          const read = (array, components: number) =>
            range(components).map((k) => array.at(node.plus(k * stride), lanes));
          const write = (array, values) => values.forEach((value, k) => array.set(node.plus(k * stride), value, lanes));
          const from = (array, component: number, i: number) =>
            array.gather(
              range(lanes).map((lane) => symbols.upstream.at(node.plus(i * stride + lane)).plus(component * stride)),
            );
          body(symbols, { read, write, from });
        }),
      ),
    );

  const toward = (axis: number, sign: number) =>
    velocities.findIndex((c) => c.every((component, k) => component === (k === axis ? -sign : 0)));
  const observe =
    collision.needsVelocityGradient &&
    pass('observe', ({ streamed, fluid }, { read, write }) => {
      const { densityChange, velocity } = fluidOf(lattice, read(streamed, velocities.length));
      write(fluid, [densityChange, ...velocity]);
    });
  const collide = pass('collide', ({ streamed, collided, fluid, local }, { read, write, from }) => {
    const difference = (i: number, j: number) =>
      from(fluid, 1 + i, toward(j, 1))
        .minus(from(fluid, 1 + i, toward(j, -1)))
        .times(0.5);
    const result = collision.collide({
      populations: read(streamed, velocities.length),
      shearRate: shearRateOf(viscosity),
      velocityGradient: observe ? tensor(size.length, difference) : undefined,
      ...extras?.(read(local, inputs)),
    });
    write(collided, result.populations);
    if (!observe) write(fluid, [result.densityChange, ...result.velocity]);
  });
  const stream = pass('stream', ({ streamed, collided }, { write, from }) =>
    write(
      streamed,
      velocities.map((_, i) => from(collided, i, i)),
    ),
  );
  pass('start', ({ streamed, local }, { read, write }) => write(streamed, start(read(local, inputs))))(arrays);

  const components = (array: Float64Array) =>
    range(array.length / stride).map((k) => array.subarray(k * stride, k * stride + count));
  const [densityChange, ...velocity] = components(arrays.fluid);
  return {
    /** Density and velocity are those of the last collision. */
    densityChange,
    velocity,
    streamed: components(arrays.streamed),
    collided: components(arrays.collided),
    advance(times = 1) {
      for (let step = 0; step < times; step++) {
        if (observe) observe(arrays);
        collide(arrays);
        stream(arrays);
      }
    },
  };
}
