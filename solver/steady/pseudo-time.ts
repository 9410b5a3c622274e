import { BLOCK } from '../linear/fronts.ts';
import type { Discretisation } from './discretisation.ts';

/** Of the pseudo-time derivatives of p, u, v and ν̃. Pressure has almost none, as in an incompressible fluid. */
const INERTIA = [0.02, 1, 1, 3];
/** A step is the CFL number times a cell's perimeter plus this, so that tiny cells hold nothing up. */
const SHORTEST_LENGTH = 0.003;
/** Past this CFL number the pseudo-time term no longer matters to the factors, nor hides a slow drift. */
const NEWTON_CFL = 1e3;
/** Trouble is local if no more than this share of the vertices moves over a fifth as much as the wildest. */
const LOCAL_SHARE = 0.05;
/** Trouble that keeps coming back is not so local: from then on, all steps shorten too. */
const LOCAL_TRIES = 3;

/**
 * The local time steps that steady Newton's method while it is far from the solution. They lengthen everywhere after
 * a good step. After a bad one they shorten everywhere, or only where the trouble is: at a reattachment, say.
 */
export class PseudoTime {
  /** Added to 1/CFL at each vertex. */
  private readonly brakes: Float64Array;
  private hardestBrake: number;
  private troubles = 0;

  constructor(
    private readonly equations: Discretisation,
    private cfl: number,
    interpolated: boolean,
  ) {
    // Round a corner, the tiny cells of one mesh know nothing of another's flow.
    this.hardestBrake = interpolated ? 1 : 0;
    this.brakes = equations.perimeter.map((length) => (length < SHORTEST_LENGTH ? this.hardestBrake : 0));
  }

  /** The CFL number, as far as it makes a difference. */
  get effectiveCfl(): number {
    return Math.min(this.cfl, NEWTON_CFL);
  }

  get isNewton(): boolean {
    return this.cfl >= NEWTON_CFL;
  }

  get isBraking(): boolean {
    return this.hardestBrake >= 0.01;
  }

  get hopeless(): boolean {
    return this.cfl < 1e-3;
  }

  /** Writes the term's coefficient for each unknown. */
  fill(shift: Float64Array): void {
    const { brakes, cfl } = this;
    const { perimeter, vertices } = this.equations;
    const { volume } = vertices.columns;
    for (let vertex = 0; vertex < brakes.length; vertex++) {
      const rate = (volume[vertex] / (perimeter[vertex] + SHORTEST_LENGTH)) * (1 / cfl + brakes[vertex]);
      for (let k = 0; k < BLOCK; k++) shift[BLOCK * vertex + k] = INERTIA[k] * rate;
    }
  }

  /** After a whole step that changed the residual by this ratio. */
  lengthen(ratio: number): void {
    this.cfl = Math.min(this.cfl * (ratio < 0.3 ? 8 : ratio < 1 ? 3 : 1.2), 1e8);
    if (!this.hardestBrake) return;
    const kept = this.hardestBrake < 3e-3 ? 0 : 0.3;
    this.hardestBrake *= kept;
    for (let vertex = 0; vertex < this.brakes.length; vertex++) this.brakes[vertex] *= kept;
  }

  shorten(factor: number): void {
    this.cfl = this.effectiveCfl / factor;
  }

  /** Shortens the steps round the vertices that the update would move most, if those are few. Says whether it did. */
  brakeLocally(update: Float32Array, fastest: number): boolean {
    const { brakes } = this;
    const { start, neighbour } = this.equations.graph;
    const wild: number[] = [];
    for (let vertex = 0; vertex < brakes.length; vertex++) {
      if (update[BLOCK * vertex + 1] ** 2 + update[BLOCK * vertex + 2] ** 2 > (fastest / 5) ** 2) wild.push(vertex);
    }
    if (!wild.length || wild.length > LOCAL_SHARE * brakes.length || this.hardestBrake >= 30) return false;
    if (++this.troubles > LOCAL_TRIES) this.shorten(5);
    for (const vertex of new Set(wild.flatMap((own) => [own, ...neighbour.subarray(start[own], start[own + 1])]))) {
      brakes[vertex] = Math.max(4 * (brakes[vertex] + 1 / this.cfl), 0.5);
      this.hardestBrake = Math.max(this.hardestBrake, brakes[vertex]);
    }
    return true;
  }
}
