import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boltzfoil, type Check, checksTable, near, runExample } from '../lattice/built.ts';
import { couetteError, vortexAcrossInterface } from '../lattice/checks.ts';
import { CORES } from './page.ts';

const took = (what: string, seconds: number, most: number): Check => [
  `${what}, time on ${CORES}`,
  `${seconds.toFixed(0)} s`,
  `${most} s`,
  seconds <= most,
];
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

async function wallsAndInterfaces() {
  const checks: Check[] = [];
  for (const rule of ['bouzidi', 'yu', 'ghost-node', 'immersed', 'volumetric']) {
    const [coarse, fine] = [await couetteError(rule, 8), await couetteError(rule, 64)];
    const order = Math.log2(coarse / fine) / 3;
    checks.push([
      `Couette, ${rule}: order, 8 to 64 cells`,
      `${order.toFixed(2)} (error ${fine.toExponential(1)})`,
      '2',
      order > 1.85,
    ]);
  }
  for (const way of ['leaving', 'entering'] as const) {
    const { reflected, massDrift } = await vortexAcrossInterface(way);
    checks.push([
      `vortex ${way} the fine level: left behind`,
      `${(100 * reflected).toFixed(2)}%`,
      'under 1%',
      reflected < 0.01,
    ]);
    checks.push(['its change of mass', massDrift.toExponential(0), 'round-off', Math.abs(massDrift) < 1e-12]);
  }
  return checks;
}

async function cylinders() {
  const checks: Check[] = [];
  for (const [re, strouhal, amplitude] of [
    [100, 0.164, 0.325],
    [200, 0.196, 0.68],
  ]) {
    const found = await runExample('cylinder', [`re=${re}`]);
    checks.push(
      near(`Re ${re}, CD`, found.cd, 1.33, 2),
      near(`Re ${re}, Strouhal number`, found.strouhal, strouhal, 2),
      near(`Re ${re}, lift amplitude`, found.clAmplitude, amplitude, 5),
      took(`Re ${re}`, found.seconds, 60),
    );
  }
  return checks;
}

async function channels() {
  const checks: Check[] = [];
  for (const reTau of [2000, 4200, 20000]) {
    for (const cells of [10, 20, 40]) {
      const found = await runExample('wall-channel', [`reTau=${reTau}`, `cells=${cells}`]);
      checks.push(near(`Re_τ ${reTau}, ${cells} cells: friction velocity`, found.frictionVelocityRatio, 1, 2));
      if (reTau === 4200) checks.push(near('its U_b⁺', found.uBulkPlus, 23.3, 2));
    }
  }
  return checks;
}

async function flatPlate(dataDir: string) {
  const [, cfl3d] = readFileSync(join(dataDir, 'tmr/flatplate/cf_plate.dat'), 'utf8').split(/^zone.*$/m);
  const reference = cfl3d
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const expected = (x: number) => {
    // The last station is just short of x = 2.
    const after = reference.findIndex(([station], k) => station >= x || k === reference.length - 1);
    const [[x0, cf0], [x1, cf1]] = [reference[after - 1], reference[after]];
    return cf0 + ((cf1 - cf0) * (x - x0)) / (x1 - x0);
  };
  const { rows } = await runExample('flat-plate', [], 'plate');
  const over = (from: number, to: number) => {
    const part: Record<string, number>[] = rows.filter(({ x }: { x: number }) => x >= from && x <= to);
    return [mean(part.map(({ shearX }) => 2 * shearX)), mean(part.map(({ x }) => expected(x)))] as const;
  };
  return [
    near('Cf at x = 0.97, against CFL3D', ...over(0.965, 0.975), 5),
    near('mean Cf from x = 1 to 2', ...over(0.995, 2.005), 5),
  ];
}

async function sections() {
  const checks: Check[] = [];
  for (const alpha of [0, 10]) {
    const polar = `polar naca0012 --re 6e6 --alpha ${alpha} --surface`;
    const [steady, lattice] = [await boltzfoil(polar), await boltzfoil(`${polar} --engine lattice`)];
    const [[expected], [found]] = [steady.points, lattice.points];
    const upper = found.surface.filter(
      ({ side, x }: { side: string; x: number }) => side === 'upper' && x > 0.05 && x < 0.95,
    );
    const wiggle = Math.max(
      ...upper.slice(2).map(({ cp }: { cp: number }, k: number) => Math.abs((cp + upper[k].cp) / 2 - upper[k + 1].cp)),
    );
    checks.push(
      alpha ? near(`${alpha}°, CL`, found.cl, expected.cl, 3) : ['0°, CL', found.cl.toFixed(4), '0'],
      near(`${alpha}°, CD`, found.cd, expected.cd, 15),
      [`${alpha}°, upper Cp from its neighbours' mean, at most`, wiggle.toFixed(4), ''],
      took(`${alpha}°`, lattice.seconds, 300),
    );
  }
  const iced = await runExample('iced-section');
  const shedding = `${iced.sheddingAmplitude.toFixed(3)} U at ${iced.sheddingFrequency?.toFixed(2) ?? 'no'} U/c`;
  checks.push([
    'horn ice, Re 3.5e6: v behind the horn',
    shedding,
    'sheds',
    iced.sheddingAmplitude > 0.02 && iced.sheddingFrequency > 0,
  ]);
  return checks;
}

async function largeEddies(dataDir: string) {
  const vortex = await runExample('taylor-green');
  const dns = readFileSync(join(dataDir, 'channel/LM_Channel_2000_mean_prof.dat'), 'utf8');
  const dnsAt5200 = readFileSync(join(dataDir, 'channel/LM_Channel_5200_mean_prof.dat'), 'utf8');
  const [channel, faster] = [
    await runExample('les-channel'),
    await runExample('les-channel', ['reTau=5186', 'cells=12']),
  ];
  const bulkOf = (profile: string) => 1 / Number(/u_tau = (\S+)/.exec(profile)![1]);
  return [
    // The 512³ spectral solution of the High-Order CFD Workshop's case C3.5.
    near('Taylor-Green, Re 1600: peak dissipation', vortex.peakDissipation, 0.01286),
    near('its time', vortex.peakTime, 8.97),
    near('channel, Re_τ 2000: U_b⁺, against Lee and Moser', channel.uBulkPlus, bulkOf(dns), 5),
    near('the same at Re_τ 5186, with 12 cells', faster.uBulkPlus, bulkOf(dnsAt5200), 5),
  ];
}

async function turbulentCylinder() {
  const { strouhal, cd, clRms, rows, seconds } = await runExample('cylinder-3900', [], 'centre');
  const last = rows.findLastIndex(({ u }: { u: number }) => u < 0);
  const [a, b] = [rows[last], rows[last + 1]];
  return [
    ['Strouhal number', strouhal.toFixed(3), '0.21 ± 0.015', Math.abs(strouhal - 0.21) <= 0.015] as Check,
    near("CD, beside Spinelli's cumulant", cd, 1.073),
    near('rms lift', clRms, 0.335),
    near('bubble length', a.x - (a.u * (b.x - a.x)) / (b.u - a.u) - 0.5, 1.6),
    took('the run', seconds, 3600),
  ];
}

export async function validateLattice(dataDir: string) {
  const parts = {
    'Curved walls and level interfaces': wallsAndInterfaces,
    'Laminar cylinder': cylinders,
    'Channel with wall functions': channels,
    'Flat plate, Re 5e6, y⁺ 180': flatPlate,
    'NACA 0012 at Re 6e6 against the steady engine, and ice': sections,
  };
  const pieces = ['## Lattice engine'];
  for (const [title, part] of Object.entries(parts)) pieces.push(`### ${title}`, checksTable(await part(dataDir)));
  return pieces.join('\n\n');
}

export const validateLargeEddies = async (dataDir: string) =>
  `## Large eddies\n\n${checksTable(await largeEddies(dataDir))}`;

export const validateTurbulentCylinder = async () =>
  `## Cylinder at Re 3900\n\n${checksTable(await turbulentCylinder())}`;
