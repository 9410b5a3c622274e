import { type Expr, lift, max, select, sqrt } from '../kernel/expression.ts';
import { faceState, type FlowState, latticeSpeed } from '../physics/flux-solver.ts';
import { density, supersonicSwitch, viscosity, viscousForce } from '../physics/gas.ts';
import { productionShare } from '../physics/laminar-production.ts';
import { diffusivity, eddyViscosity, SIGMA, source, type Turbulence } from '../physics/spalart-allmaras.ts';
import { dot, midway, minus, plus, scaled, type Vector } from '../physics/vector.ts';
import type { EdgeField, OpenFaceField, VertexField } from './tables.ts';

// The finite-volume balance of one vertex, term by term. The residual and the Jacobian are both built from these.

/** p, u, v and ν̃, or the balances of mass, momentum and ν̃ that go with them. */
export type Unknowns = readonly Expr[];

export interface Fluid {
  /** 1 / Re */
  readonly nu: Expr;
  readonly mach: Expr;
}

const flowOf = ([p, u, v]: Unknowns): FlowState => ({ p, u: [u, v] });

export function turbulenceOf(q: Unknowns, roughness: Expr, { nu, mach }: Fluid): Turbulence & { rho: Expr } {
  const rho = density(flowOf(q), mach);
  return { rho, nuTilde: q[3], nu: nu.times(viscosity(flowOf(q).u, mach)).over(rho), roughness };
}

/** Mass and momentum through a face, and the volume that carries ν̃. */
function convection(
  left: Unknowns,
  right: Unknowns,
  normal: Vector,
  area: Expr,
  mach: Expr,
  upwinding: Expr = lift(0),
): { volume: Expr; flux: Expr[] } {
  const [leftFlow, rightFlow] = [flowOf(left), flowOf(right)];
  const star = faceState(leftFlow, rightFlow, normal, latticeSpeed(midway(leftFlow.u, rightFlow.u)));
  const volume = dot(star.u, normal).times(area);
  const upstreamPressure = select(volume.lessThan(0), rightFlow.p, leftFlow.p);
  const p = star.p.plus(upstreamPressure.minus(star.p).times(upwinding));
  const mass = density({ p, u: star.u }, mach).times(volume);
  return { volume, flux: [mass, ...plus(scaled(star.u, mass), scaled(normal, star.p.times(area)))] };
}

/** The κ = 1/3 value at the middle of an edge, from the differences ahead of a vertex and behind it. */
export function reconstruct(value: Expr, ahead: Expr, behind: Expr): Expr {
  return value.plus(ahead.over(3)).plus(behind.over(6));
}

export interface EdgeStates {
  readonly first: Unknowns;
  readonly second: Unknowns;
  /** The flow on the two sides of the face. */
  readonly left: Unknowns;
  readonly right: Unknowns;
  /** The mean of the two vertices' gradients, for each unknown. */
  readonly gradients: readonly Vector[];
}

/** What leaves each of an edge's two vertices through its face. ν̃ is carried at first order. */
export function edgeOutflow(
  { first, second, left, right, gradients }: EdgeStates,
  edge: Record<EdgeField, Expr>,
  fluid: Fluid,
): [Unknowns, Unknowns] {
  const normal = [edge.normalX, edge.normalY];
  const face = scaled(normal, edge.area);
  const jumps = minus(second, first);
  const [, uGradient, vGradient, nuTildeGradient] = gradients.map((gradient, k) =>
    plus(gradient, scaled([edge.mendX, edge.mendY], jumps[k].minus(dot(gradient, [edge.spanX, edge.spanY])))),
  );
  const turbulence = turbulenceOf(midway(first, second), edge.roughness, fluid);
  const mu = turbulence.rho.times(turbulence.nu.plus(eddyViscosity(turbulence).times(edge.intermittency)));
  // A supersonic pocket needs upwinding to have a solution at all: first-order states, and the density from upstream.
  const supersonic = supersonicSwitch(midway(flowOf(first).u, flowOf(second).u), fluid.mach);
  const limited = (side: Unknowns, vertex: Unknowns): Unknowns => plus(side, scaled(minus(vertex, side), supersonic));
  const { volume, flux } = convection(
    limited(left, first),
    limited(right, second),
    normal,
    edge.area,
    fluid.mach,
    supersonic,
  );
  const conserved = [flux[0], ...minus(flux.slice(1), viscousForce([uGradient, vGradient], mu, face))];

  const forwards = max(volume, 0);
  const slope = dot(nuTildeGradient, face);
  return [
    [...conserved, volume.minus(forwards).times(jumps[3]).minus(diffusivity(turbulence, first[3]).times(slope))],
    [...scaled(conserved, -1), forwards.times(jumps[3]).plus(diffusivity(turbulence, second[3]).times(slope))],
  ];
}

export function openFaceOutflow(inner: Unknowns, face: Record<OpenFaceField, Expr>, { mach }: Fluid): Unknowns {
  const normal = [face.normalX, face.normalY];
  const { p, u } = flowOf(inner);
  const reflection = scaled(normal, dot(u, normal).times(face.reflect).times(2));
  const outer = [
    face.p.plus(p.times(face.keepPressure)),
    ...minus(plus([face.u, face.v], scaled(u, face.keepVelocity)), reflection),
  ];
  const { volume, flux } = convection(inner, outer, normal, face.area, mach);
  return [...flux, max(volume.negated(), 0).times(inner[3].minus(face.nuTilde))];
}

/** In units of U / chord. It rounds the kink of |ω| at zero, where Newton's method would stall. */
const LEAST_VORTICITY = 1e-5;

/** The terms that act on a vertex's volume. `inertia` is the new state's weight in a time derivative. */
export function vertexLoss(
  q: Unknowns,
  curl: Expr,
  vertex: Record<VertexField, Expr>,
  fluid: Fluid,
  inertia: Expr,
): Unknowns {
  const turbulence = turbulenceOf(q, vertex.roughness, fluid);
  const vorticity = sqrt(curl.squared().plus(LEAST_VORTICITY ** 2));
  const producing = productionShare(vertex.intermittency, vorticity, vertex.wallDistance, flowOf(q).u);
  const made = source(turbulence, vorticity, vertex.wallDistance, producing).times(vertex.volume);
  const leaked = turbulence.nu.plus(max(q[3], 0)).over(SIGMA).times(q[3]).times(vertex.wallLeak);
  const stored = scaled(q, inertia.times(vertex.volume));
  return [lift(0), stored[1], stored[2], stored[3].plus(leaked).minus(made)];
}
