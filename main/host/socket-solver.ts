import { fork, type ChildProcess } from 'node:child_process';
import type { WebSocket } from 'ws';

/** Gives the socket a solver process of its own. Each ends with the other, so a crash costs one job. */
export function attachSolver(socket: WebSocket): ChildProcess {
  const solver = fork(new URL('./solver-process.js', import.meta.url), {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  solver.on('message', (bytes) => socket.send(bytes as Uint8Array));
  solver.on('error', () => socket.close());
  solver.on('close', () => socket.close());
  socket.on('message', (bytes) => solver.send(bytes));
  socket.on('error', () => socket.terminate());
  socket.on('close', () => solver.kill('SIGKILL'));
  return solver;
}
