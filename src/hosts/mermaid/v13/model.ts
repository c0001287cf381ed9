import type { Dir, LayoutGraph, LayoutModel, LayoutModelEdge, RoutePoint, Side } from '@mermaid-js/core/layout';
import { leastBy } from '../../../core/lists.ts';
import { sizeOf } from '../../../elk/direction.ts';
import { type Json, listOf, numberOf, type Point } from '../../../elk/json.ts';
import { sectionsOf } from '../../../elk/routes.ts';
import type { CompactReport } from '../../../elk/types.ts';
import { DIRECTIONS, type LABELS } from './graph.ts';

const centreOf = (json: Json, origin: Point) => {
  const { width, height } = sizeOf(json);
  return { x: origin.x + numberOf(json.x) + width / 2, y: origin.y + numberOf(json.y) + height / 2, width, height };
};

/** Our drawing of what `toElk` made, as Mermaid's model. */
export function toModel(graph: LayoutGraph, root: Json): LayoutModel {
  const [{ direction }] = (root.compact as CompactReport).containers;
  const model: LayoutModel = {
    ...sizeOf(root),
    direction: (Object.keys(DIRECTIONS) as Dir[]).find((dir) => DIRECTIONS[dir] === direction) ?? graph.direction,
    nodes: new Map(),
    groups: new Map(),
    edges: new Map(),
  };
  const placed = new Map<unknown, { json: Json; outer: Point; origin: Point }>();
  placed.set(root.id, { json: root, outer: { x: 0, y: 0 }, origin: { x: 0, y: 0 } });
  for (const { json: parent, origin: outer } of placed.values()) {
    for (const json of listOf(parent.children))
      placed.set(json.id, { json, outer, origin: { x: outer.x + numberOf(json.x), y: outer.y + numberOf(json.y) } });
  }
  const placeOf = (id: unknown) => placed.get(id) as NonNullable<ReturnType<typeof placed.get>>;

  for (const { id } of graph.nodes) model.nodes.set(id, centreOf(placeOf(id).json, placeOf(id).outer));
  for (const { id } of graph.groups) {
    const { json, outer, origin } = placeOf(id);
    const { x, y } = centreOf(json.labels?.[0] ?? { width: json.width }, origin);
    model.groups.set(id, { ...centreOf(json, outer), title: { x, y } });
  }
  // An S-curve would bend orthogonal routes out of their way.
  const curve = (graph.routing ?? 'curved') === 'curved' ? 'rounded' : undefined;
  graph.edges.forEach(({ id, source, target }, i) => {
    const json = listOf(root.edges)[i];
    const { origin } = placeOf(json.container ?? root.id);
    const points = pointsOf(json, origin);
    const sideAt = (end: string, point: Point) => sideOf(centreOf(placeOf(end).json, placeOf(end).outer), point);
    const ports = { source: sideAt(source, points[0]), target: sideAt(target, points[points.length - 1]) };
    const edge: LayoutModelEdge = { points, ports, curve };
    for (const label of listOf(json.labels)) {
      const { x, y } = centreOf(label, origin);
      edge[label.text as keyof typeof LABELS] = { x, y };
    }
    model.edges.set(id, edge);
  });
  return model;
}

function pointsOf(edge: Json, origin: Point): RoutePoint[] {
  const points = sectionsOf(edge)
    .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
    .map(({ x, y }) => ({ x: origin.x + x, y: origin.y + y }));
  return points.map((point, i) => {
    const other = points[i === 0 ? 1 : i - 1];
    return { ...point, axis: Math.abs(point.x - other.x) > Math.abs(point.y - other.y) ? 'h' : 'v' };
  });
}

function sideOf({ x, y, width, height }: ReturnType<typeof centreOf>, point: Point): Side {
  const distances: [Side, number][] = [
    ['top', point.y - y + height / 2],
    ['bottom', point.y - y - height / 2],
    ['left', point.x - x + width / 2],
    ['right', point.x - x - width / 2],
  ];
  return leastBy(distances, ([, distance]) => Math.abs(distance))[0];
}
