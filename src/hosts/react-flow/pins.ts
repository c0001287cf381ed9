// Puts pinned nodes back where they stood, and moves the others out of their way.
import { leastBy, maxOf } from '../../core/lists.ts';
import { type Json, listOf, type Point } from '../../elk/json.ts';
import { AXES, type Axis, type Box, distance, endOf, grown, overlap, SIZE } from '../../picture/geometry.ts';
import { PADDING } from './groups.ts';

/** The room that is made around a pinned node, which is enough for an edge to pass, in pixels. */
const GAP = 20;

type Drawn = Json & Box;

const isNear = (a: Box, b: Box) => overlap(grown(a, GAP - 1), b);

/** Changes a drawing in place. `corners` are relative to the parent. Returns whether the parent had to grow. */
export function pin(parent: Json, corners: Map<unknown, Point>, lanes: Set<unknown>, isRoot = true): boolean {
  const children = listOf(parent.children) as Drawn[];
  if (lanes.has(children[0]?.id)) return pinInLanes(parent as Drawn, corners, lanes);
  // A member may go no further up or left than the others, since the title of its group is there.
  const least = (axis: keyof Point) => (isRoot ? -Infinity : Math.min(...children.map((child) => child[axis])));
  const limit = { x: least('x'), y: least('y') };

  const intruders = children.filter((child) => {
    const corner = corners.get(child.id) ?? child;
    const isChanged = pin(child, corners, lanes, false) || distance(child, corner) > 0.01;
    Object.assign(child, { x: corner.x, y: corner.y });
    return isChanged;
  });
  if (intruders.length === 0) return false;

  // A node that yields is an intruder in its turn, so a row shifts as a whole. Each node yields at most once.
  const fixed = new Set(children.filter(({ id }) => corners.has(id)));
  for (const intruder of intruders) {
    // A group that has grown may itself have to yield.
    for (const child of [intruder, ...children]) {
      if (fixed.has(child) || !isNear(intruder, child)) continue;
      fixed.add(Object.assign(child, nearestFree(child, [...fixed], limit)));
      intruders.push(child);
    }
  }

  const [width, height] = AXES.map((axis) => maxOf(children, (child) => endOf(child, axis) + PADDING));
  const own = parent as Drawn;
  const grows = width > own.width || height > own.height;
  Object.assign(own, { width: Math.max(width, own.width), height: Math.max(height, own.height) });
  return grows;
}

/** Lanes are never pinned themselves. When one grows, the others keep touching it and get its length. */
function pinInLanes(pool: Drawn, corners: Map<unknown, Point>, lanes: Set<unknown>): boolean {
  const lanesIn = (strip: Drawn) => listOf(strip.children).filter(({ id }) => lanes.has(id)) as Drawn[];
  /** Inserts room into a pool or lane, by default at the end of its last lane. */
  const stretch = (
    strip: Drawn,
    axis: Axis,
    by: number,
    own = lanesIn(strip),
    at = maxOf(own, (lane) => endOf(lane, axis)),
  ) => {
    strip[SIZE[axis]] += by;
    for (const lane of own) {
      if (lane[axis] > at - 1) lane[axis] += by;
      else if (endOf(lane, axis) > at - 1) stretch(lane, axis, by);
    }
  };
  const { width, height } = pool;
  for (const lane of lanesIn(pool)) {
    const [before, others] = [{ ...lane }, lanesIn(pool).filter((other) => other !== lane)];
    pin(lane, corners, lanes, false);
    for (const axis of AXES) stretch(pool, axis, lane[SIZE[axis]] - before[SIZE[axis]], others, endOf(before, axis));
  }
  return pool.width > width || pool.height > height;
}

/** The nearest place that is clear of the others, straight beside, above or below the present one. */
function nearestFree(box: Box, others: Box[], limit: Point): Point {
  const { x, y } = box;
  const beside = others.flatMap((other) =>
    AXES.flatMap((axis) =>
      [other[axis] - box[SIZE[axis]] - GAP, endOf(other, axis) + GAP].map((value) => ({ x, y, [axis]: value })),
    ),
  );
  const isFree = (place: Point) =>
    AXES.every((axis) => place[axis] >= limit[axis]) && !others.some((other) => isNear(other, { ...box, ...place }));
  return leastBy([{ x, y }, ...beside].filter(isFree), (place) => distance(place, box));
}
