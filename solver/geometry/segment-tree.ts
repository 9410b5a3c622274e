import { between, distance, footOnSegment, type Point } from './points.ts';

/** Segment i runs from point i to the next. */
export interface Crossing {
  readonly first: number;
  readonly second: number;
  readonly point: Point;
}

export interface Nearest {
  readonly segment: number;
  readonly point: Point;
  readonly distance: number;
}

/** The box round segments `from` up to, but not including, `to`. */
interface Box {
  readonly from: number;
  readonly to: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly halves?: readonly [Box, Box];
}

const SEGMENTS_PER_LEAF = 4;

/** Nested boxes along a polyline, which find crossings and nearest points without trying every segment. */
export class SegmentTree {
  private readonly points: readonly Point[];
  private readonly closed: boolean;
  private readonly root: Box;

  constructor(points: readonly Point[], shape: 'closed' | 'open') {
    this.closed = shape === 'closed';
    this.points = this.closed ? [...points, points[0]] : points;
    this.root = this.enclose(0, this.points.length - 1);
  }

  /** Where this polyline crosses or touches `other`, or itself (then `first` is less than `second`). */
  crossings(most: number, other: SegmentTree = this): Crossing[] {
    const found: Crossing[] = [];
    const visit = (a: Box, b: Box): void => {
      if (found.length >= most || a.left > b.right || b.left > a.right || a.bottom > b.top || b.bottom > a.top) return;
      if (a === b && a.halves) {
        visit(a.halves[0], a.halves[0]);
        visit(a.halves[0], a.halves[1]);
        visit(a.halves[1], a.halves[1]);
      } else if (a.halves && (!b.halves || a.to - a.from >= b.to - b.from)) {
        visit(a.halves[0], b);
        visit(a.halves[1], b);
      } else if (b.halves) {
        visit(a, b.halves[0]);
        visit(a, b.halves[1]);
      } else this.crossLeaves(a, other, b, found);
    };
    visit(this.root, other.root);
    return found.slice(0, most);
  }

  nearest(target: Point): Nearest {
    let best: Nearest = { segment: 0, point: this.points[0], distance: distance(target, this.points[0]) };
    const reach = (box: Box): number =>
      Math.max(box.left - target.x, target.x - box.right, 0) ** 2 +
      Math.max(box.bottom - target.y, target.y - box.top, 0) ** 2;
    const visit = (box: Box): void => {
      if (reach(box) >= best.distance ** 2) return;
      if (box.halves) {
        const nearer = reach(box.halves[0]) <= reach(box.halves[1]) ? 0 : 1;
        visit(box.halves[nearer]);
        visit(box.halves[1 - nearer]);
        return;
      }
      for (let segment = box.from; segment < box.to; segment++) {
        const point = footOnSegment(target, this.points[segment], this.points[segment + 1]);
        if (distance(target, point) < best.distance) best = { segment, point, distance: distance(target, point) };
      }
    };
    visit(this.root);
    return best;
  }

  /** How far the farthest of `points` is from this polyline. */
  farthest(points: readonly Point[]): number {
    return points.reduce((most, point) => Math.max(most, this.nearest(point).distance), 0);
  }

  private crossLeaves(a: Box, other: SegmentTree, b: Box, found: Crossing[]): void {
    const lastOfLoop = this.closed ? this.root.to - 1 : -1;
    for (let first = a.from; first < a.to; first++) {
      for (let second = other === this ? Math.max(b.from, first + 2) : b.from; second < b.to; second++) {
        if (other === this && first === 0 && second === lastOfLoop) continue;
        const point = meeting(
          this.points[first],
          this.points[first + 1],
          other.points[second],
          other.points[second + 1],
        );
        if (point) found.push({ first, second, point });
      }
    }
  }

  private enclose(from: number, to: number): Box {
    if (to - from > SEGMENTS_PER_LEAF) {
      const a = this.enclose(from, (from + to) >> 1);
      const b = this.enclose(a.to, to);
      const left = Math.min(a.left, b.left);
      const right = Math.max(a.right, b.right);
      return {
        from,
        to,
        left,
        right,
        bottom: Math.min(a.bottom, b.bottom),
        top: Math.max(a.top, b.top),
        halves: [a, b],
      };
    }
    let { x: left, x: right, y: bottom, y: top } = this.points[to];
    for (let i = from; i < to; i++) {
      const { x, y } = this.points[i];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    return { from, to, left, right, bottom, top, halves: undefined };
  }
}

function side(a: Point, b: Point, point: Point): number {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

function meeting(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  // The boxes come first: along a straight line, the signs of the sides are rounding noise.
  if (Math.max(a.x, b.x) < Math.min(c.x, d.x) || Math.max(c.x, d.x) < Math.min(a.x, b.x)) return undefined;
  if (Math.max(a.y, b.y) < Math.min(c.y, d.y) || Math.max(c.y, d.y) < Math.min(a.y, b.y)) return undefined;
  const sideOfA = side(c, d, a);
  const sideOfB = side(c, d, b);
  if (sideOfA * sideOfB > 0 || side(a, b, c) * side(a, b, d) > 0) return undefined;
  return between(a, b, sideOfA === sideOfB ? 0.5 : sideOfA / (sideOfA - sideOfB));
}
