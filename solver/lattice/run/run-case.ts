import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { chooseBackend } from '../../kernel/choose-backend.ts';
import type { BackendChoice } from '../../post/polar-options.ts';
import type { BackendName } from '../../post/results.ts';
import { type Flow, restingState, type StateField } from '../flow.ts';
import { Grid } from '../grid/grid.ts';
import { checkStability, Diverged } from '../measure/divergence.ts';
import { Readout } from '../measure/readout.ts';
import { Simulation } from '../simulation.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Table } from './history.ts';
import type { Plan } from './plan.ts';
import { Recorder, type Save } from './recorder.ts';

export interface RunProgress {
  readonly stage: 'warm-up' | 'run';
  /** In the stage's own time. */
  readonly time: number;
  /** Of all cell updates. */
  readonly fraction: number;
  /** Spent stepping so far, and the rate in that time. */
  readonly seconds: number;
  readonly mlups: number;
  readonly secondsLeft: number;
}

export interface RunOptions {
  readonly backend?: BackendChoice;
  /** By default, as many cores as the grid can keep busy. */
  readonly threads?: number;
  /** Aborting writes a checkpoint and the history so far. */
  readonly signal?: AbortSignal;
  readonly resume?: Checkpoint;
  /** Without it, no file is made. */
  readonly save?: Save;
  readonly onProgress?: (progress: RunProgress) => void;
}

export interface RunOutcome {
  readonly status: 'finished' | 'diverged' | 'stopped';
  /** Where the flow diverged, and what to change. */
  readonly reason?: string;
  readonly backend: BackendName;
  readonly mlups: number;
  /** Results and lines are empty unless the run finished. */
  readonly results: Record<string, number | null>;
  readonly lines: Record<string, Table>;
  readonly history: Table;
}

/** Below this many updates in a tick, a thread costs more in waiting than it does in work. */
const UPDATES_PER_THREAD = 8000;
/** Ticks between checks for divergence, which spreads by a cell in each. */
const CHECK_TICKS = 128;
/** Cell updates between chances for signals and progress. */
const SLICE_UPDATES = 1e7;

/** The flow of a stopped simulation, as the start of a finer one. */
function fieldOf(simulation: Simulation): StateField {
  const readout = new Readout(simulation);
  const rest = restingState();
  return (point, state) => {
    const place = readout.locate(point);
    if (place.corners.length > 0) readout.at(place, state);
    else Object.assign(state, rest);
  };
}

class Run {
  backend: BackendName = 'wasm';
  recorder?: Recorder;
  private updates = 0;
  private skipped = 0;
  private seconds = 0;
  private sliced = 0;
  private savedAt = performance.now();

  constructor(
    private readonly plan: Plan,
    private readonly options: RunOptions,
  ) {}

  get mlups(): number {
    return this.seconds > 0 ? this.updates / this.seconds / 1e6 : 0;
  }

  /** Returns whether it reached the end. */
  async all(): Promise<boolean> {
    const { warmUps, main } = this.plan;
    let { initial } = main.flow;
    for (const { flow, ticks, updates } of warmUps) {
      if (this.options.resume) this.skipped += updates;
      else {
        await this.simulate({ ...flow, initial }, async (simulation) => {
          while (simulation.tick < ticks && !this.options.signal?.aborted)
            await this.slice(simulation, ticks, 'warm-up');
          initial = fieldOf(simulation);
        });
        if (this.options.signal?.aborted) return false;
      }
    }
    return this.simulate({ ...main.flow, initial }, (simulation) => this.record(simulation));
  }

  private async simulate<T>(flow: Flow, use: (simulation: Simulation) => Promise<T>): Promise<T> {
    const grid = new Grid(flow);
    const backend = await chooseBackend(this.options.backend ?? 'auto');
    this.backend = backend.name;
    const busy = Math.max(1, Math.floor(grid.updatesPerTick / UPDATES_PER_THREAD));
    const simulation = await Simulation.start(
      grid,
      backend,
      this.options.threads ?? Math.min(availableParallelism(), busy),
    );
    try {
      return await use(simulation);
    } finally {
      await simulation.stop();
    }
  }

  private async record(simulation: Simulation): Promise<boolean> {
    const { timing, main, case: from } = this.plan;
    const { resume, signal, save } = this.options;
    const recorder = (this.recorder = new Recorder(this.plan, simulation, this.backend, save));
    if (resume) recorder.resume(resume);
    else await recorder.sample();
    this.skipped += simulation.tick * simulation.grid.updatesPerTick;
    while (simulation.tick < main.ticks && !signal?.aborted) {
      const nextSample = recorder.history.samples * timing.ticksPerSample;
      await this.slice(simulation, nextSample, 'run');
      if (simulation.tick === nextSample) await recorder.sample();
      if (performance.now() - this.savedAt >= 60e3 * (from.settings.output.checkpointMinutes || Infinity)) {
        await this.checkpoint(simulation, recorder);
      }
    }
    await this.checkpoint(simulation, recorder);
    if (simulation.tick < main.ticks) return false;
    await recorder.saveStatistics();
    await recorder.saveField();
    return true;
  }

  private async checkpoint(simulation: Simulation, recorder: Recorder): Promise<void> {
    checkStability(simulation);
    await recorder.saveCheckpoint();
    await recorder.saveHistory();
    this.savedAt = performance.now();
  }

  /** Advances a little, and no further than `limit`. */
  private async slice(simulation: Simulation, limit: number, stage: RunProgress['stage']): Promise<void> {
    const { updatesPerTick } = simulation.grid;
    const toCheck = CHECK_TICKS - (simulation.tick % CHECK_TICKS);
    const ticks = Math.min(limit - simulation.tick, toCheck, Math.ceil(SLICE_UPDATES / updatesPerTick));
    const start = performance.now();
    simulation.advance(ticks);
    if (ticks === toCheck) checkStability(simulation);
    this.seconds += (performance.now() - start) / 1000;
    this.updates += ticks * updatesPerTick;
    if (this.updates - this.sliced < SLICE_UPDATES) return;
    this.sliced = this.updates;

    const total = this.plan.warmUps.reduce((sum, { updates }) => sum + updates, this.plan.main.updates);
    const done = this.skipped + this.updates;
    const { seconds, mlups } = this;
    const secondsLeft = Math.max(0, total - done) / (mlups * 1e6);
    this.options.onProgress?.({ stage, time: simulation.time, fraction: done / total, seconds, mlups, secondsLeft });
    await setImmediate();
  }
}

/** Runs a planned case on this thread and its workers. A flow that diverges is an outcome, not an error. */
export async function runCase(plan: Plan, options: RunOptions = {}): Promise<RunOutcome> {
  const run = new Run(plan, options);
  let ending: Pick<RunOutcome, 'status' | 'reason'>;
  try {
    ending = { status: (await run.all()) ? 'finished' : 'stopped' };
  } catch (error) {
    if (!(error instanceof Diverged)) throw error;
    ending = { status: 'diverged', reason: error.message };
    await run.recorder?.saveHistory();
    await run.recorder?.saveField();
  }
  const finished = ending.status === 'finished' ? run.recorder : undefined;
  return {
    ...ending,
    backend: run.backend,
    mlups: run.mlups,
    results: finished?.history.results() ?? {},
    lines: Object.fromEntries(finished?.profiles.map((profile) => [profile.line.name, profile.table()]) ?? []),
    history: run.recorder?.history.table() ?? [],
  };
}
