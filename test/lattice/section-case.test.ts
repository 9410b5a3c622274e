import { expect, test } from 'vitest';
import { nacaSection } from '../../solver/geometry/naca.ts';
import { runCase } from '../../solver/lattice/run/run-case.ts';
import { sectionCase } from '../../solver/lattice/section-case.ts';
import { surfaceLines, surfaceOf } from '../../solver/lattice/section-surface.ts';
import { plan } from './cases.ts';

test("a polar's case lifts as thin-airfoil theory says, and its Cp adds up to that lift", async () => {
  const section = nacaSection('naca0012');
  const angle = (4 * Math.PI) / 180;
  const document = sectionCase(section, { re: 6e6, mach: 0.2, alpha: 4, quality: 'draft' });
  const coarse = ['grid.spacing=1 / 128', 'grid.levels=12', 'grid.boxes=[]', 'bodies.0.file=naca0012'];
  const brief = 'time={ warmUp: [{ withoutLevels: 1, duration: 30 }], averageFrom: 4, end: 5 }';
  const lines = surfaceLines(section, 1 / 256);
  const outcome = await runCase({ ...(await plan(JSON.stringify(document), ...coarse, brief)), lines }, { threads: 1 });
  const { cl, cm } = outcome.results as Record<string, number>;
  expect(Math.abs(cl / (2 * Math.PI * angle) - 1)).toBeLessThan(0.1);
  expect(Math.abs(cm)).toBeLessThan(0.02);

  const surface = surfaceOf(lines, outcome.lines);
  const integral = (name: string) =>
    surface
      .filter(({ side }) => side === name)
      .reduce((sum, { x, cp }, k, all) => (k ? sum + ((cp + all[k - 1].cp) / 2) * (x - all[k - 1].x) : 0), 0);
  expect(Math.abs((integral('lower') - integral('upper')) / cl - 1)).toBeLessThan(0.05);
  expect(surface.filter(({ x, cf }) => x > 0.05 && x < 0.9 && !(cf > 0))).toEqual([]);
});
