import { chooseBackend } from '../../solver/kernel/choose-backend.ts';
import { solvePolar } from '../../solver/steady/polar.ts';
import type { Channel } from './protocol/channel.ts';
import { decodeMessage, encodeMessage } from './protocol/codec.ts';
import { requestSchema, type Job, type Reply, type Request } from './protocol/messages.ts';
import { describeProblem } from './protocol/solver-data.ts';

async function runJob(
  { section, mesh, settings }: Job,
  signal: AbortSignal,
  send: (reply: Reply) => void,
): Promise<Reply> {
  try {
    // Settled first, so that even the points of a job that crashes say which back end made them.
    const { name: backend } = await chooseBackend(settings.backend ?? 'auto');
    send({ type: 'started', backend });
    const { notes } = await solvePolar(section, {
      ...settings,
      backend,
      mesh,
      signal,
      onProgress: (progress) => send({ type: 'progress', progress }),
      onPoint: (point) => send({ type: 'point', point }),
    });
    return { type: 'finished', notes };
  } catch (error) {
    return { type: 'failed', reason: describeProblem(error) };
  }
}

/** The solver's end of a channel. Resolves once the other end has gone. */
export function answerJobs(channel: Channel): Promise<void> {
  const send = (reply: Reply): void => channel.send(encodeMessage(reply));
  let running: AbortController | undefined;

  async function receive(bytes: Uint8Array): Promise<void> {
    let request: Request;
    try {
      request = requestSchema.parse(decodeMessage(bytes));
    } catch (error) {
      return send({ type: 'refused', reason: `The solver cannot read the request: ${describeProblem(error)}.` });
    }
    if (request.type === 'cancel') return running?.abort();
    if (running) return send({ type: 'refused', reason: 'The solver is already running a job.' });
    running = new AbortController();
    const last = await runJob(request.job, running.signal, send);
    running = undefined;
    send(last);
  }

  return new Promise((resolve) => {
    channel.listen(
      (bytes) => void receive(bytes),
      () => {
        running?.abort();
        resolve();
      },
    );
  });
}
