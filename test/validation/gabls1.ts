import { type Check, checksTable, runExample } from '../lattice/built.ts';
import { CORES, figure } from './page.ts';

const GEOSTROPHIC_WIND = 8;

const between = (what: string, value: number, least: number, most: number, decimals: number): Check => [
  what,
  value.toFixed(decimals),
  `${least} to ${most}`,
  value >= least && value <= most,
];

export async function validateGabls1() {
  const found = await runExample('gabls1', [], 'profiles');
  const { frictionVelocity, layerHeight, buoyancyFlux, jetSpeed, jetHeight, rows } = found;
  const minutes = (found.seconds / 60).toFixed(0);
  const checks: Check[] = [
    between('friction velocity (m/s)', frictionVelocity, 0.24, 0.29, 3),
    between('height of the layer (m)', layerHeight, 150, 210, 0),
    [
      'low-level jet',
      `${jetSpeed.toFixed(2)} m/s at ${jetHeight.toFixed(0)} m`,
      '5% over the geostrophic 8 m/s, below 250 m',
      jetSpeed > 1.05 * GEOSTROPHIC_WIND && jetHeight < 250,
    ],
    ['buoyancy flux (10⁻⁴ m²/s³)', (1e4 * buoyancyFlux).toFixed(2), '3.5 to 4.7 among codes at 2 m'],
  ];
  const panel = (xLabel: string, ...names: string[]) => ({
    xLabel,
    yLabel: 'height (m)',
    series: names.map((name) => ({ name, points: rows.map((row) => [row[name], row.z]) })),
  });
  const plot = await figure('gabls1', 'GABLS1, means over the ninth hour', [
    panel('wind (m/s)', 'speed', 'u', 'v'),
    { ...panel('potential temperature (K)', 'temperature'), xRange: [262, 269] },
    panel('flux of momentum (m²/s²)', 'uw', 'vw'),
    panel('flux of heat (K m/s)', 'heatFlux'),
  ]);
  return `## The stable boundary layer of GABLS1

\`boltzfoil run gabls1\`: nine hours in a cube of 400 m, at a spacing of 6.25 m and Mach 0.3. It took ${minutes} minutes
on ${CORES}. Figures are means over the last hour. The spread among codes is
that of Beare et al. (2006), as Korb et al. give it.

${checksTable(checks)}

${plot}`;
}
