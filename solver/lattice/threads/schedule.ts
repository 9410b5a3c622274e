import type { Backend, KernelValue } from '../../kernel/backend.ts';
import type { KernelName, Kernels } from '../kernels/kernels.ts';

/** A kernel over items `first` to `end` of `count`, which threads share. */
export interface Task {
  readonly kernel: KernelName;
  readonly count: number;
  /** The work before each item, and after the last. Items are alike without it. */
  readonly work?: Int32Array;
  readonly values: Readonly<Record<string, KernelValue>>;
}

/** One level's tasks, by the number of steps that it has taken, modulo the length of each list. */
export interface LevelTasks<T = Task> {
  readonly boundaries: readonly (readonly T[])[];
  /** With the next coarser level. */
  readonly coupling: readonly (readonly T[])[];
  readonly collision: readonly (readonly T[])[];
}

function firstItem({ count, work }: Task, share: number): number {
  if (!work || share === 1) return Math.round(count * share);
  return work.findIndex((before) => before >= share * work[count]);
}

function runAll(lists: readonly (readonly (() => void)[])[], steps: number): void {
  const calls = lists[steps % lists.length];
  for (let k = 0; k < calls.length; k++) calls[k]();
}

/** One thread's share of every step. A tick is a step of the finest level. */
export class Schedule {
  private readonly finestFirst: LevelTasks<() => void>[];

  constructor(backend: Backend, kernels: Kernels, levels: readonly LevelTasks[], thread: number, threads: number) {
    const share = (tasks: readonly Task[]): (() => void)[] =>
      tasks.flatMap((task) => {
        const [first, end] = [firstItem(task, thread / threads), firstItem(task, (thread + 1) / threads)];
        return first < end ? [backend.bind(kernels[task.kernel], { ...task.values, first, end })] : [];
      });
    this.finestFirst = levels.toReversed().map(({ boundaries, coupling, collision }) => ({
      boundaries: boundaries.map(share),
      coupling: coupling.map(share),
      collision: collision.map(share),
    }));
  }

  /** Takes the ticks after `from`, up to and including `to`. `meet` waits for all other threads. */
  run(from: number, to: number, meet: () => void): void {
    const levels = this.finestFirst;
    for (let tick = from + 1; tick <= to; tick++) {
      let due = 0;
      for (let period = 1; due < levels.length && tick % period === 0; period *= 2) due++;
      runAll(levels[0].boundaries, tick - 1);
      for (let k = 0; k < due; k++) runAll(levels[k].coupling, tick / 2 ** k - 1);
      // A coarse level's sides are filled halfway through its step, before an interface overwrites what they read.
      if (due < levels.length) runAll(levels[due].boundaries, Math.floor(tick / 2 ** due));
      meet();
      for (let k = 0; k < due; k++) runAll(levels[k].collision, tick / 2 ** k - 1);
      meet();
    }
  }
}
