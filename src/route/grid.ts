import { type Axis, type Box, NEAR, type Point, SIZE } from '../picture/geometry.ts';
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

  private charge({ x, y, width, height, axis, price }: Zone): void {
    const { tracks, stride } = this;
    const isFlat = axis === 'x';
    const along = isFlat ? tracks.x : tracks.y;
    const across = isFlat ? tracks.y : tracks.x;
    const tolls = isFlat ? this.tolls.x : this.tolls.y;
    const step = isFlat ? 1 : stride.y;
    const shift = isFlat ? stride.y : 1;
    const from = isFlat ? x : y;
    const to = isFlat ? x + width : y + height;
    const first = firstAbove(across, (isFlat ? y : x) + NEAR);
    const last = firstAbove(across, (isFlat ? y + height : x + width) - NEAR);
    if (first >= last) return;
    for (let i = Math.max(0, firstAbove(along, from) - 1); i + 1 < along.length && along[i] < to; i++) {
      const toll = price * (Math.min(to, along[i + 1]) - Math.max(from, along[i]));
      for (let k = first; k < last; k++) tolls[i * step + k * shift] += toll;
    }
  }
}

function tracksOf(axis: Axis, window: Box, zones: Zone[], required: Point[]): number[] {
  const [low, high] = [window[axis], window[axis] + window[SIZE[axis]]];
  const fixed = thinned(Float64Array.from([low, high, ...required.map((point) => point[axis])]).sort(), NEAR);
  const offered: number[] = [];
  for (const zone of zones) {
    if (zone.axis === axis || zone.price > TOLLS.stem) continue;
    const from = axis === 'x' ? zone.x : zone.y;
    const to = from + (axis === 'x' ? zone.width : zone.height);
    if (from > low && from < high) offered.push(from);
    if (to > low && to < high) offered.push(to);
  }
  const sorted = new Float64Array(offered).sort();
  const isApart = (at: number) => !(fixed[firstAbove(fixed, at - FINEST)] < at + FINEST);
  for (let least = FINEST; ; least *= 1.5) {
    const tracks = thinned(sorted, least).filter(isApart);
    if (tracks.length <= MOST_TRACKS) return [...tracks, ...fixed].sort((a, b) => a - b);
  }
}

function thinned(sorted: Float64Array, least: number): number[] {
  const kept: number[] = [];
  for (const value of sorted) if (kept.length === 0 || value - kept[kept.length - 1] >= least) kept.push(value);
  return kept;
}

function firstAbove(sorted: number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
