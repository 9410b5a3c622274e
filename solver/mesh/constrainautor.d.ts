// The package offers its own source as its types, and that does not compile under our settings.
import type Delaunator from 'delaunator';

export default class Constrainautor {
  constructor(delaunay: Delaunator<ArrayLike<number>>);
  constrainAll(edges: readonly (readonly [number, number])[]): this;
}
