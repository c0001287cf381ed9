import { type Axis, type Box, NEAR, OTHER, type Point, SIZE } from './geometry.ts';
import { TOLLS, type Zone } from './zones.ts';

/** The most tracks along one axis. A larger window gets coarser ones. */
const MOST_TRACKS = 400;
const FINEST = 3;

/** The tracks on which a route may run, with the toll for each step from one crossing of tracks to the next. */
export class Grid {
  readonly tracks: Record<Axis, number[]>;
  /** How far apart the numbers of two neighbouring points are. */
  readonly stride: Record<Axis, number>;
  /** For the step from each point towards higher coordinates. */
  readonly tolls: Record<Axis, Float32Array>;

  /** Tracks run along the edges of the zones, and through each of `required`. */
  constructor(window: Box, zones: Zone[], required: Point[]) {
    this.tracks = { x: tracksOf('x', window, zones, required), y: tracksOf('y', window, zones, required) };
    this.stride = { x: 1, y: this.tracks.x.length };
    const size = this.tracks.x.length * this.tracks.y.length;
    this.tolls = { x: new Float32Array(size), y: new Float32Array(size) };
    for (const zone of zones) this.charge(zone);
  }

  pointAt(index: number): Point {
    return { x: this.tracks.x[index % this.stride.y], y: this.tracks.y[Math.floor(index / this.stride.y)] };
  }

  indexOf({ x, y }: Point): number {
    return firstAbove(this.tracks.x, x - NEAR) + firstAbove(this.tracks.y, y - NEAR) * this.stride.y;
  }

  private charge(zone: Zone): void {
    const [axis, other] = [zone.axis, OTHER[zone.axis]];
    const [along, across, tolls] = [this.tracks[axis], this.tracks[other], this.tolls[axis]];
    const [step, shift] = [this.stride[axis], this.stride[other]];
    const [from, to] = [zone[axis], zone[axis] + zone[SIZE[axis]]];
    const first = firstAbove(across, zone[other] + NEAR);
    const last = firstAbove(across, zone[other] + zone[SIZE[other]] - NEAR);
    for (let i = Math.max(0, firstAbove(along, from) - 1); i + 1 < along.length && along[i] < to; i++) {
      const toll = zone.price * (Math.min(to, along[i + 1]) - Math.max(from, along[i]));
      for (let k = first; k < last; k++) tolls[i * step + k * shift] += toll;
    }
  }
}

function tracksOf(axis: Axis, window: Box, zones: Zone[], required: Point[]): number[] {
  const [low, high] = [window[axis], window[axis] + window[SIZE[axis]]];
  const fixed = [low, high, ...required.map((point) => point[axis])].sort((a, b) => a - b);
  const offered = zones
    .filter((zone) => zone.axis !== axis && zone.price <= TOLLS.stem)
    .flatMap((zone) => [zone[axis], zone[axis] + zone[SIZE[axis]]])
    .filter((at) => at > low && at < high);
  const sorted = Float64Array.from(offered).sort();
  for (let least = FINEST; ; least *= 1.5) {
    const tracks = thinned(sorted, least).filter((at) => fixed.every((other) => Math.abs(at - other) >= FINEST));
    if (tracks.length <= MOST_TRACKS) return [...tracks, ...thinned(fixed, NEAR)].sort((a, b) => a - b);
  }
}

function thinned(sorted: Iterable<number>, least: number): number[] {
  const kept: number[] = [];
  for (const value of sorted) if (kept.length === 0 || value - kept[kept.length - 1] >= least) kept.push(value);
  return kept;
}

function firstAbove(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
