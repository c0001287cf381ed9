// Puts pinned nodes back where they stood, and moves the others out of their way.
import { leastBy, maxOf } from '../../core/lists.ts';
import { type Json, listOf, type Point } from '../../elk/json.ts';
import { AXES, type Box, distance, endOf, grown, overlap, SIZE } from '../../picture/geometry.ts';

/** The room that is made around a pinned node, which is enough for an edge to pass, in pixels. */
const GAP = 32;
/** The room between a member and the border of a group that has grown to hold it. */
const PADDING = 12;

type Drawn = Json & Box;

/** Changes a drawing in place. `corners` are relative to the parent. Returns whether the parent had to grow. */
export function pin(parent: Json, corners: Map<unknown, Point>, isRoot = true): boolean {
  const children = listOf(parent.children) as Drawn[];
  // A member may go no further up or left than the others, since the title of its group is there.
  const least = (axis: keyof Point) => (isRoot ? -Infinity : Math.min(...children.map((child) => child[axis])));
  const limit = { x: least('x'), y: least('y') };

  const intruders = children.filter((child) => {
    const corner = corners.get(child.id) ?? child;
    const isChanged = pin(child, corners, false) || distance(child, corner) > 0.01;
    Object.assign(child, { x: corner.x, y: corner.y });
    return isChanged;
  });
  if (intruders.length === 0) return false;

  const isInTheWay = (child: Drawn) =>
    !corners.has(child.id) && intruders.some((other) => overlap(grown(other, GAP), child));
  const placed = children.filter((child) => !isInTheWay(child));
  // A group that has grown is in its own way. It goes first, so that its neighbours yield to it.
  for (const child of new Set([...intruders, ...children].filter(isInTheWay)))
    placed.push(Object.assign(child, nearestFree(child, placed, limit)));

  const [width, height] = AXES.map((axis) => maxOf(children, (child) => endOf(child, axis) + PADDING));
  const own = parent as Drawn;
  const grows = width > own.width || height > own.height;
  Object.assign(own, { width: Math.max(width, own.width), height: Math.max(height, own.height) });
  return grows;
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
    AXES.every((axis) => place[axis] >= limit[axis]) &&
    !others.some((other) => overlap(grown(other, GAP - 1), { ...box, ...place }));
  return leastBy([{ x, y }, ...beside].filter(isFree), (place) => distance(place, box));
}
