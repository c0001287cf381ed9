import { minOf } from '../core/lists.ts';
import { type Axis, boundsOf, type Line, NEAR, type Point, simplified } from '../picture/geometry.ts';
import type { Grid } from './grid.ts';
import { Queue } from './queue.ts';
import { TOLLS } from './zones.ts';

/** Distance to the goal counts this much more than it is. That saves most of the search, and seldom shows. */
const HASTE = 1.1;

/** A place at which a route may start or end, running along `axis`. */
export interface Gate extends Point {
  axis: Axis;
  toll: number;
}

/** The cheapest line from any start to any goal, by A*, unless it costs `limit`. A state is a point of the grid and the axis of its last step. */
export function cheapestLine(grid: Grid, starts: Gate[], goals: Gate[], limit = Infinity): Line | undefined {
  const { x: xs, y: ys } = grid.tracks;
  const columns = xs.length;
  const stateOf = (gate: Gate) => 2 * grid.indexOf(gate) + Number(gate.axis === 'y');
  const spent = new Float64Array(2 * columns * ys.length).fill(Infinity);
  const previous = new Int32Array(spent.length).fill(-1);
  const isDone = new Uint8Array(spent.length);
  const exits = new Map(goals.map((gate) => [stateOf(gate), gate.toll]));

  const target = boundsOf(goals);
  const leastExit = minOf(goals, ({ toll }) => toll);
  const away = (tracks: number[], low: number, size: number) =>
    tracks.map((at) => Math.max(0, low - at, at - low - size));
  const [awayX, awayY] = [away(xs, target.x, target.width), away(ys, target.y, target.height)];
  const queue = new Queue();
  const reach = (state: number, toll: number, from: number) => {
    if (toll >= spent[state]) return;
    spent[state] = toll;
    previous[state] = from;
    const point = state >> 1;
    const row = (point / columns) | 0;
    const dx = awayX[point - row * columns];
    const dy = awayY[row];
    const mustBend = state & 1 ? dx > 0 : dy > 0;
    queue.push(state, toll + HASTE * (dx + dy) + (mustBend ? TOLLS.bend : 0) + leastExit);
  };
  for (const gate of starts) reach(stateOf(gate), gate.toll, -1);

  let [best, least] = [-1, limit];
  while (queue.leastKey < least) {
    const state = queue.pop();
    if (isDone[state]) continue;
    isDone[state] = 1;
    const toll = spent[state];
    const hasMoved = previous[state] >= 0;
    const point = state >> 1;
    const row = (point / columns) | 0;
    const column = point - row * columns;
    const total = awayX[column] + awayY[row] > 2 * NEAR ? Infinity : toll + (exits.get(state) ?? Infinity);
    if (total < least) [best, least] = [state, total];

    const isVertical = state & 1;
    const tracks = isVertical ? ys : xs;
    const tolls = isVertical ? grid.tolls.y : grid.tolls.x;
    const stride = isVertical ? columns : 1;
    const i = isVertical ? row : column;
    if (i > 0) reach(state - 2 * stride, toll + tracks[i] - tracks[i - 1] + tolls[point - stride], state);
    if (i + 1 < tracks.length) reach(state + 2 * stride, toll + tracks[i + 1] - tracks[i] + tolls[point], state);
    // A goal is reached by a step, never by a turn on the spot.
    if (hasMoved && !exits.has(state ^ 1)) reach(state ^ 1, toll + TOLLS.bend, state);
  }

  const line: Line = [];
  for (let state = best; state >= 0; state = previous[state]) line.push(grid.pointAt(state >> 1));
  return line.length > 0 ? simplified(line.reverse()) : undefined;
}
