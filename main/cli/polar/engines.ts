import type { Section } from '../../../solver/geometry/section.ts';
import { checkPolarSettings, type PolarOptions, type PolarSettings } from '../../../solver/post/polar-options.ts';
import type { Polar } from '../../../solver/post/results.ts';
import { solvePolar } from '../../../solver/steady/polar.ts';
import type { PolarFlags } from '../polar.ts';
import { createProgressBar } from './progress.ts';

/** An engine with the progress bar that suits it. */
export interface PolarEngine {
  readonly check: (settings: PolarSettings) => void;
  readonly solve: (section: Section, options: Omit<PolarOptions, 'onProgress'>) => Promise<Polar>;
  readonly hideProgress: () => void;
}

export async function loadEngine(name: PolarFlags['engine']): Promise<PolarEngine> {
  if (name === 'lattice') {
    const { checkLatticeSettings, solveLatticePolar } = await import('../../../solver/lattice/polar.ts');
    const bar = await (await import('../run/report.ts')).createRunBar();
    return {
      check: checkLatticeSettings,
      solve: (section, options) => solveLatticePolar(section, { ...options, onProgress: bar.update }),
      hideProgress: bar.hide,
    };
  }
  const bar = await createProgressBar();
  return {
    check: checkPolarSettings,
    solve: (section, options) => solvePolar(section, { ...options, onProgress: bar.update }),
    hideProgress: bar.hide,
  };
}
