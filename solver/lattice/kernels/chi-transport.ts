import { abs, type Expr, lift, max, min, range, sqrt, sum } from '../../kernel/expression.ts';
import { hoisted, type Kernel, kernel, loop, overlappedLoop, type Signature } from '../../kernel/kernel.ts';
import type { Stencil } from '../../physics/isotropic.ts';
import * as sa from '../../physics/spalart-allmaras.ts';
import type { Tensor } from '../../physics/tensor.ts';
import type { Vector } from '../../physics/vector.ts';
import { inViscousUnits, unlessImposed } from './closure.ts';
import { type Model, onlyInFluid } from './model.ts';
import { CONSTANT, FlowStrip, stripParameters } from './strip.ts';
import { untyped } from './sums.ts';

/** χ changes far more slowly than sound travels, so it is advanced by this many of the lattice's steps at once. */
const STEPS = 2;
/** Keeps the model's ratio r finite in a perfectly uniform stream. */
const LEAST_VORTICITY = 1e-12;

interface Cell {
  readonly viscosity: Expr;
  readonly wallDistance: Expr;
  readonly velocity: Vector;
  readonly gradient: Tensor;
  readonly chi: Expr;
  readonly around: Stencil;
}

function vorticityOf(gradient: Tensor): Expr {
  const components = gradient.flatMap((row, i) => row.slice(0, i).map((entry, j) => entry.minus(gradient[j][i])));
  return components.length === 1 ? abs(components[0]) : sqrt(sum(components.map((part) => part.squared())));
}

/** One explicit step, with upwind convection and central diffusion. */
function transported(model: Model, { viscosity, wallDistance, velocity, gradient, chi, around }: Cell): Expr {
  const faces = around.flatMap((pair, axis) =>
    pair.map((other, side) => {
      const inflow = side === 0 ? max(velocity[axis], 0) : min(velocity[axis], 0).negated();
      const diffusion = sa.diffusivity(inViscousUnits(chi.plus(other).times(0.5)), chi).times(viscosity);
      return { rate: inflow.plus(diffusion), difference: other.minus(chi) };
    }),
  );
  const own = inViscousUnits(chi);
  const source =
    model.scheme.turbulence === 'spalart-allmaras'
      ? sa.source(own, max(vorticityOf(gradient), LEAST_VORTICITY).over(viscosity), wallDistance, lift(1))
      : sa.edwardsSource(own, sa.edwardsStrainRate(gradient).over(viscosity), wallDistance);
  const change = sum(faces.map(({ rate, difference }) => rate.times(difference))).plus(source.times(viscosity));
  // Where the step would be too long for diffusion, it is shortened. Steady solutions do not depend on that.
  const stiffness = max(sum(faces.map(({ rate }) => rate)).times(1.5), 1 / STEPS);
  return max(chi.plus(change.over(stiffness)), 0);
}

/**
 * Advances χ of Spalart-Allmaras in the strips that have just collided. The model's source is one long chain of
 * quotients, which leaves a processor idle unless it has several vectors at hand; the collision has no room for them.
 */
export function chiTransportKernel(model: Model): Kernel<Signature> {
  const { scheme, lattice, chiField } = model;
  const definition = kernel('chiTransport', scheme.precision, stripParameters(model), (given, lanes) => {
    const viscosity = hoisted(given.constants.at(CONSTANT.viscosity));
    loop(given.first, given.end, 1, (number) => {
      const strip = new FlowStrip(model, given, number, lanes);
      overlappedLoop(strip.from, strip.to, lanes, (x) => {
        const cell = strip.firstCell.plus(x);
        const valueOf = (field: Expr): Expr => given.state.at(field.plus(cell), lanes);
        const next = transported(model, {
          viscosity,
          wallDistance: given.wallDistance.at(cell, lanes),
          velocity: range(lattice.dimensions).map((axis) => valueOf(strip.newFields[axis])),
          gradient: strip.velocityGradient(x),
          chi: valueOf(strip.oldFields[chiField]),
          around: strip.stencil(chiField, x),
        });
        const chi = unlessImposed(model, given.imposed.at(cell, lanes), next);
        const damping = scheme.damped ? given.damping.at(cell, lanes) : undefined;
        given.state.set(strip.newFields[chiField].plus(cell), onlyInFluid(chi, damping), lanes);
      });
    });
  });
  return untyped(definition);
}
