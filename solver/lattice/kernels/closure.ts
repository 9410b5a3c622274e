import { type Expr, lift, max, select } from '../../kernel/expression.ts';
import type { EddyViscosity } from '../../physics/collisions/collision.ts';
import * as sa from '../../physics/spalart-allmaras.ts';
import { minimumDissipation, smagorinsky, vreman, wale } from '../../physics/subgrid.ts';
import type { Tensor } from '../../physics/tensor.ts';
import { type Model, SAMPLE_DISTANCE } from './model.ts';

/** What `imposed` holds away from walls. */
export const NOTHING_IMPOSED = -1;

/** A cell as the last step left it, in lattice units. */
export interface Surroundings {
  readonly viscosity: Expr;
  readonly velocityGradient?: Tensor;
  readonly buoyancyGradient?: Tensor;
  readonly wallDistance: Expr;
  /** The wall model's χ for Spalart-Allmaras, or its eddy viscosity for LES. */
  readonly imposed: Expr;
  readonly chi?: Expr;
}

export interface Closure {
  readonly eddyViscosity?: Expr;
  readonly fromStress?: EddyViscosity;
  readonly chi?: Expr;
}

export const unlessImposed = (model: Model, imposed: Expr, own: Expr): Expr =>
  model.modelsWalls ? select(imposed.lessThan(0), own, imposed) : own;

export function closure(model: Model, cell: Surroundings): Closure {
  const { turbulence } = model.scheme;
  const chosen = (own: Expr): Expr => unlessImposed(model, cell.imposed, own);
  switch (turbulence) {
    case 'none':
      return {};
    case 'smagorinsky':
      return { fromStress: (stress, relaxationTime) => chosen(smagorinsky()(stress, relaxationTime)) };
    case 'wale':
    case 'vreman':
      return { eddyViscosity: chosen({ wale, vreman }[turbulence](cell.velocityGradient!)) };
    case 'amd':
      return { eddyViscosity: chosen(minimumDissipation(cell.velocityGradient!, cell.buoyancyGradient)) };
    default: {
      const chi = chosen(cell.chi!);
      // Below the wall model's sample the eddy viscosity stays at its value there, and the profile is a straight
      // line that any cut of the grid resolves (Tamaki, Harada and Imamura, AIAA J. 55, 2017).
      const isLevelled = model.scheme.wallModel !== 'regularised';
      const levelled = isLevelled ? chi.times(max(lift(SAMPLE_DISTANCE).over(cell.wallDistance), 1)) : chi;
      return { eddyViscosity: sa.eddyViscosity(inViscousUnits(levelled)).times(cell.viscosity), chi };
    }
  }
}

export const inViscousUnits = (chi: Expr): sa.Turbulence => ({
  nuTilde: chi,
  nu: lift(1),
  roughness: lift(0),
  neverNegative: true,
});
