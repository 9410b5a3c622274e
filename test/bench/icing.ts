import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EXAMPLE } from '../icing/measures.ts';
import { boltzfoil, checksTable } from '../lattice/built.ts';
import { median } from './median.ts';

/** The median of three, which also leaves out a first run that compiles kernels. */
async function timed(line: string) {
  const runs = [await boltzfoil(line), await boltzfoil(line), await boltzfoil(line)];
  return median(runs, ({ seconds }) => seconds);
}

/** Times the built package, and returns a Markdown table. It needs a quiet machine. */
export async function benchIcing(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'boltzfoil-bench-'));
  try {
    const flags = Object.entries(EXAMPLE).map(([name, value]) => `--${name} ${value}`);
    const ice = await timed(`ice naca0012 ${flags.join(' ')} -o ${join(folder, 'iced.dat')}`);
    const polar = await timed(`polar naca0012 --re ${ice.re} --mach ${ice.mach} --alpha -4:16:1`);
    const ratio = ice.seconds / polar.seconds;
    const measured = `${ice.seconds.toFixed(1)} s over ${polar.seconds.toFixed(1)} s, ${ratio.toFixed(2)}`;
    return checksTable([['six minutes of glaze, over a clean 21-angle polar', measured, 'at most 2', ratio <= 2]]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
