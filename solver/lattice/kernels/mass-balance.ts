import { range, sum } from '../../kernel/expression.ts';
import { hoisted, type Kernel, kernel, loop, type Signature, variable } from '../../kernel/kernel.ts';
import type { Model } from './model.ts';
import { untyped } from './sums.ts';

/** Takes the mass that a sliding interface or a body's facets have gained back from the resting populations there. */
export function massBalanceKernel({ scheme, read, written }: Model): Kernel<Signature> {
  const signature = {
    ...({ first: 'int', end: 'int', gains: read, gainCount: 'int', perVolume: 'real' } as const),
    ...({ state: written, slots: 'i32', slotCount: 'int' } as const),
  };
  const definition = kernel('massBalance', scheme.precision, signature, (given, lanes) => {
    const gained = variable('real', 0, lanes);
    loop(0, given.gainCount, lanes, (k) => gained.add(given.gains.at(k, lanes)));
    const total = gained.get();
    const change = hoisted(
      sum(range(lanes).map((lane) => total.lane(lane)))
        .times(given.perVolume)
        .negated(),
    );
    loop(0, given.slotCount, 1, (k) => given.state.add(given.slots.at(k), change));
  });
  return untyped(definition);
}
