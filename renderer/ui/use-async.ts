import { useEffect, useState } from 'react';
import { describeProblem } from '../../main/host/protocol/solver-data.ts';

export interface AsyncState<Value> {
  /** The last answer, kept while the next is worked out so that the picture does not blink. */
  readonly value?: Value;
  readonly problem?: string;
  readonly isStale: boolean;
}

/** Runs `compute` whenever it changes, so memoise it. `delay` lets typing settle before a second run. */
export function useAsync<Value>(compute: (() => Promise<Value>) | undefined, delay = 0): AsyncState<Value> {
  const [answer, setAnswer] = useState<{ of: unknown; value?: Value; problem?: string }>();
  const wait = answer ? delay : 0;
  const isStale = answer?.of !== compute;
  useEffect(() => {
    if (!compute || !isStale) return undefined;
    let wanted = true;
    const timer = setTimeout(() => {
      compute().then(
        (value) => wanted && setAnswer({ of: compute, value }),
        (error: unknown) => wanted && setAnswer({ of: compute, problem: describeProblem(error) }),
      );
    }, wait);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [compute, isStale, wait]);
  return { value: answer?.value, problem: isStale ? undefined : answer?.problem, isStale };
}
