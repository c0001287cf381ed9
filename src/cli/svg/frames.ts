// Where the coordinates of each element begin, in those of the root.
import { sizeOf } from '../../elk/direction.ts';
import { type Json, numberOf } from '../../elk/json.ts';
import { type Edge, lineageOf, type Node, routerOf } from '../../elk/read/diagram.ts';
import { type Box, moved, ORIGIN, type Point } from '../../picture/geometry.ts';

/** An element's position, moved from the frame that begins at `origin` to the root's. */
export const pointOf = ({ x, y }: Partial<Point>, origin: Point): Point =>
  moved({ x: numberOf(x), y: numberOf(y) }, origin);

export const boxOf = (json: Json, origin: Point): Box => ({ ...pointOf(json, origin), ...sizeOf(json) });

const positions = new WeakMap<Node, Point>();

function positionOf(node: Node): Point {
  const position = positions.get(node) ?? (node.parent ? pointOf(node.json, originIn(node.parent)) : ORIGIN);
  positions.set(node, position);
  return position;
}

function modeOf({ elk, parent }: Node, option: 'shapeCoords' | 'edgeCoords'): string | undefined {
  const own = elk.text(option) ?? 'INHERIT';
  return own === 'INHERIT' ? parent && modeOf(parent, option) : own;
}

/** For what belongs to a node: its children, ports and labels, and the labels of the port at `position`. */
export const originIn = (node: Node, position = positionOf(node)): Point =>
  modeOf(node, 'shapeCoords') === 'ROOT' ? ORIGIN : position;

/** For an edge's route and labels. `drawn` is the edge as ELK returned it. */
export function originAlong(edge: Edge, drawn: Json): Point {
  const mode = modeOf(edge.owner, 'edgeCoords');
  if (mode === 'ROOT') return ORIGIN;
  if (mode === 'PARENT' || drawn.container === undefined) return positionOf(edge.owner);
  // Ids can repeat, so the container is looked for around the edge's ends only.
  return positionOf(lineageOf(routerOf(edge)).find(({ id }) => String(id) === String(drawn.container)) ?? edge.owner);
}
