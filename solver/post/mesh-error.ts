/** Roache's factor of safety where the order is assumed, not observed (J. Fluids Eng. 116, 1994). */
const SAFETY = 3;
const ORDER = 2;

interface Sample {
  readonly value: number;
  /** The mesh's spacing over that of the mesh in question. */
  readonly spacing: number;
}

/**
 * The grid convergence index of `value`, from its values on other meshes. Unstructured meshes do not converge
 * smoothly enough to fit an order, and two may agree by chance, so the largest of the estimates is taken.
 */
export function meshError(value: number, others: readonly Sample[]): number {
  return SAFETY * Math.max(...others.map((other) => Math.abs((other.value - value) / (other.spacing ** ORDER - 1))));
}
