import type { Task } from '../threads/schedule.ts';
import type { Storage } from './storage.ts';

export type Term = readonly [source: number, weight: number];

/** Slots of the state that are set to weighted sums of others: all that sides and interfaces need. */
export class SumList {
  private readonly pairs: number[] = [];
  private readonly targets: number[] = [];
  private readonly starts: number[] = [0];
  private readonly sources: number[] = [];
  private readonly weights: number[] = [];

  copy(target: number, source: number): void {
    if (target !== source) this.pairs.push(target, source);
  }

  sum(target: number, terms: readonly Term[]): void {
    const first = this.sources.length;
    for (const [source, weight] of terms) {
      const earlier = this.sources.indexOf(source, first);
      if (earlier >= 0) this.weights[earlier] += weight;
      else if (weight !== 0) {
        this.sources.push(source);
        this.weights.push(weight);
      }
    }
    this.targets.push(target);
    this.starts.push(this.sources.length);
  }

  tasks(storage: Storage): Task[] {
    const { state } = storage;
    const [pairs, targets, starts, sources] = [this.pairs, this.targets, this.starts, this.sources].map((list) =>
      storage.integers(list),
    );
    const weights = storage.reals(this.weights);
    const tasks: Task[] = [
      { kernel: 'copy', count: pairs.length / 2, values: { state, pairs } },
      { kernel: 'sums', count: targets.length, work: starts, values: { state, targets, starts, sources, weights } },
    ];
    return tasks.filter(({ count }) => count > 0);
  }
}
