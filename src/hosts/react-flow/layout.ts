import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { sizeOf } from '../../elk/direction.ts';
import { type Json, listOf, type Point } from '../../elk/json.ts';
import { optionEntries, optionOfKey } from '../../elk/read/elk-options.ts';
import type { LayoutArguments } from '../../elk/types.ts';
import type { Layout } from '../../stage/wrap.ts';
import { Calm } from '../calm/calm.ts';
import { graphOf } from './graph.ts';
import { absolute, routeOf } from './route.ts';
import type { FlowEdge, FlowLayout, FlowNode, FlowOptions, Pane, Route } from './types.ts';

type Engine = NonNullable<FlowOptions['engine']> & Partial<Record<'defaultLayoutOptions', object>>;
type Options = NonNullable<LayoutArguments['layoutOptions']>;

const ORIGIN = { x: 0, y: 0 };
const memories = new WeakMap<Engine, Calm>();
let ownEngine: Promise<Engine> | undefined;

function loadEngine(): Promise<Engine> {
  // On demand, so that a page with a worker never loads elkjs.
  ownEngine ??= import('../../stage/elk.ts').then(({ ELK }) => new ELK());
  return ownEngine;
}

/**
 * Lays out React Flow's nodes and edges for a pane. It returns copies: nodes with their `position`, groups also with
 * their size, and edges with `data.route`. After an edit, the nodes keep their places as far as they can.
 */
export async function layoutFlow<N extends FlowNode, E extends FlowEdge>(
  nodes: readonly N[],
  edges: readonly E[],
  pane: Pane = {},
  options: FlowOptions = {},
): Promise<FlowLayout<N, E>> {
  const { root, direction, crossesGroups } = graphOf(nodes, edges, options);
  const engine: Engine = options.engine ?? (await loadEngine());
  const given = Object.entries(options.layoutOptions ?? engine.defaultLayoutOptions ?? {});
  const own = given.filter(([, value]) => value !== undefined);
  // Given to the call, the direction also reaches the groups.
  const layoutOptions = Object.fromEntries([...unset({ 'elk.direction': direction }, own), ...own]) as Options;
  const defaults = { ...paneOptions(pane), ...(crossesGroups && { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' }) };
  const onRoot = optionEntries(root);
  root.layoutOptions = Object.fromEntries([...unset(defaults, [...own, ...onRoot]), ...onRoot]);

  const calm = memories.get(engine) ?? new Calm();
  memories.set(engine, calm);
  const { signal, onProgress, fresh, nodeOrigin = [0, 0] } = options;
  const run = engine.layout.bind(engine) as Layout;
  const graph = await calm.layout(run, root as ElkNode, { layoutOptions, signal, onProgress }, fresh);

  const { drawn, routes } = readDrawing(graph as Json, layoutOptions);
  return {
    nodes: nodes.map((node) => {
      const element = drawn.get(node.id);
      if (!element) return { position: ORIGIN, ...node };
      const size = sizeOf(element);
      const [x, y] = node.origin ?? nodeOrigin;
      const position = absolute(element, { x: x * size.width, y: y * size.height });
      return { ...node, position, ...(element.children && { ...size, measured: size }) };
    }),
    edges: edges.map((edge) => ({ ...edge, data: { ...edge.data, route: routes.get(edge.id) } })),
    graph,
  };
}

/** A side of 0 has not been measured yet. */
function paneOptions({ width, height }: Pane): Options {
  return {
    ...(width && { 'compact.viewportWidth': String(width) }),
    ...(height && { 'compact.viewportHeight': String(height) }),
    ...(width && height && { 'elk.aspectRatio': String(width / height) }),
  };
}

/** The defaults that are not among the `options`, under any of their names. */
function unset(defaults: Options, options: [string, unknown][]): [string, unknown][] {
  const nameOf = (key: string) => optionOfKey(key) ?? key.replace(/^.*(?=compact\.)/, '');
  const named = new Set(options.map(([key]) => nameOf(key)));
  return Object.entries(defaults).filter(([key]) => !named.has(nameOf(key)));
}

/** The nodes and the routes of a drawing, by id. */
function readDrawing(graph: Json, layoutOptions: Options) {
  const origins = new Map<Json, Point>([[graph, ORIGIN]]);
  for (const [node, origin] of origins)
    for (const child of listOf(node.children)) origins.set(child, absolute(child, origin));
  const drawn = new Map([...origins.keys()].map((node) => [node.id, node]));

  const routingOf = (node: Json) =>
    [...optionEntries(node), ...Object.entries(layoutOptions)].find(([key]) => /(^|\.)edgeRouting$/.test(key))?.[1];
  const routes = new Map<unknown, Route | undefined>();
  for (const holder of origins.keys()) {
    for (const edge of listOf(holder.edges)) {
      const container = drawn.get(edge.container) ?? holder;
      routes.set(edge.id, routeOf(edge, origins.get(container) ?? ORIGIN, routingOf(container) === 'SPLINES'));
    }
  }
  return { drawn, routes };
}
