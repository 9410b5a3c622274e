import type { Command } from 'commander';
import { InputError } from '../../solver/errors.ts';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InputError(`The port must be a whole number from 0 to 65535, not "${text}".`);
}

/** Runs until the process is stopped. */
export async function serve({ port, open }: { port?: number; open?: boolean }): Promise<void> {
  const { startServer } = await import('../host/server.ts');
  const { url } = await startServer(port);
  console.error('Boltzfoil is running. Open this address in a browser on this machine; Ctrl-C stops it.');
  console.log(url);
  if (!open) return;
  const { default: openInBrowser } = await import('open');
  await openInBrowser(url).catch(() => console.error('No browser could be started: open the address yourself.'));
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('run the application in a browser on this machine')
    .option('--port <number>', 'port on 127.0.0.1; 0 takes any free one (default: 7463 if it is free)', parsePort)
    .option('--open', 'open the default browser')
    .action(serve);
}
