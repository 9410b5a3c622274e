import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rowsOf } from './data.ts';

/** The points that Debian's XFOIL converges, at Ncrit 9 on its default panels. It needs a display even to stay silent. */
export function xfoilPolar(coordinates: Uint8Array | string, re: number, alphas: readonly number[]) {
  const folder = mkdtempSync(join(tmpdir(), 'xfoil-'));
  try {
    writeFileSync(
      join(folder, 'section.dat'),
      Buffer.from(coordinates).toString('latin1').replaceAll('\r', ''),
      'latin1',
    );
    const script = [
      'load section.dat',
      'pane',
      'oper',
      `visc ${re}`,
      'iter 200',
      'pacc',
      'polar.txt',
      '',
      ...alphas.map((alpha) => `alfa ${alpha}`),
      '',
      'quit',
      '',
    ];
    const { error } = spawnSync('xvfb-run', ['-a', 'timeout', '30', 'xfoil'], {
      cwd: folder,
      input: script.join('\n'),
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    if (error && !error.message.includes('EPIPE'))
      throw new Error("This part needs Debian's xfoil, xvfb and xfonts-base.", { cause: error });
    const path = join(folder, 'polar.txt');
    const rows = existsSync(path) ? rowsOf(path).filter((row) => row.length >= 7) : [];
    return rows.map(([alpha, cl, cd, , , transitionUpper, transitionLower]) => ({
      alpha,
      cl,
      cd,
      transitionUpper,
      transitionLower,
    }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
