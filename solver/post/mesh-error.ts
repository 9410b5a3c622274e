/** Roache's factor of safety for a study on three meshes (J. Fluids Eng. 116, 1994). */
const SAFETY = 1.25;
/** The scheme is second order, but ν̃ is carried at first order and the trailing edge is singular. */
const CAUTIOUS_ORDER = 1.5;

interface Sample {
  readonly value: number;
  /** The mesh's spacing over that of the mesh in question. */
  readonly spacing: number;
}

/**
 * The grid convergence index of `value`, from a finer and a coarser mesh. Unstructured meshes do not converge
 * smoothly enough to fit an order, and two may agree by chance, so the larger of the two estimates is taken.
 */
export function meshError(value: number, others: readonly Sample[]): number {
  const estimate = ({ value: other, spacing }: Sample): number =>
    Math.abs((other - value) / (spacing ** (spacing < 1 ? CAUTIOUS_ORDER : 2) - 1));
  return SAFETY * Math.max(...others.map(estimate));
}
