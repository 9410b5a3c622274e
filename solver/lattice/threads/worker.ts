import { parentPort, workerData } from 'node:worker_threads';
import { Arena } from '../../kernel/arena.ts';
import { chooseBackend } from '../../kernel/choose-backend.ts';
import { kernelsOf } from '../kernels/kernels.ts';
import { Model } from '../kernels/model.ts';
import { Barrier } from './barrier.ts';
import { Schedule } from './schedule.ts';
import type { TeamSetup } from './team.ts';

const setup = workerData as TeamSetup;
const backend = await chooseBackend(setup.backend, new Arena(setup.memory));
const schedule = new Schedule(backend, kernelsOf(new Model(setup.scheme)), setup.levels, setup.thread, setup.threads);
const barrier = new Barrier(setup.barrier, setup.threads);
parentPort!.postMessage('ready');
try {
  for (;;) {
    barrier.meet();
    schedule.run(setup.order[0], setup.order[1], barrier.meet);
  }
} finally {
  barrier.abandon();
}
