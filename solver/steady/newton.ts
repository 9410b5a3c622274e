import { BLOCK } from '../linear/fronts.ts';
import { Gmres, type LinearSystem } from '../linear/gmres.ts';
import { SparseLu } from '../linear/sparse-lu.ts';
import type { Discretisation } from './discretisation.ts';
import { stepKernel, weighKernel } from './flow-kernels.ts';

const T = (name: string, value: number): number => Number(globalThis.process?.env[name] ?? value);
export const stats = { steps: 0, its: 0, factors: 0, work: 0 };

/** Of the pseudo-time derivatives of p, u, v and ν̃. Pressure has almost none, as in an incompressible fluid. */
const PSEUDO_INERTIA = [T('PS', 0.02), 1, 1, T('NS', 3)];
/** The pseudo-time step is the CFL number times a cell's perimeter plus this, so that tiny cells hold nothing up. */
const SHORTEST_LENGTH = 0.003;
/** Errors in ν̃ are relative to it, down to this multiple of ν. */
const SMALLEST_CHI = 100;
/** Past this CFL number the pseudo-time term no longer matters to the factors, nor hides a slow drift. */
const NEWTON_CFL = 1e3;
const LINEAR_TOLERANCE = T('GT', 0.05);
const MOST_ITERATIONS = 30;
/** Factoring costs about as much as this many more GMRES iterations. */
const FACTOR_COST = T('WA', 6);
const LARGEST_SPEED_CHANGE = 1;
/** The transition fronts move once a step changes the state by less than this. */
const SETTLED = T('SE', 3e-2);

export interface NewtonSettings {
  readonly cfl: number;
  readonly mostSteps: number;
  /** Converged when a whole Newton step changes the state by less than this, as a root mean square. */
  readonly tolerance: number;
  /** The state is close to the one last factored. */
  readonly keepFactors?: boolean;
  /** May change the equations to suit the state, and says whether it did. */
  readonly adjust?: () => boolean;
  readonly onStep?: (residual: number) => void;
}

/** Pseudo-transient Newton-Krylov iteration: exact Jacobian products by differences, and an LU of the compact part. */
export class Newton {
  readonly state: Float64Array;
  /** Of `state`, after `solve`. At a held velocity it is the force that holds it. */
  readonly residual: Float64Array;
  /** The trial state during `solve`, and free for other uses between. */
  readonly scratch: Float64Array;
  readonly lu: SparseLu;
  private readonly gmres: Gmres;
  private readonly system: LinearSystem;
  private readonly trialResidual: Float64Array;
  private readonly weight: Float64Array;
  private readonly inverseWeight: Float32Array;
  private readonly shift: Float64Array;
  private readonly rightSide: Float32Array;
  private readonly update: Float32Array;
  /** Moves the trial state along a direction, and evaluates its residual. */
  private readonly tryState: (direction: Float32Array, length: number) => void;
  /** result = weight · (a·residual + b·trial residual + c·shift·direction) */
  private readonly weigh: (a: number, b: number, c: number, direction: Float32Array, result: Float32Array) => void;
  private readonly brake: Float64Array;
  private factors?: { cfl: number; iterations: number; extraIterations: number };

  constructor(private readonly equations: Discretisation) {
    const { backend, size } = equations;
    const { arena } = backend;
    const [state, residual, trial, trialResidual, weight, shift] = Array.from({ length: 6 }, () => arena.f64(size));
    [this.state, this.residual, this.scratch, this.trialResidual, this.weight, this.shift] = [
      state,
      residual,
      trial,
      trialResidual,
      weight,
      shift,
    ];
    [this.inverseWeight, this.rightSide, this.update] = Array.from({ length: 3 }, () => arena.f32(size));
    this.brake = new Float64Array(equations.graph.size);
    this.lu = new SparseLu(backend, equations.graph);
    this.gmres = new Gmres(backend, size);
    const [step, weigh] = [backend.compile(stepKernel), backend.compile(weighKernel)] as const;
    this.weigh = (a, b, c, direction, result) =>
      weigh({ size, a, b, c, first: residual, second: trialResidual, shift, direction, weight, result });
    this.tryState = (direction, length) => {
      step({ size, length, state, direction, moved: trial });
      equations.residual(trial, trialResidual);
    };
    this.system = {
      precondition: (vector, result) => this.lu.solve(vector, this.inverseWeight, result),
      multiply: (direction, result) => {
        const length = 1e-6 / this.gmres.norm(direction);
        this.tryState(direction, length);
        this.weigh(-1 / length, 1 / length, 1, direction, result);
      },
    };
  }

  /** Iterates from the current state, and says whether it converged. */
  solve({ cfl, mostSteps, tolerance, keepFactors, adjust, onStep }: NewtonSettings): boolean {
    const { equations, state, residual } = this;
    this.brake.fill(0);
    let braking = 0;
    if (!keepFactors) this.factors = undefined;
    equations.residual(state, residual);
    for (let step = 0; step < mostSteps && cfl > 1e-3; step++) {
      const norm = this.prepare(cfl);
      if (!Number.isFinite(norm)) break;
      onStep?.(norm / Math.sqrt(equations.graph.size));
      const { fresh, reduction, iterations } = this.findUpdate(cfl);
      const { change, fastest } = this.measureUpdate();
      const { length, ratio } = this.searchLine(
        reduction < 0.9 ? Math.min(1, LARGEST_SPEED_CHANGE / fastest) : 0,
        norm,
      );
      if (process.env.V)
        console.log(
          equations.graph.size,
          step,
          'cfl',
          cfl.toPrecision(2),
          'R',
          (norm / Math.sqrt(equations.graph.size)).toExponential(2),
          fresh ? 'F' : ' ',
          'its',
          iterations,
          reduction.toFixed(3),
          'len',
          length.toFixed(2),
          'after',
          ratio.toFixed(2),
          'chg',
          change.toExponential(1),
          'max',
          fastest.toExponential(1),
          this.at,
        );
      if (length > 0) {
        state.set(this.scratch);
        residual.set(this.trialResidual);
      }
      if (length < 1 || reduction > 0.3) {
        // Old factors may be to blame; new ones leave only the time step.
        if (
          T('BR', 1) &&
          fresh &&
          length < T('BL', 0.6) &&
          reduction <= 0.3 &&
          braking < 30 &&
          this.brakeLocally(fastest, cfl)
        ) {
          braking = this.brake.reduce((a, b) => Math.max(a, b));
          this.factors = undefined;
        } else if (fresh && (length < 0.5 || reduction > 0.3)) cfl = Math.min(cfl, NEWTON_CFL) / (length > 0 ? 2 : 5);
        if (!fresh) this.factors = undefined;
        continue;
      }
      if (braking) {
        braking *= T('BD', 0.3);
        const f = braking < 1e-3 ? (braking = 0) : T('BD', 0.3);
        for (let k = 0; k < this.brake.length; k++) this.brake[k] *= f;
      }
      if (change < SETTLED && adjust?.()) equations.residual(state, residual);
      else if (change < tolerance && cfl >= NEWTON_CFL && braking < 0.01) return true;
      cfl = Math.min(cfl * (ratio < 0.3 ? T('G2', 8) : ratio < 1 ? T('G1', 3) : T('G0', 1.2)), 1e8);
    }
    return false;
  }

  /** Sets the weights, the pseudo-time term and the right side, and returns the latter's norm. */
  private prepare(cfl: number): number {
    const { state, weight, inverseWeight, shift } = this;
    const { free, perimeter, vertices, domain } = this.equations;
    const { volume } = vertices.columns;
    for (let vertex = 0; vertex < perimeter.length; vertex++) {
      const rate = (volume[vertex] / (perimeter[vertex] + SHORTEST_LENGTH)) * (1 / cfl + this.brake[vertex]);
      for (let k = 0, unknown = BLOCK * vertex; k < BLOCK; k++, unknown++) {
        const scale = perimeter[vertex] * (k === 3 ? Math.abs(state[unknown]) + SMALLEST_CHI / domain.re : 1);
        weight[unknown] = free[unknown] / scale;
        inverseWeight[unknown] = free[unknown] * scale;
        shift[unknown] = PSEUDO_INERTIA[k] * rate;
      }
    }
    this.weigh(-1, 0, 0, this.update.fill(0), this.rightSide);
    return this.gmres.norm(this.rightSide);
  }

  private findUpdate(cfl: number): { fresh: boolean; reduction: number; iterations: number } {
    const effectiveCfl = Math.min(cfl, NEWTON_CFL);
    const growth = effectiveCfl / (this.factors?.cfl ?? NaN);
    const old =
      growth > 0.5 && growth < T('CR', 4) && this.factors!.extraIterations <= FACTOR_COST ? this.factors : undefined;
    if (!old) {
      this.equations.jacobian(this.state, this.lu.blocks);
      this.lu.factor(this.shift, this.equations.free);
      stats.factors++;
      stats.work += 12 * this.equations.graph.size;
    }
    const mostIterations = old ? Math.min(old.iterations + FACTOR_COST + 2, MOST_ITERATIONS) : MOST_ITERATIONS;
    const { iterations, reduction } = this.gmres.solve(this.system, this.rightSide, this.update, {
      tolerance: LINEAR_TOLERANCE,
      mostIterations,
    });
    stats.steps++;
    stats.its += iterations;
    stats.work += (iterations + 1.5) * this.equations.graph.size;
    if (old) old.extraIterations += Math.max(0, iterations - old.iterations);
    else this.factors = { cfl: effectiveCfl, iterations, extraIterations: 0 };
    return { fresh: !old, reduction: Number.isNaN(reduction) ? 1 : reduction, iterations };
  }

  private brakeLocally(fastest: number, cfl: number): boolean {
    const { update, brake } = this;
    const wild = [];
    const bar = (T('BT', 0.2) * fastest) ** 2;
    for (let k = 0; k < brake.length; k++)
      if (update[BLOCK * k + 1] ** 2 + update[BLOCK * k + 2] ** 2 > bar) wild.push(k);
    if (wild.length > T('BS', 0.05) * brake.length) return false;
    const { start, neighbour } = this.equations.graph;
    for (const k of new Set(wild.flatMap((k) => [k, ...neighbour.subarray(start[k], start[k + 1])])))
      brake[k] = Math.max(4 * (brake[k] + 1 / cfl), T('B0', 0.5));
    return true;
  }

  at = '';
  private measureUpdate(): { change: number; fastest: number } {
    const { update, state } = this;
    const floor = SMALLEST_CHI / this.equations.domain.re;
    let [squares, fastest] = [0, 0];
    let at = 0;
    for (let k = 0; k < update.length; k += BLOCK) {
      const speed = update[k + 1] ** 2 + update[k + 2] ** 2;
      if (speed > fastest) at = k / 4;
      fastest = Math.max(fastest, speed);
      // Forces are about ten times less sensitive to ν̃ than to the flow.
      squares += update[k] ** 2 + speed + (update[k + 3] / (Math.abs(state[k + 3]) + floor) / 10) ** 2;
    }
    this.at = [
      this.equations.domain.mesh.x[at].toFixed(4),
      this.equations.domain.mesh.y[at].toFixed(4),
      this.equations.wall.distance[at].toExponential(1),
    ].join(' ');
    return { change: Math.sqrt((BLOCK * squares) / update.length), fastest: Math.sqrt(fastest) };
  }

  /** Halves the step until the pseudo-time residual has not grown much. A length of 0 means that none would do. */
  private searchLine(longest: number, norm: number): { length: number; ratio: number } {
    for (let length = longest; length > 0.03 && length >= longest / 8; length /= 2) {
      this.tryState(this.update, length);
      this.weigh(0, 1, length, this.update, this.rightSide);
      const ratio = this.gmres.norm(this.rightSide) / norm;
      if (!(norm > 0) || ratio < T('LS', 1.5)) return { length, ratio };
    }
    return { length: 0, ratio: Infinity };
  }
}
