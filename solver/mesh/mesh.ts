export const QUALITIES = ['draft', 'standard', 'fine'] as const;
export type Quality = (typeof QUALITIES)[number];

/** A chain of boundary vertices with the fluid on its left. */
export interface Boundary {
  readonly name: string;
  readonly vertices: Int32Array;
  /** The last vertex joins the first. */
  readonly closed: boolean;
}

/** A body's closed boundary: clockwise from the upper trailing-edge point, so along the lower side first. */
export interface Wall extends Boundary {
  /** Position in `vertices` of the lower trailing-edge point: 0 if the edge is sharp. */
  readonly lowerTrailingEdge: number;
  /** Position in `vertices` of the point farthest from the trailing edge. */
  readonly leadingEdge: number;
}

/** Counter-clockwise cells, as flat lists of vertex indices. */
export interface Mesh {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly quads: Int32Array;
  readonly triangles: Int32Array;
}

/** The mesh round a section, in reference chords. It does not depend on the angle of attack. */
export interface SectionMesh extends Mesh {
  /** One for each element, in the section's order. */
  readonly walls: readonly Wall[];
  readonly farField: Boundary;
}

export interface MeshOptions {
  /** Reynolds number on the reference chord: it sets the height of the first cell. */
  readonly re: number;
  readonly quality?: Quality;
}
