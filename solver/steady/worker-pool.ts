import { setMaxListeners } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../errors.ts';
import { failedPoint, type WorkerMessage, type WorkerSetup } from './job.ts';

export type PoolListener = (message: Exclude<WorkerMessage, { type: 'refused' }>) => void;

/** Feeds one worker from the queue until that is empty, the signal fires or the worker dies. */
function runWorker(setup: WorkerSetup, queue: number[][], signal: AbortSignal, listen: PoolListener): Promise<void> {
  // The host's own flags, such as --input-type or a loader, are not meant for this script.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: setup, execArgv: [] });
  let chain: number[] = [];
  let cause = 'it exited';
  const stop = (): void => void worker.terminate();
  const feed = (): void => {
    chain = queue.shift() ?? [];
    if (chain.length) worker.postMessage(chain);
    else stop();
  };
  signal.addEventListener('abort', stop);
  feed();

  return new Promise((resolve, reject) => {
    const tell: PoolListener = (message) => {
      try {
        if (!signal.aborted) listen(message);
      } catch (error) {
        reject(error);
      }
    };
    worker.on('message', (message: WorkerMessage) => {
      if (message.type === 'refused') return reject(new InputError(message.reason));
      if (message.type === 'point' && !(chain = chain.slice(1)).length) feed();
      tell(message);
    });
    worker.on('error', (error: Error) => (cause = error.message));
    worker.on('exit', () => {
      signal.removeEventListener('abort', stop);
      // A crash costs the angle that was being solved, and no other.
      if (chain.length > 1) queue.unshift(chain.slice(1));
      if (chain.length) tell({ type: 'point', point: failedPoint(chain[0], `The solver thread stopped: ${cause}`) });
      resolve();
    });
  });
}

/** Solves the chains on at most `threads` worker threads. */
export async function runChains(
  setup: WorkerSetup,
  chains: number[][],
  threads: number,
  listen: PoolListener,
  signal?: AbortSignal,
): Promise<void> {
  const queue = [...chains];
  const ending = new AbortController();
  const end = (): void => ending.abort();
  if (signal?.aborted) return;
  signal?.addEventListener('abort', end);
  const lane = async (): Promise<void> => {
    while (queue.length && !ending.signal.aborted) await runWorker(setup, queue, ending.signal, listen);
  };
  setMaxListeners(0, ending.signal);
  try {
    await Promise.all(Array.from({ length: threads }, lane));
  } finally {
    signal?.removeEventListener('abort', end);
    end();
  }
}
