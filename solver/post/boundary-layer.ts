/** The integral description of a boundary layer at one wall point. Lengths are in reference chords. */
export interface BoundaryLayer {
  readonly displacementThickness: number;
  readonly momentumThickness: number;
  readonly shapeFactor: number;
  readonly edgeSpeed: number;
}

/** The layer ends where the profile has come this close to the inviscid one and is this flat, per e-fold of height. */
const EDGE_RATIO = 0.7;
const EDGE_SLOPE = 0.02;

/**
 * Integrates a profile sampled at heights that grow geometrically. `ratioAt` gives the speed along the wall over the
 * speed that the local pressure would give without losses, which takes wall curvature out of the integrals.
 * Returns null if the samples end inside the layer.
 */
export function integrateProfile(
  heights: ArrayLike<number>,
  ratioAt: (sample: number) => number | undefined,
  wallInviscidSpeed: number,
): BoundaryLayer | null {
  const ratio: number[] = [];
  const isEdge = (k: number): boolean =>
    Math.abs(ratio[k]) > EDGE_RATIO &&
    Math.abs(ratio[k]) - Math.abs(ratio[k - 1]) < EDGE_SLOPE * Math.log(heights[k] / heights[k - 1]);
  do {
    const next = ratioAt(ratio.length);
    if (next === undefined) return null;
    ratio.push(next);
  } while (ratio.length < 3 || !isEdge(ratio.length - 1));
  // One sample more takes in the profile's tail, without which H is 1% too high.
  const edge = ratio.push(ratioAt(ratio.length) ?? ratio[ratio.length - 1]) - 1;

  // The trapezoid rule over the sample number, in which the integrand is smooth, with its end correction at the wall.
  const growth = (heights[2] - heights[1]) / heights[1];
  const heightPerSample = (k: number): number => Math.log(growth) * (heights[k] + heights[1] / (growth - 1));
  let [displacementThickness, momentumThickness] = [heightPerSample(0) * (0.5 + Math.log(growth) / 12), 0];
  for (let k = 1; k < edge; k++) {
    const speed = ratio[k] / ratio[edge];
    displacementThickness += (1 - speed) * heightPerSample(k);
    momentumThickness += speed * (1 - speed) * heightPerSample(k);
  }
  if (!(momentumThickness > 0)) return null;
  return {
    displacementThickness,
    momentumThickness,
    shapeFactor: displacementThickness / momentumThickness,
    edgeSpeed: wallInviscidSpeed * Math.abs(ratio[edge]),
  };
}

/**
 * dN/ds of the most amplified Tollmien-Schlichting wave: the envelope of Drela and Giles (AIAA J. 25, 1987), with
 * the later fits of Drela's that reach into separation bubbles.
 */
export function amplificationRate(
  { momentumThickness: theta, shapeFactor, edgeSpeed }: BoundaryLayer,
  re: number,
): number {
  const H = Math.min(Math.max(shapeFactor, 1.05), 20);
  const h = 1 / (H - 1);
  const logCriticalRe = 2.492 * h ** 0.43 + 0.7 * (Math.tanh(14 * h - 9.24) + 1);
  const onset = Math.min(Math.max((Math.log10(re * edgeSpeed * theta) - logCriticalRe + 0.08) / 0.16, 0), 1);
  const perReTheta = 0.028 * (H - 1) - 0.0345 * Math.exp(-((3.87 * h - 2.52) ** 2));
  const reThetaGrowth = -0.05 + 2.7 * h - 5.5 * h ** 2 + 3 * h ** 3;
  return Math.max(0, (onset ** 2 * (3 - 2 * onset) * perReTheta * reThetaGrowth) / theta);
}
