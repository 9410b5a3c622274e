import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../errors.ts';
import { chooseBackend } from '../kernel/choose-backend.ts';
import type { WorkerMessage, WorkerSetup } from './job.ts';
import { SectionSolver } from './section-solver.ts';

const { job, backend: choice } = workerData as WorkerSetup;
const send = (message: WorkerMessage): void => parentPort!.postMessage(message);

try {
  const backend = await chooseBackend(choice);
  send({ type: 'ready', backend: backend.name });
  const solver = new SectionSolver(backend, job);
  let meshWanted = job.field && !job.mesh;
  parentPort!.on('message', (alphas: number[]) => {
    for (const point of solver.solveChain(alphas, (report) => send({ type: 'step', report }))) {
      send({ type: 'point', point, mesh: meshWanted ? solver.mesh : undefined });
      meshWanted = false;
    }
  });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ type: 'refused', reason: error.message });
}
