import { LONGEST_TURN } from './chains.ts';
import type { NewtonSettings } from './newton.ts';
import type { SectionFlow, Snapshot } from './section-flow.ts';

/** For a solution that is reported. */
const TIGHT = { tolerance: 2e-5, slack: 0.01, rough: false };
/** Enough for a solution that only starts another. */
const LOOSE = { tolerance: 1e-2, slack: 0.2, rough: true };

/** In reference chords of reversed flow: past this, an attached solution may exist beside the one found. */
const STALLED = 0.4;
/** Degrees below a stalled angle at which to look for attached flow to march up from. */
const RETREATS = [2, 4, 6];
const MOST_STALL_ANGLE = 30;
/** Degrees above an angle at which to look for a steady stall to march down from. */
const ADVANCES = [3, 6];
const SHORTEST_TURN = 0.2;

/** The CFL numbers that each kind of start can bear. */
const START_CFL = { guess: 0.03, coarsestMesh: 30, coarserMesh: 100, lastAngle: 1e3, cautious: 0.3 };
/** Newton steps that moving the transition fronts may add to any attempt. */
const TRANSITION_STEPS = 60;

export type Reporter = (stage: string, residual: number) => void;

/** Finds steady solutions on the last of a sequence of ever finer meshes, for one angle after another. */
export class Continuation {
  /** The last solutions on the finest mesh, the latest last. */
  private known: Snapshot[] = [];

  constructor(
    private readonly levels: readonly (() => SectionFlow)[],
    private readonly report: Reporter,
  ) {}

  get flow(): SectionFlow {
    return this.levels[this.levels.length - 1]();
  }

  /** Climbs the ladder of starts until one converges. Either way, `flow` is left at this angle. */
  solve(alpha: number): boolean {
    const last = this.known.at(-1);
    const isAttached = last !== undefined && this.flow.separatedLength() < STALLED / 4;
    // Transition fronts travel far in one degree, and do so more cheaply on coarse meshes, until stall is near.
    const frontsTravel = last?.fronts && isAttached;
    if (last && Math.abs(alpha - last.alpha) <= LONGEST_TURN && !frontsTravel) {
      // The last angle's factors serve while the flow is attached. Past stall they may lead to another of its solutions.
      const turned = this.turn(alpha, TIGHT, isAttached);
      return turned || this.halfTurns(alpha) || this.startAfresh(alpha) || this.lastResorts(alpha);
    }
    return this.approach(alpha) || this.lastResorts(alpha);
  }

  /** Converges from the flow's present state, if that can be done. */
  settle(stage: string, settings: { cfl: number; mostSteps: number }): boolean {
    this.known = [];
    return this.finish(stage, { ...settings, ...TIGHT });
  }

  private converge(flow: SectionFlow, stage: string, settings: NewtonSettings & { slack?: number }): boolean {
    const mostSteps = settings.mostSteps + (flow.transition && flow === this.flow ? TRANSITION_STEPS : 0);
    return flow.converge({ ...settings, mostSteps, onStep: (residual) => this.report(stage, residual) });
  }

  private finish(stage: string, settings: NewtonSettings & { slack?: number }): boolean {
    const converged = this.converge(this.flow, stage, settings);
    if (converged) this.known = [...this.known.slice(-2), this.flow.snapshot()];
    return converged;
  }

  private turn(alpha: number, accuracy: typeof TIGHT, keepFactors: boolean = false): boolean {
    const { known } = this;
    // A curve through points that lie much closer than the next one would magnify their errors.
    const usable = known.filter(
      (own, k) =>
        k === known.length - 1 ||
        Math.abs(own.alpha - known[k + 1].alpha) > 0.3 * Math.abs(alpha - known.at(-1)!.alpha),
    );
    this.flow.startFromAngles(usable.slice(-3), alpha);
    return this.finish('from the last angle', { cfl: START_CFL.lastAngle, mostSteps: 20, keepFactors, ...accuracy });
  }

  private halfTurns(alpha: number): boolean {
    this.known = this.known.slice(-1);
    return this.turn((this.known[0].alpha + alpha) / 2, LOOSE) && this.turn(alpha, TIGHT);
  }

  /** Solves on each coarser mesh in turn, and returns the last of them. One that fails still makes a fair start. */
  private solveCoarse(
    alpha: number,
    { boldness = 1, turbulent = false } = {},
  ): { coarse: SectionFlow; converged: boolean } {
    let [coarse, converged]: [SectionFlow | undefined, boolean] = [undefined, false];
    for (const level of this.levels.slice(0, -1)) {
      const flow = level();
      if (coarse) flow.startFromMesh(coarse);
      else flow.startFromGuess(alpha);
      const cfl = boldness * (coarse ? START_CFL.coarsestMesh : START_CFL.guess);
      converged = this.converge(flow, 'on a coarser mesh', {
        cfl,
        mostSteps: 60,
        interpolated: coarse !== undefined,
        ...LOOSE,
        ...(turbulent && { slack: undefined }),
      });
      coarse = flow;
    }
    return { coarse: coarse!, converged };
  }

  /** A bubble that bursts on a coarse mesh would stay burst. The finest mesh then grows its own, from turbulent flow. */
  private coarseStart(alpha: number): SectionFlow {
    const { coarse, converged } = this.solveCoarse(alpha);
    const burst = coarse.transition && (!converged || coarse.separatedLength() >= STALLED);
    return burst ? this.solveCoarse(alpha, { turbulent: true }).coarse : coarse;
  }

  private refine(coarse: SectionFlow, accuracy: typeof TIGHT): boolean {
    this.known = [];
    this.flow.startFromMesh(coarse);
    return this.finish('from a coarser mesh', {
      cfl: START_CFL.coarserMesh,
      interpolated: true,
      mostSteps: 50,
      ...accuracy,
    });
  }

  private startAfresh(alpha: number): boolean {
    return this.refine(this.solveCoarse(alpha).coarse, TIGHT);
  }

  /**
   * Near stall an attached and a separated solution may both exist, and coarse meshes stall early. A polar means the
   * one that is reached by raising the angle, so a stalled start is replaced by a march up from attached flow.
   */
  private approach(alpha: number): boolean {
    const coarse = this.coarseStart(alpha);
    if (coarse.separatedLength() < STALLED || Math.abs(alpha) > MOST_STALL_ANGLE) return this.refine(coarse, TIGHT);
    const [direct, separated] = [coarse.snapshot(), coarse.separatedLength()];
    for (const retreat of RETREATS.filter((angle) => angle < Math.abs(alpha))) {
      const start = alpha - Math.sign(alpha) * retreat;
      if (this.coarseStart(start).separatedLength() >= Math.min(STALLED, separated / 2)) continue;
      let onCourse = this.refine(coarse, LOOSE);
      for (let turn = 1; onCourse && turn <= retreat; turn++) {
        onCourse = turn < retreat ? this.turn(start + Math.sign(alpha) * turn, LOOSE) : this.turn(alpha, TIGHT);
      }
      if (onCourse) return true;
      break;
    }
    coarse.startFromAngles([direct], alpha);
    return this.refine(coarse, TIGHT);
  }

  private lastResorts(alpha: number): boolean {
    return this.flow.peakMach() < 1 && (this.descend(alpha) || this.creep(alpha));
  }

  /** Just past a leading-edge stall the flow swings widely, and its steady solution is found only from a deeper stall. */
  private descend(alpha: number): boolean {
    const outwards = alpha < 0 ? -1 : 1;
    for (const advance of ADVANCES) {
      const { coarse, converged } = this.solveCoarse(alpha + outwards * advance);
      if (converged && this.marchOn(coarse, alpha) && this.refine(coarse, TIGHT)) return true;
    }
    return false;
  }

  /** Takes a mesh's solution to another angle, in steps that shorten where it cannot follow. */
  private marchOn(flow: SectionFlow, alpha: number): boolean {
    let known = [flow.snapshot()];
    for (let turn = 1; known.at(-1)!.alpha !== alpha;) {
      const from = known.at(-1)!.alpha;
      flow.startFromAngles(known, Math.abs(alpha - from) < 1.01 * turn ? alpha : from + Math.sign(alpha - from) * turn);
      const settings = { cfl: START_CFL.lastAngle, mostSteps: 15, ...LOOSE, tolerance: LOOSE.tolerance / 5 };
      if (this.converge(flow, 'from a deeper stall', settings)) known = [known.at(-1)!, flow.snapshot()];
      else if ((turn /= 2) < SHORTEST_TURN) return false;
    }
    return true;
  }

  private creep(alpha: number): boolean {
    this.flow.startFromMesh(this.solveCoarse(alpha, { boldness: 0.1 }).coarse);
    return this.settle('with short pseudo-time steps', { cfl: START_CFL.cautious, mostSteps: 120 });
  }
}
