import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../cli/scratch.ts';

test('where Electron cannot start, `npm start` serves the application and prints its address', async () => {
  // Pointed at an empty folder, the electron package downloads nothing and names a binary that is not there.
  const env = { ...process.env, DISPLAY: 'none', ELECTRON_OVERRIDE_DIST_PATH: scratch().folder };
  const child = spawn(process.execPath, ['dist/main/electron/launch.js'], { env });
  onTestFinished(() => void child.kill());
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  await expect.poll(() => printed, { timeout: 60_000 }).toMatch(/http:\S+\n/);
  expect(printed).toContain('Electron cannot run here');
  expect(await (await fetch(/http:\S+/.exec(printed)![0])).text()).toContain('<title>Boltzfoil');
});
