// From ELK's drawing back to the coordinates of the flow.
import { sizeOf } from '../../elk/direction.ts';
import { type Json, listOf } from '../../elk/json.ts';
import { optionEntries } from '../../elk/read/elk-options.ts';
import type { Box } from '../../picture/geometry.ts';
import type { Flow } from './flow.ts';
import type { FlowGraph } from './graph.ts';
import { absolute, routeOf } from './route.ts';
import type { Route } from './types.ts';

/** By id: the nodes of a drawing, their boxes in the flow, and its edges, each with the node that its route is in. */
export function indexOf(graph: Json) {
  const nodes = new Map<unknown, Json>([[graph.id, graph]]);
  const boxes = new Map<unknown, Box>([[graph.id, { x: 0, y: 0, ...sizeOf(graph) }]]);
  for (const [id, node] of nodes) {
    for (const child of listOf(node.children)) {
      nodes.set(child.id, child);
      boxes.set(child.id, { ...absolute(child, boxes.get(id) as Box), ...sizeOf(child) });
    }
  }
  const edges = new Map<unknown, Record<'json' | 'container', Json>>();
  for (const holder of nodes.values())
    for (const json of listOf(holder.edges))
      edges.set(json.id, { json, container: nodes.get(json.container) ?? holder });
  return { nodes, boxes, edges };
}

/** The nodes and the routes of a drawing, by id. */
export function readDrawing(graph: Json, { layoutOptions, anchors }: FlowGraph, { links }: Flow) {
  const { nodes, boxes, edges } = indexOf(graph);
  const boxOf = ({ id }: { id?: unknown }) => boxes.get(id) as Box;
  const routingOf = (node: Json) =>
    [...optionEntries(node), ...Object.entries(layoutOptions)].find(([key]) => /(^|\.)edgeRouting$/.test(key))?.[1];

  const routes = new Map<string, Route | undefined>();
  for (const { edge, source, target } of links) {
    const { json, container } = edges.get(edge.id) as Record<'json' | 'container', Json>;
    const ends = [source, target].map((node, i) => ({ box: boxOf(node), anchor: anchors.get(edge.id)?.[i] }));
    routes.set(edge.id, routeOf(json, boxOf(container), ends, routingOf(container) === 'SPLINES'));
  }
  return { drawn: nodes, routes };
}
