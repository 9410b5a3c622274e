// Preloaded into the solver process, so that a test can end one of its worker threads with a signal.
const process = globalThis.process;
const workers = new Set();
process.on('worker', (worker) => workers.add(worker.on('exit', () => workers.delete(worker))));
process.on('SIGUSR2', () => [...workers].at(-1)?.terminate());
