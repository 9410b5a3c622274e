import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeSection } from '../../solver/formats/sections/selig.ts';
import { meshSection, nacaSection } from '../../solver/index.ts';
import { filesIn } from '../validation/data.ts';
import { shown, table, verdict } from '../validation/page.ts';
import { median } from './median.ts';

const REPEATS = 3;

function run(command: string[], env = {}) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(`peak ${process.resourceUsage().maxRSS}`))";

/** One thread is held to one core, so that Node's own helper threads get no second one. */
function polarOnce(threads: number, options: string[], env = {}) {
  const command = [
    process.execPath,
    '--import',
    REPORT_MEMORY,
    'dist/main/cli/boltzfoil.js',
    'polar',
    ...options,
    '--threads',
    `${threads}`,
    '--json',
  ];
  const { seconds, stderr } = run(['taskset', '-c', `0-${threads - 1}`, ...command], env);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
}

/** The median of a few runs, which also leaves out a first one that compiles kernels. */
const polar = (threads: number, ...options: string[]) =>
  median(
    Array.from({ length: REPEATS }, () => polarOnce(threads, options)),
    ({ seconds }) => seconds,
  );

export function benchPolars(shared: string, peer: string) {
  const folder = mkdtempSync(join(tmpdir(), 'boltzfoil-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const section = nacaSection('naca0012', { closedTrailingEdge: true });
  const file = join(folder, 'naca0012.dat');
  writeFileSync(file, writeSection(section));
  const FLOW = [file, '--re', '6e6', '--mach', '0.15'];
  const POINT = [...FLOW, '--alpha', '10'];

  const foam = JSON.parse(
    run([process.env.PYTHON ?? '/usr/bin/python3', peer, join(folder, 'foam'), '10', '288', '104', '400']).stdout,
  ).seconds;
  const rows = [['OpenFOAM, 10°, solver time alone', shown(foam, 2), '', '', '']];
  function faster(name: string, seconds: number, reference: number, least?: number) {
    rows.push([
      name,
      shown(seconds, 2),
      `${shown(reference / seconds, 1)} times faster`,
      least ? `at least ${least}` : '',
      least ? verdict(reference / seconds >= least) : '',
    ]);
  }
  function dearer(name: string, seconds: number, reference: number, what: string, most: number) {
    rows.push([
      name,
      shown(seconds, 2),
      `${shown(seconds / reference, 1)} times ${what}`,
      `at most ${most}`,
      verdict(seconds / reference <= most),
    ]);
  }

  const point = polar(1, ...POINT, '--backend', 'native');
  faster('10°, one core, native', point.seconds, foam, 4);
  faster('10°, one core, wasm', polar(1, ...POINT, '--backend', 'wasm').seconds, foam, 2);
  faster(
    '10°, one core, first run (compiles the kernels)',
    polarOnce(1, POINT, { BOLTZFOIL_CACHE: join(folder, 'cache') }).seconds,
    foam,
  );
  const sweep = polar(2, ...FLOW, '--alpha', '-4:16:1', '--backend', 'native');
  faster('21 angles, two cores, native', sweep.seconds, (21 * foam) / 2, 5);
  faster(
    '21 angles, two cores, wasm',
    polar(2, ...FLOW, '--alpha', '-4:16:1', '--backend', 'wasm').seconds,
    (21 * foam) / 2,
  );

  const [draft, fine] = ['draft', 'fine'].map((quality) => ({
    ...polar(1, ...POINT, '--quality', quality),
    vertices: meshSection(section, { re: 6e6, quality }).x.length,
  }));
  const power =
    Math.log(fine.seconds / point.seconds) / Math.log(fine.vertices / meshSection(section, { re: 6e6 }).x.length);
  faster('10°, one core, draft mesh', draft.seconds, foam);
  rows.push([
    '10°, one core, fine mesh',
    shown(fine.seconds, 2),
    `time grows as vertices^${shown(power, 2)}`,
    'at most 1.5',
    verdict(power <= 1.5),
  ]);

  for (const [name, label, ...flow] of [
    ['nlr7301', 'NLR 7301, 6°', '2.51e6', '0.185', '6'],
    ['30p30n', '30P30N, 8°', '9e6', '0.2', '8'],
  ]) {
    const elements = filesIn(join(shared, 'data/multi-element', name), /\.dat$/);
    dearer(
      label,
      polar(1, ...elements, '--re', flow[0], '--mach', flow[1], '--alpha', flow[2]).seconds,
      point.seconds,
      'the clean point',
      5,
    );
  }
  for (const [label, airfoil, re] of [
    ['NACA 0012, Re 3e6', 'naca0012', '3e6'],
    ['E387, Re 2e5', join(shared, 'data/airfoils/uiuc/e387.dat'), '2e5'],
  ]) {
    const options = [airfoil, '--re', re, '--alpha', '0:8:1'];
    dearer(
      `${label}, 0° to 8°, \`--ncrit 9\``,
      polar(2, ...options, '--ncrit', '9').seconds,
      polar(2, ...options).seconds,
      'fully turbulent',
      3,
    );
  }
  for (const [name, megabytes] of [
    ['standard', point.megabytes],
    ['standard, in the polar', sweep.megabytes / 2],
    ['fine', fine.megabytes],
  ]) {
    rows.push([
      `peak memory of a thread, ${name}`,
      '',
      `${shown(megabytes, 0)} MB`,
      'under 500',
      verdict(megabytes < 500),
    ]);
  }

  return table(['run', 'seconds', 'ratio', 'target', ''], rows);
}
