import { SolverClient } from '../../main/host/protocol/solver-client.ts';
import { describeProblem } from '../../main/host/protocol/solver-data.ts';
import { isSolved } from '../../solver/formats/labels.ts';
import type { PolarSettings } from '../../solver/post/polar-options.ts';
import type { PolarPoint } from '../../solver/post/results.ts';
import { meshFor } from '../mesh/mesh-cache.ts';
import { platform } from '../platform/platform.ts';
import type { Run, SectionEntry } from '../project/project.ts';
import { changeProject, changeRun, currentProject, freeColour, useProject } from '../project/store.ts';
import { reportProblem } from '../ui/notices.tsx';
import { changeLive, recordProgress, useLive } from './live.ts';

const solver = new SolverClient(platform.connectSolver);
let running: AbortController | undefined;

/** Those that were never reached, and those that failed. */
export function missingAngles({ settings, points }: Run): number[] {
  const solved = new Set(points.filter(isSolved).map(({ alpha }) => alpha));
  return settings.alphas.filter((alpha) => !solved.has(alpha));
}

function withPoint(points: readonly PolarPoint[], point: PolarPoint): PolarPoint[] {
  return [...points.filter(({ alpha }) => alpha !== point.alpha), point].sort(
    (first, second) => first.alpha - second.alpha,
  );
}

async function solve(
  run: Run,
  signal: AbortSignal,
  change: (change: (run: Run) => Partial<Run>) => void,
): Promise<void> {
  const { section } = run.entry;
  const cancelled = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  const mesh = run.mesh ?? (await Promise.race([meshFor(section, run.settings), cancelled]))?.mesh;
  if (!mesh) return;
  change(() => ({ mesh }));
  changeLive(() => ({ phase: 'Solving', solvingSince: performance.now() }));
  const settings = { ...run.settings, alphas: missingAngles(run), surface: true, field: true };
  const notes = await solver.run(
    { kind: 'polar', section, mesh, settings },
    {
      signal,
      onStart: (backend) => change(() => ({ backend })),
      onProgress: recordProgress,
      onPoint(point) {
        change(({ points }) => ({ points: withPoint(points, point) }));
        changeLive(({ finishTimes }) => ({ finishTimes: [...finishTimes, performance.now()] }));
      },
    },
  );
  if (notes) change(() => ({ notes }));
}

async function execute(run: Run, signal: AbortSignal): Promise<void> {
  const began = performance.now();
  // A reopened project can hold the same run, stopped: a job that outlives its project must not touch that.
  const change = (how: (run: Run) => Partial<Run>): void => {
    if (currentProject().runs.some(({ id, state }) => id === run.id && state === 'running')) changeRun(run.id, how);
  };
  const end = (outcome: Partial<Run>): void =>
    change(({ seconds }) => ({ ...outcome, seconds: seconds + (performance.now() - began) / 1000 }));

  changeRun(run.id, () => ({ state: 'running', problem: undefined }));
  useLive.setState({
    live: { phase: 'Meshing', traces: [], angles: missingAngles(run).length, solvingSince: began, finishTimes: [] },
  });
  try {
    await solve(run, signal, change);
    end({ state: signal.aborted ? 'stopped' : 'done' });
  } catch (error) {
    end({ state: 'failed', problem: describeProblem(error) });
    reportProblem(`${run.entry.section.name}: ${describeProblem(error)}`);
  }
  useLive.setState({ live: undefined });
}

/** The queue is the project's own list of runs, so it is saved and recovered with everything else. */
async function drain(): Promise<void> {
  const next = currentProject().runs.find(({ state }) => state === 'queued');
  if (running || !next) return;
  running = new AbortController();
  await execute(next, running.signal);
  running = undefined;
  return drain();
}

export function enqueue(entry: SectionEntry, settings: PolarSettings): void {
  const id = crypto.randomUUID();
  const colour = freeColour(currentProject());
  const { notes } = entry.section;
  const run: Run = {
    id,
    kind: 'polar',
    entry,
    settings,
    state: 'queued',
    notes,
    points: [],
    seconds: 0,
    visible: true,
    colour,
  };
  changeProject((project) => ({ ...project, runs: [...project.runs, run] }));
  void drain();
}

export function resume({ id }: Run): void {
  // Redo could otherwise remove this run while it is being solved.
  useProject.setState({ undone: [] });
  changeRun(id, () => ({ state: 'queued' }));
  void drain();
}

export function cancelRunningJob(): void {
  changeLive(() => ({ phase: 'Cancelling' }));
  running?.abort();
}

export function cancel({ id, state }: Run): void {
  if (state === 'running') cancelRunningJob();
  else changeRun(id, () => ({ state: 'stopped' }));
}
