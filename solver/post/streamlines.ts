import type { Contour } from '../geometry/section.ts';

export type Vector = readonly [x: number, y: number];
/** Undefined outside the fluid. */
export type VelocityAt = (x: number, y: number) => Vector | undefined;

export interface Window {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** The step along a line, as a fraction of the spacing between lines. */
const STEP = 0.2;
const MOST_STEPS = 3000;
const FEWEST_POINTS = 10;

/** The squares of the window that a line has passed through. */
class Coverage {
  readonly #taken: Uint8Array;
  readonly #columns: number;
  readonly #window: Window;
  readonly #size: number;

  constructor(window: Window, size: number) {
    this.#window = window;
    this.#size = size;
    // A rim of squares all round spares `isClearAround` any test of bounds.
    this.#columns = Math.ceil((window.right - window.left) / size) + 3;
    this.#taken = new Uint8Array(this.#columns * (Math.ceil((window.top - window.bottom) / size) + 3));
  }

  #square([x, y]: Vector): number {
    const row = Math.floor((y - this.#window.bottom) / this.#size) + 1;
    return row * this.#columns + Math.floor((x - this.#window.left) / this.#size) + 1;
  }

  isTaken(point: Vector): boolean {
    return this.#taken[this.#square(point)] !== 0;
  }

  isClearAround(point: Vector): boolean {
    const centre = this.#square(point);
    return [centre - this.#columns, centre, centre + this.#columns].every(
      (square) => !this.#taken[square - 1] && !this.#taken[square] && !this.#taken[square + 1],
    );
  }

  take(points: readonly Vector[]): void {
    for (const point of points) this.#taken[this.#square(point)] = 1;
  }
}

function moved(velocityAt: VelocityAt, [x, y]: Vector, along: Vector, distance: number): Vector | undefined {
  const velocity = velocityAt(...along);
  const speed = velocity ? Math.hypot(...velocity) : 0;
  return velocity && speed > 0
    ? [x + (distance * velocity[0]) / speed, y + (distance * velocity[1]) / speed]
    : undefined;
}

/** Midpoint steps from the seed, upstream if `step` is negative, until a wall, a full turn or `mayEnter` stops them. */
function follow(velocityAt: VelocityAt, seed: Vector, step: number, mayEnter: (point: Vector) => boolean): Vector[] {
  const points = [seed];
  let heading: number | undefined;
  let turned = 0;
  while (points.length < MOST_STEPS && Math.abs(turned) < 2 * Math.PI) {
    const here = points[points.length - 1];
    const middle = moved(velocityAt, here, here, step / 2);
    const next = middle && moved(velocityAt, here, middle, step);
    if (!next || !mayEnter(next) || !velocityAt(...next)) break;
    const newHeading = Math.atan2(next[1] - here[1], next[0] - here[0]);
    const turn = newHeading - (heading ?? newHeading);
    turned += Math.atan2(Math.sin(turn), Math.cos(turn));
    heading = newHeading;
    points.push(next);
  }
  return points;
}

/**
 * Streamlines over a window that the flow enters from the left. They start `spacing` apart there, so they crowd where
 * the flow is fast. More are then seeded in any gap, which finds the closed ones of separated flow.
 */
export function traceStreamlines(velocityAt: VelocityAt, window: Window, spacing: number): Contour[] {
  const { left, right, bottom, top } = window;
  const coverage = new Coverage(window, spacing / 2);
  const lines: Contour[] = [];
  const isInside = ([x, y]: Vector): boolean => x >= left && x <= right && y >= bottom && y <= top;
  const isFree = (point: Vector): boolean => isInside(point) && !coverage.isTaken(point);
  const keep = (points: Vector[]): void => {
    if (points.length < FEWEST_POINTS) return;
    coverage.take(points);
    lines.push({ x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) });
  };

  const step = STEP * spacing;
  for (let y = bottom + spacing / 2; y < top; y += spacing) keep(follow(velocityAt, [left, y], step, isInside));
  for (let x = left + spacing / 2; x < right; x += spacing) {
    for (let y = bottom + spacing / 4; y < top; y += spacing / 2) {
      if (!coverage.isClearAround([x, y])) continue;
      const downstream = follow(velocityAt, [x, y], step, isFree);
      const [endX, endY] = downstream[downstream.length - 1];
      const isLoop = downstream.length > FEWEST_POINTS && Math.hypot(endX - x, endY - y) < spacing / 2;
      keep(isLoop ? downstream : [...follow(velocityAt, [x, y], -step, isFree).slice(1).reverse(), ...downstream]);
    }
  }
  return lines;
}
