import { join } from 'node:path';
import { angles, curve, filesIn, interpolate, load, readSection, rowsOf, solvePolar } from './data.ts';
import { figure, percentOff, shown, table, verdict, within } from './page.ts';

export const multiElement = (data: string, name: string) =>
  readSection(filesIn(join(data, 'multi-element', name), /\.dat$/).map(load));

export async function validateHighLift(data: string) {
  const [lift, drag] = ['LIFT', 'DRAG'].map((name) => rowsOf(join(data, `multi-element/nlr7301/NLR${name}SLOPE.csv`)));
  const nlr = await solvePolar(await multiElement(data, 'nlr7301'), {
    re: 2.51e6,
    mach: 0.185,
    alphas: [...angles(0, 12, 2), 13.1, 14, 15],
  });
  const rows = [6, 13.1].map((alpha, k) => {
    const [{ cl, cd }, measured] = [nlr.points.find((point) => point.alpha === alpha), interpolate(lift, alpha)];
    return [
      `${alpha}°`,
      shown(cl, 3),
      shown(measured, 3),
      percentOff(cl, measured),
      verdict(within(cl, measured, 4)),
      shown(cd, 4),
      shown(drag[2 * k][1], 4),
    ];
  });
  const threeElement = await solvePolar(await multiElement(data, '30p30n'), {
    re: 9e6,
    mach: 0.2,
    alphas: [0, 8, 16, 19],
  });
  const plot = await figure(
    'nlr7301',
    'NLR 7301 with flap, Re 2.51e6, Mach 0.185',
    [
      {
        xLabel: 'angle (°)',
        yLabel: 'CL',
        series: [
          { name: 'Boltzfoil', style: 'line and markers', points: curve(nlr.points, 'alpha', 'cl') },
          { name: 'measured', style: 'markers', points: lift },
        ],
      },
    ],
    1,
  );
  return `## Slats and flaps

NLR 7301 with its flap, fully turbulent on the standard mesh, beside the measurements of van den Berg and Oskam
(NLR MP 79034 U, digitised by M. Ranneberg). Lift may be 4% off. The tunnel model had laminar runs, and so less drag.

${table(['angle', 'CL', 'measured', 'off by', '', 'CD', 'measured'], rows)}

${plot}

The three-element 30P30N at Re 9e6 and Mach 0.2, for which there are no measurements here, must converge
(${verdict(threeElement.points.every(({ status }) => status === 'converged'))}):

${table(
  ['angle', 'CL', 'CD', 'status'],
  threeElement.points.map(({ alpha, cl, cd, status }) => [`${alpha}°`, shown(cl, 3), shown(cd, 4), status]),
)}`;
}
