import { tensor } from '../tensor.ts';
import type { Method } from './collision.ts';
import { regularised, stressOfGradient } from './equilibrium.ts';
import { secondOrder } from './moments.ts';
import { relaxedStress } from './relaxation.ts';

/**
 * Hybrid recursive regularisation (Jacob, Malaspinas and Sagaut, 2018, as in Spinelli et al., 2023). The stress is
 * `blend` of the populations' own, and the rest from finite differences, which damps what only the former sees.
 * Its trace has a rate of its own: at the papers' shear rate, D3Q19 diverges in a uniform flow of low viscosity.
 */
export function hybridRegularised(blend: number, bulkRate: number): Method {
  return ({ lattice, central, after, shearRate, velocityGradient }) => {
    if (blend < 1 && !velocityGradient) throw new TypeError('The hrr collision needs the velocity gradient.');
    const own = secondOrder(central, lattice.dimensions);
    const differenced = velocityGradient ? stressOfGradient(velocityGradient, shearRate) : own;
    const stress = tensor(lattice.dimensions, (i, j) =>
      own[i][j].times(blend).plus(differenced[i][j].times(1 - blend)),
    );
    return regularised(lattice, after, relaxedStress(stress, shearRate, bulkRate));
  };
}
