import type { Arena } from '../../kernel/arena.ts';
import type { Precision } from '../../kernel/elementary.ts';
import type { Reals } from '../kernels/model.ts';
import { ONE } from './level.ts';

/** A simulation's arrays, in memory that all its threads share. */
export class Storage {
  /** The populations and fields of all levels, and what interfaces hold back between half steps. */
  readonly state: Reals;
  /** The arrays that change as the flow advances: all that a checkpoint must hold. */
  readonly changing: Reals[] = [];

  constructor(
    readonly arena: Arena,
    private readonly precision: Precision,
    slots: number,
  ) {
    this.state = this.variables(slots);
    this.state[ONE] = 1;
  }

  integers(content: number | ArrayLike<number>): Int32Array {
    return this.arena.i32(content);
  }

  /** Where lists of these lengths would begin if they were joined, and where the last would end. */
  startsOf(lengths: readonly number[]): Int32Array {
    const starts = this.integers(lengths.length + 1);
    lengths.forEach((length, k) => (starts[k + 1] = starts[k] + length));
    return starts;
  }

  reals(content: number | ArrayLike<number>): Reals {
    return this.arena[this.precision](content) as Reals;
  }

  variables(content: number | ArrayLike<number>): Reals {
    const array = this.reals(content);
    this.changing.push(array);
    return array;
  }
}
