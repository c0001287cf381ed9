// All that a route should avoid is a zone: a rectangle with a price for each pixel that runs through it along one axis.
import {
  type Axis,
  axisOf,
  type Box,
  between,
  boundsOf,
  distance,
  grown,
  type Line,
  lengthInside,
  NEAR,
  OTHER,
  outlineOf,
  overlap,
  type Segment,
  SIZE,
  segmentsOf,
} from '../picture/geometry.ts';
import { STEM } from '../picture/style.ts';

/** What one edge has to get past. */
export interface Scene {
  /** Nodes, ports, labels, titles, and the groups that hold neither of its ends. */
  obstacles: Box[];
  /** The groups whose borders it crosses. */
  groups: Box[];
  /** The other edges, but for those with which it shares a port. */
  lines: Line[];
  /** It should stay inside. If `isBounded`, it must. */
  bounds: Box;
  isBounded: boolean;
  /** An edge to another row should stay inside this too. */
  gutter?: Box;
  /** The distance to keep from an obstacle, and from a line. */
  clearance: number;
  gap: number;
}

export interface Zone extends Box {
  axis: Axis;
  price: number;
}

/** In pixels of length. */
export const TOLLS = {
  bend: 30,
  crossing: 300,
  /** For the border of a group. */
  border: 40,
  // For each pixel.
  /** Through an obstacle, or on another line. */
  forbidden: 1000,
  /** Nearer than the clearance or the gap, and again nearer than half of that. */
  near: 0.15,
  nearer: 0.8,
  /** Beside its own node, so that no room is left for an arrowhead. */
  stem: 3,
  /** The same at its start, which seldom has a marker. */
  tail: 0.5,
  outside: 1,
  offGutter: 2.5,
  /** Inside a group that it only starts or ends in. */
  inGroup: 0.15,
};

/** Lines that are nearer look like one. */
const TOUCHING = 2;
/** A slanted line counts as a staircase with steps of this length. */
const STAIR = 16;

/** The zones that reach into a window. `ends` are the edge's two boxes, with the axes along which it may meet them. */
export function zonesOf(scene: Scene, ends: { box: Box; axes: Axis[]; isHead?: boolean }[], window: Box): Zone[] {
  const { clearance, gap, bounds } = scene;
  const zones: Zone[] = [];
  const add = (box: Box, axis: Axis, price: number) => {
    if (overlap(box, window)) zones.push({ x: box.x, y: box.y, width: box.width, height: box.height, axis, price });
  };
  const beside = (box: Box, axis: Axis, room: number, price: number, past = 0) =>
    add(axis === 'x' ? grown(box, past, room) : grown(box, room, past), axis, price);
  const keepOff = (box: Box, axis: Axis, room: number, past: number) => {
    beside(box, axis, Math.min(TOUCHING, room / 4), TOLLS.forbidden);
    beside(box, axis, room / 2, TOLLS.nearer, past);
    beside(box, axis, room, TOLLS.near, past);
  };
  const addSegment = (segment: Segment, room: number, toll: number) => {
    const [box, axis] = [boundsOf(segment), axisOf(segment)];
    if (!overlap(grown(box, room + 1), window)) return;
    if (Math.min(box.width, box.height) < NEAR) {
      keepOff(box, axis, room, TOUCHING);
      return add(axis === 'x' ? grown(box, 0, 1) : grown(box, 1, 0), OTHER[axis], toll / 2);
    }
    const stairs = Math.ceil(distance(...segment) / STAIR);
    for (let i = 0; i < stairs; i++) {
      const stair = grown(boundsOf([i, i + 1].map((k) => between(...segment, k / stairs))), 1);
      add(stair, 'x', toll / Math.max(stair.width, STAIR / 2));
      add(stair, 'y', toll / Math.max(stair.height, STAIR / 2));
    }
  };

  for (const axis of ['x', 'y'] as const) {
    for (const box of scene.obstacles) keepOff(box, axis, clearance, clearance / 2);
    for (const box of scene.groups) add(box, axis, TOLLS.inGroup);
    for (const { box, isHead } of ends.filter(({ axes }) => axes.includes(OTHER[axis]))) {
      const [price, isPort] = [isHead ? TOLLS.stem : TOLLS.tail, box[SIZE[axis]] < STEM];
      beside(box, axis, STEM, price, isPort ? STEM : 0);
      // Where a whole stem does not fit, half of one is still better than none.
      if (isPort) beside(box, axis, STEM / 2, price, STEM);
    }
    for (const box of around(bounds, window)) add(box, axis, scene.isBounded ? TOLLS.forbidden : TOLLS.outside);
    for (const box of scene.gutter ? around(scene.gutter, window) : []) add(box, axis, TOLLS.offGutter);
  }
  for (const line of scene.lines) for (const segment of segmentsOf(line)) addSegment(segment, gap, TOLLS.crossing);
  for (const group of scene.groups)
    for (const side of segmentsOf(outlineOf(group))) addSegment(side, clearance, TOLLS.border);
  return zones;
}

/** What of the window lies on each side of a box. */
function around({ x, y, width, height }: Box, window: Box): Box[] {
  const outer = grown(window, 1);
  return [
    { ...outer, width: x - outer.x },
    { ...outer, height: y - outer.y },
    { ...outer, x: x + width, width: outer.x + outer.width - x - width },
    { ...outer, y: y + height, height: outer.y + outer.height - y - height },
  ].filter((box) => box.width > 0 && box.height > 0);
}

/** What a line costs, and whether it keeps out of all that is forbidden. */
export function tollOf(line: Line, zones: Zone[]): { toll: number; isClear: boolean } {
  let [toll, forbidden] = [TOLLS.bend * (line.length - 2), 0];
  for (const segment of segmentsOf(line)) {
    const axis = axisOf(segment);
    toll += distance(...segment);
    for (const zone of zones) {
      const length = zone.axis === axis ? lengthInside(segment, zone) : 0;
      toll += length * zone.price;
      if (zone.price === TOLLS.forbidden) forbidden += length;
    }
  }
  return { toll, isClear: forbidden < 1 };
}
