import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { table, verdict } from '../validation/page.ts';

// For the long runs, which need the built package's worker threads.

const COMMAND = fileURLToPath(new URL('../../dist/main/cli/boltzfoil.js', import.meta.url));

/** The JSON that the built command prints, and the seconds that it took. */
export async function boltzfoil(line: string) {
  const start = performance.now();
  const words = [COMMAND, ...line.split(' ').filter(Boolean), '--json'];
  const { stdout } = await promisify(execFile)(process.execPath, words, { maxBuffer: 1e8 });
  return { ...JSON.parse(stdout), seconds: (performance.now() - start) / 1000 };
}

/** An example's results, and the rows of one of its lines. */
export async function runExample(name: string, sets: string[] = [], line?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'boltzfoil-'));
  try {
    const { results, seconds } = await boltzfoil(
      `run ${name} -o ${folder} ${sets.map((set) => `--set ${set}`).join(' ')}`,
    );
    const rows = line ? parse(readFileSync(join(folder, `line-${line}.csv`)), { columns: true, cast: true }) : [];
    return { ...results, seconds, rows: rows as Record<string, number>[] };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export type Check = [what: string, measured: string, target: string, passed?: boolean];

/** A check without a verdict is only reported. */
export function checksTable(checks: readonly Check[]) {
  const rows = checks.map(([what, measured, target, passed]) => [
    what,
    measured,
    target,
    passed === undefined ? '' : verdict(passed),
  ]);
  return table(['check', 'measured', 'target', ''], rows);
}
