import { chooseBackend } from '../../solver/kernel/choose-backend.ts';
import {
  cavityVortex,
  cylinderDrag,
  flatPlateFriction,
  manufacturedError,
  roughPlateFriction,
} from '../steady/benchmarks.ts';
import { angles, nacaSection, solvePolar } from './data.ts';
import { percentOff, shown, table, verdict, within } from './page.ts';

async function agreement() {
  const settings = { re: 3e6, alphas: angles(-4, 16, 2) };
  const variants = [
    { backend: 'native', threads: 2 },
    { backend: 'wasm', threads: 2 },
    { backend: 'native', threads: 1 },
  ];
  const polars = [];
  for (const variant of variants) polars.push(await solvePolar(nacaSection('naca4412'), { ...settings, ...variant }));
  return ['wasm against native', 'one thread against two'].map((name, k) => {
    const [cl, cd] = ['cl', 'cd'].map((key) =>
      Math.max(...polars[0].points.map((point, i) => Math.abs(point[key] - polars[k + 1].points[i][key]))),
    );
    return [name, cl.toExponential(1), cd.toExponential(1), verdict(cl < 1e-4 && cd < 1e-5)];
  });
}

export async function validateBenchmarks() {
  const backend = await chooseBackend('auto');
  const row = (name, value, reference, source, percent, decimals) => [
    name,
    shown(value, decimals),
    `${shown(reference, decimals)} (${source})`,
    percentOff(value, reference),
    `${percent}%`,
    verdict(within(value, reference, percent)),
  ];
  const plate = { re: 5e6, x: 0.97, refinement: 2 };
  const [x, y] = cavityVortex(backend, 1000, 128);
  const rows = [
    row('flat plate, Re 5e6: Cf at x = 0.97', flatPlateFriction(backend, plate), 0.002729, 'FUN3D', 1, 6),
    ...[5e-4, 2e-3].map((roughness) =>
      row(
        `the same with grains of ${roughness}`,
        flatPlateFriction(backend, { ...plate, roughness }),
        roughPlateFriction(0.97, roughness),
        'Mills and Hang',
        10,
        5,
      ),
    ),
    row('cylinder, Re 20: CD', cylinderDrag(backend, 20, 1), 2.01, 'Pellerin', 1, 3),
    row('cylinder, Re 40: CD', cylinderDrag(backend, 40, 1), 1.505, 'Pellerin', 1, 3),
    row('cavity, Re 1000: vortex x', x, 0.5313, 'Ghia', 1, 4),
    row('cavity, Re 1000: vortex y', y, 0.5625, 'Ghia', 1, 4),
  ];
  const cells = [16, 32, 64, 128];
  const errors = cells.map((count) => manufacturedError(backend, count));
  const orders = errors.slice(1).map((error, k) => Math.log2(errors[k] / error));
  return `## Other boundaries

${table(['case', 'Boltzfoil', 'reference', 'off by', 'allowed', ''], rows)}

A manufactured flow on a warped mesh, half quadrilaterals and half triangles, with ${cells.join(', ')} cells a side, has
velocity errors ${errors.map((error) => error.toExponential(1)).join(', ')}: orders ${orders.map((order) => shown(order, 2)).join(', ')} (${verdict(orders.at(-1) > 1.9)}).
\`npm test\` holds the Jacobian against finite differences, and the face flux against a sum over nine populations.

The largest differences over a polar of NACA 4412 from −4° to 16°, where 1e-4 in CL and 1e-5 in CD are allowed:

${table(['', 'CL', 'CD', ''], await agreement())}`;
}
