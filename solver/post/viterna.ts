import { InputError } from '../errors.ts';

export interface PolarRow {
  readonly alpha: number;
  readonly cl: number;
  readonly cd: number;
  readonly cm: number;
}

/** The blades of NREL's 5 MW reference turbine. */
export const DEFAULT_ASPECT_RATIO = 17;
/** Viterna's fit for the drag at 90° reaches the two-dimensional value here. */
const LARGEST_ASPECT_RATIO = 50;
/** Lift in the three quadrants that mirror the first, as a share of the first's. */
const MIRRORED_LIFT = 0.7;
const LEAST_DRAG = 0.001;
const ANGLE_STEP = 5;
/** Added angles stay this far from the others, so that none repeats when printed. */
const CLEARANCE = 0.05;

type Forces = Pick<PolarRow, 'cl' | 'cd'>;

const sin = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);
const cos = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);

export function checkAspectRatio(aspectRatio: number): void {
  if (!(aspectRatio >= 1 && aspectRatio <= LARGEST_ASPECT_RATIO))
    throw new InputError(`The aspect ratio must be between 1 and ${LARGEST_ASPECT_RATIO}, not ${aspectRatio}.`);
}

/** Throws an InputError unless a polar at these angles can be extended. */
export function checkViternaAngles(alphas: readonly number[]): void {
  const cause = "Viterna's extension to ±180°";
  if (alphas.some((alpha) => Math.abs(alpha) >= 90))
    throw new InputError(`${cause} needs angles between -90° and 90°. Leave the others out.`);
  if (!alphas.some((alpha) => alpha >= 1))
    throw new InputError(`${cause} starts from the highest angle, which must be 1° or more. Go on to stall.`);
}

/** Lift and drag at any angle outside the data. */
function forceModel(data: readonly PolarRow[], aspectRatio: number): (alpha: number) => Forces {
  const lowest = data[0];
  const highest = data[data.length - 1];
  const stall = highest.alpha;
  const cdMax = Math.max(1.11 + 0.018 * aspectRatio, ...data.map(({ cd }) => cd));
  const a = ((highest.cl - cdMax * sin(stall) * cos(stall)) * sin(stall)) / cos(stall) ** 2;
  const b = (highest.cd - cdMax * sin(stall) ** 2) / cos(stall);

  return (alpha) => {
    if (alpha > -stall && alpha < lowest.alpha) {
      const share = (lowest.alpha - alpha) / (lowest.alpha + stall);
      return {
        cl: lowest.cl + share * (-MIRRORED_LIFT * highest.cl - lowest.cl),
        cd: lowest.cd + share * (highest.cd - lowest.cd),
      };
    }
    const backwards = Math.abs(alpha) > 90;
    const acute = backwards ? 180 - Math.abs(alpha) : Math.abs(alpha);
    const lift =
      acute < stall ? (highest.cl * acute) / stall : (cdMax / 2) * sin(2 * acute) + (a * cos(acute) ** 2) / sin(acute);
    const scale = backwards ? -Math.sign(alpha) * MIRRORED_LIFT : alpha < 0 ? -MIRRORED_LIFT : 1;
    return { cl: scale * lift + 0, cd: Math.max(LEAST_DRAG, cdMax * sin(acute) ** 2 + b * cos(acute)) };
  };
}

/** The normal force acts at the quarter chord at 0°, at mid-chord at 90°, and at three quarters at 180°. */
function plateMoment(alpha: number, { cl, cd }: Forces): number {
  if (Math.abs(alpha) === 180) return 0;
  return (-(cl * cos(alpha) + cd * sin(alpha)) * Math.abs(alpha)) / 360;
}

/** A plate's moment, plus the difference from it at the end of the data, which fades out by ±90°. */
function moment(alpha: number, forces: Forces, end: PolarRow): number {
  const broadside = alpha > end.alpha ? 90 : -90;
  const share = Math.max(0, (broadside - alpha) / (broadside - end.alpha));
  return plateMoment(alpha, forces) + share * (end.cm - plateMoment(end.alpha, end));
}

/**
 * Extends `data`, by rising angle, to ±180° with Viterna's method, its last row being taken as the stall.
 * The angles of the result rise strictly, and its two ends are equal.
 */
export function extendToFullCircle(data: readonly PolarRow[], aspectRatio = DEFAULT_ASPECT_RATIO): PolarRow[] {
  checkAspectRatio(aspectRatio);
  checkViternaAngles(data.map(({ alpha }) => alpha));
  const lowest = data[0];
  const highest = data[data.length - 1];
  const forcesAt = forceModel(data, aspectRatio);

  const angles = Array.from({ length: 360 / ANGLE_STEP + 1 }, (_, index) => index * ANGLE_STEP - 180);
  for (const kink of [-highest.alpha, 180 - highest.alpha, highest.alpha - 180])
    if (angles.every((alpha) => Math.abs(alpha - kink) >= CLEARANCE)) angles.push(kink);
  angles.sort((first, second) => first - second);

  const rowsFrom = (end: PolarRow, direction: 1 | -1): PolarRow[] =>
    angles
      .filter((alpha) => direction * (alpha - end.alpha) >= CLEARANCE)
      .map((alpha) => {
        const forces = forcesAt(alpha);
        return { alpha, ...forces, cm: moment(alpha, forces, end) + 0 };
      });
  return [...rowsFrom(lowest, -1), ...data, ...rowsFrom(highest, 1)];
}
