import { amplificationRate } from '../post/boundary-layer.ts';
import type { Conditions } from '../post/results.ts';
import type { Discretisation } from './discretisation.ts';
import { stagnationStation, type WallFrame } from './wall-frame.ts';
import type { WallRays } from './wall-rays.ts';

const T = (name: string, value: number): number => Number(globalThis.process?.env[name] ?? value);

/** A laminar layer, bubble included, is thinner than this over √Re. Farther out, other elements' wakes stay turbulent. */
const LAMINAR_REACH = 20;
/** Stations before the trailing edge that stay turbulent, so that the wake is. */
const TRAILING_STATIONS = 2;
/** The most that a front moves downstream at once, in cells: behind it, the laminar layer is only a guess. */
const LONGEST_MOVE = T('LM', 5);

/** The end of the laminar run on one side of one wall. */
interface Front {
  readonly frame: WallFrame;
  /** +1 on the upper side, where the flow runs towards higher stations, and −1 on the lower. */
  readonly direction: number;
  /** The trip, or else the trailing edge. */
  readonly limit: number;
  station: number;
  lastMove: number;
  relaxation: number;
}

/**
 * Transition by the eᴺ envelope on the computed boundary layers. Between the two fronts of each wall the turbulence
 * model produces nothing. The fronts are moved between Newton steps until N reaches its critical value at each.
 */
export class Transition {
  /** Lower and upper for each wall in turn. */
  private readonly fronts: Front[];

  constructor(
    private readonly equations: Discretisation,
    frames: readonly WallFrame[],
    private readonly rays: WallRays,
    private readonly conditions: Conditions & { ncrit: number },
  ) {
    const [upperTrip, lowerTrip] = conditions.trip ?? [Infinity, Infinity];
    this.fronts = frames.flatMap((frame) =>
      [
        { direction: -1, limit: frame.stationAtChord(lowerTrip, frame.wall.lowerTrailingEdge + TRAILING_STATIONS) },
        { direction: 1, limit: frame.stationAtChord(upperTrip, frame.end - TRAILING_STATIONS) },
      ].map((side) => ({ frame, ...side, station: frame.wall.leadingEdge, lastMove: 0, relaxation: 1 })),
    );
  }

  /** The fronts as shares of their walls' lengths, which mean the same on every mesh. */
  get positions(): number[] {
    return this.fronts.map(({ frame, station }) => frame.arcAt(station) / frame.arcAt(frame.end));
  }

  /** Without positions, the flow is turbulent from the leading edges. */
  place(positions?: readonly number[]): void {
    this.fronts.forEach((front, k) => {
      const { frame } = front;
      const station = positions ? frame.stationAtArc(positions[k] * frame.arcAt(frame.end)) : frame.wall.leadingEdge;
      Object.assign(front, { station: withinLimit(front, station), lastMove: 0, relaxation: 1 });
    });
    this.applyIntermittency();
  }

  /** x of the two fronts of a wall. */
  xOf(wall: number): { transitionUpper: number; transitionLower: number } {
    const [transitionLower, transitionUpper] = this.fronts.slice(2 * wall, 2 * wall + 2).map(({ frame, station }) => frame.xAt(station));
    return { transitionUpper, transitionLower };
  }

  /** Moves the fronts towards where the state puts them, unless all are within `slack` cells of it. Says whether it did. */
  adjust(state: Float64Array, slack: number): boolean {
    const moves = this.fronts.map((front) => {
      const move = withinLimit(front, this.criticalStation(front, state)) - front.station;
      // A front that overshoots is homing in on its place, and one that keeps going is far from it.
      if (move * front.lastMove < 0) front.relaxation /= 2;
      else if (move * front.lastMove > 0) front.relaxation = Math.min(T('RM', 1), T('RG', 1.2) * front.relaxation);
      return move * front.relaxation;
    });
    if (process.env.V) console.log('   fronts', this.fronts.map((f, k) => `${f.frame.xAt(f.station).toFixed(4)} (${moves[k].toFixed(2)} r${f.relaxation.toFixed(2)})`).join(' '));
    if (moves.every((move) => Math.abs(move) < slack)) return false;
    this.fronts.forEach((front, k) => {
      front.station = withinLimit(front, front.station + moves[k]);
      front.lastMove = moves[k];
    });
    this.applyIntermittency();
    return true;
  }

  private criticalStation({ frame, direction, station, limit }: Front, state: Float64Array): number {
    const { ncrit, re } = this.conditions;
    const start = stagnationStation(frame, state);
    if (direction * (limit - start) <= 0) return limit;
    // Past the front the layer is no longer laminar, so it keeps the rate that it had there.
    const lastLaminar = Math.max(direction * (station - start) - T('BK', 0.5), 0);
    const rateAt = (steps: number): number => {
      const layer = this.rays.layerAt(frame.vertexAt(start + direction * steps), state);
      return layer ? amplificationRate(layer, re) : 0;
    };
    const whole = Math.floor(lastLaminar);
    const rateBehind = rateAt(whole) + (lastLaminar - whole) * (rateAt(whole + 1) - rateAt(whole));
    const farthest = Math.min(lastLaminar + LONGEST_MOVE, direction * (limit - start));
    for (let steps = 0, n = 0, rate = 0; steps < farthest; steps++) {
      const here = start + direction * steps;
      const nextRate = steps + 1 > lastLaminar ? rateBehind : rateAt(steps + 1);
      const gain = ((rate + nextRate) / 2) * Math.abs(frame.arc[here + direction] - frame.arc[here]);
      if (n + gain >= ncrit) return here + (direction * (ncrit - n)) / gain;
      n += gain;
      rate = nextRate;
    }
    return start + direction * farthest;
  }

  private applyIntermittency(): void {
    const { wall, vertices } = this.equations;
    const onWall: number[] = [];
    for (let k = 0; k < this.fronts.length; k += 2) {
      const [{ frame, station: lower }, { station: upper }] = this.fronts.slice(k, k + 2);
      frame.wall.vertices.forEach((vertex, station) => {
        const past = Math.max(lower - station, station - upper);
        const behind = Math.max(frame.arcAt(lower) - frame.arc[station], frame.arc[station] - frame.arcAt(upper));
        onWall[vertex] = smoothStep(0.5 + past / T('RW', 2)) * (1 + T('BO', 0) * Math.exp(-((behind * Math.sqrt(this.conditions.re) / T('BL', 40)) ** 2)));
      });
    }
    const reach = LAMINAR_REACH / Math.sqrt(this.conditions.re);
    const { intermittency } = vertices.columns;
    for (let vertex = 0; vertex < intermittency.length; vertex++) {
      const below = onWall[wall.from[vertex]] + wall.along[vertex] * (onWall[wall.to[vertex]] - onWall[wall.from[vertex]]);
      intermittency[vertex] = below + (1 - below) * smoothStep(wall.distance[vertex] / reach - 1);
    }
  }
}

function withinLimit({ direction, limit }: Front, station: number): number {
  return direction * (station - limit) > 0 ? limit : station;
}

function smoothStep(value: number): number {
  const t = Math.max(0, Math.min(1, value));
  return t * t * (3 - 2 * t);
}
