// From ELK's drawing back to the coordinates of the flow.
import { sizeOf } from '../../elk/direction.ts';
import { type Json, listOf, type Point } from '../../elk/json.ts';
import { optionEntries } from '../../elk/read/elk-options.ts';
import type { Flow } from './flow.ts';
import type { FlowGraph } from './graph.ts';
import { absolute, routeOf } from './route.ts';
import type { Route } from './types.ts';

const ORIGIN = { x: 0, y: 0 };

/** The nodes and the routes of a drawing, by id. */
export function readDrawing(graph: Json, { layoutOptions, anchors }: FlowGraph, { links }: Flow) {
  const origins = new Map<Json, Point>([[graph, ORIGIN]]);
  for (const [node, origin] of origins)
    for (const child of listOf(node.children)) origins.set(child, absolute(child, origin));
  const drawn = new Map([...origins.keys()].map((node) => [node.id, node]));
  const boxOf = (node: Json) => ({ ...(origins.get(node) as Point), ...sizeOf(node) });
  const routingOf = (node: Json) =>
    [...optionEntries(node), ...Object.entries(layoutOptions)].find(([key]) => /(^|\.)edgeRouting$/.test(key))?.[1];
  const held = new Map(
    [...origins.keys()].flatMap((holder) => listOf(holder.edges).map((json) => [json.id, { json, holder }])),
  );

  const routes = new Map<string, Route | undefined>();
  for (const { edge, source, target } of links) {
    const { json, holder } = held.get(edge.id) as Record<'json' | 'holder', Json>;
    const container = drawn.get(json.container) ?? holder;
    const ends = [source, target].map(({ id }, i) => ({
      box: boxOf(drawn.get(id) as Json),
      anchor: anchors.get(edge.id)?.[i],
    }));
    routes.set(edge.id, routeOf(json, boxOf(container), ends, routingOf(container) === 'SPLINES'));
  }
  return { drawn, routes };
}
