/** A measured file often has only some of the quantities; the others are null. */
export interface ReferencePoint {
  readonly alpha: number | null;
  readonly cl: number | null;
  readonly cd: number | null;
  readonly cm: number | null;
  /** A time average, not a converged point. */
  readonly averaged: boolean;
}

/** A polar read from a file, to compare with. Failed points are left out. */
export interface ReferencePolar {
  readonly name: string;
  readonly re?: number;
  readonly mach?: number;
  /** In the file's order. */
  readonly points: readonly ReferencePoint[];
}
