// Mends the routes of a drawing whose nodes have moved.
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { sizeOf } from '../../elk/direction.ts';
import { type Json, listOf } from '../../elk/json.ts';
import { pointsOf } from '../../elk/routes.ts';
import type { RouteArguments } from '../../elk/types.ts';
import { copyElements } from '../../elk/write/result.ts';
import { type Box, grown, moved, overlap, strikes } from '../../picture/geometry.ts';
import { indexOf } from './drawing.ts';
import type { Flow, Link } from './flow.ts';
import type { FlowGraph } from './graph.ts';
import { portOf } from './handles.ts';
import { absolute, isSameBox } from './route.ts';
import type { FlowOptions } from './types.ts';

/** A node covers an edge that passes this near to it, in pixels. */
const NEARBY = 4;

const meaningOf = ({ sources, targets, labels }: Json) =>
  JSON.stringify([sources, targets, listOf(labels).map(({ text }) => text)]);

/** Gives each edge of `graph` its route from the drawing `before` if that still holds, and else a new one. */
export async function reroute(
  graph: Json,
  before: Json,
  flow: Flow,
  { anchors, layoutOptions }: FlowGraph,
  { engine, signal }: FlowOptions,
): Promise<Json> {
  const [old, now] = [indexOf(before), indexOf(graph)];

  const keepsRoute = ({ edge, source, target }: Link): boolean => {
    const [was, is] = [old.edges.get(edge.id), now.edges.get(edge.id)];
    if (!was || !is || pointsOf(was.json).length === 0 || meaningOf(was.json) !== meaningOf(is.json)) return false;
    // A route moves with the group that holds it, so only moves within that group count.
    const [from, to] = [old, now].map(({ boxes }) => boxes.get(was.container.id));
    if (!from || !to) return false;
    const hasMoved = (id: unknown) => {
      const box = old.boxes.get(id);
      return !box || !isSameBox(moved(box, { x: to.x - from.x, y: to.y - from.y }), now.boxes.get(id) as Box);
    };
    if (hasMoved(source.id) || hasMoved(target.id)) return false;
    const line = pointsOf(was.json).map((point) => absolute(point, to));
    const labels = listOf(was.json.labels).map((label) => ({ ...absolute(label, to), ...sizeOf(label) }));
    const own = new Set([source, target].flatMap((node) => flow.lineages.get(node) ?? []));
    const covers = (box: Box) => strikes(line, grown(box, NEARBY)) || labels.some((label) => overlap(label, box));
    for (const node of flow.lineages.keys())
      if (!own.has(node) && hasMoved(node.id) && covers(now.boxes.get(node.id) as Box)) return false;
    Object.assign(is.json, copyElements(was.json));
    return true;
  };

  const stale = flow.links.filter((link) => !keepsRoute(link));
  if (stale.length === 0) return graph;
  // ELK puts the ports of a group anywhere on their side. The router can start right on the handles.
  for (const { edge, source, target } of flow.links) {
    for (const [i, node] of [source, target].entries()) {
      const [anchor, element] = [anchors.get(edge.id)?.[i], now.nodes.get(node.id) as Json];
      const port = anchor && portOf(node, sizeOf(element), anchor);
      Object.assign(element.ports?.find(({ id }) => id === port?.id) ?? {}, port);
    }
  }
  const args: RouteArguments = { edges: stale.map(({ edge }) => edge.id), layoutOptions, signal };
  const router = engine?.routeEdges ? engine : await import('../../stage/route.ts');
  const routed = (await router.routeEdges?.(graph as ElkNode, args as never)) as Json;
  // The report stays that of the layout.
  return { ...routed, compact: graph.compact };
}
