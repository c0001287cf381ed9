import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { type Size, sizeOf } from '../../elk/direction.ts';
import type { Json, Point } from '../../elk/json.ts';
import type { LaidOut } from '../../elk/types.ts';
import { copyElements } from '../../elk/write/result.ts';
import type { Layout } from '../../stage/wrap.ts';
import { Calm } from '../calm/calm.ts';
import { indexOf, readDrawing } from './drawing.ts';
import { type Flow, readFlow } from './flow.ts';
import { type Directions, type FlowGraph, graphOf } from './graph.ts';
import { sizeGiven } from './groups.ts';
import { POSITIONS } from './handles.ts';
import { pin } from './pins.ts';
import { reroute } from './reroute.ts';
import { absolute } from './route.ts';
import type { FlowEdge, FlowLayout, FlowNode, FlowOptions, Pane } from './types.ts';

type Engine = NonNullable<FlowOptions['engine']>;

/** The last drawings, and the last of those that only served to choose the directions. */
export const createMemory = () => ({ drawings: new Calm(), trials: new Calm() });
export type Memory = ReturnType<typeof createMemory>;

const memories = new WeakMap<Engine, Memory>();
let ownEngine: Promise<Engine> | undefined;

function loadEngine(): Promise<Engine> {
  // On demand, so that a page with a worker never loads elkjs.
  ownEngine ??= import('../../stage/elk.ts').then(({ ELK }) => new ELK());
  return ownEngine;
}

function memoryOf(engine: Engine): Memory {
  const memory = memories.get(engine) ?? createMemory();
  memories.set(engine, memory);
  return memory;
}

/**
 * Lays out React Flow's nodes and edges for a pane. It returns copies: nodes with their `position`, groups also with
 * their size, and edges with `data.route`. After an edit, the nodes keep their places as far as they can.
 */
export const layoutFlow = <N extends FlowNode, E extends FlowEdge>(
  nodes: readonly N[],
  edges: readonly E[],
  pane: Pane = {},
  options: FlowOptions = {},
): Promise<FlowLayout<N, E>> => layoutWith(undefined, nodes, edges, pane, options);

/** The same with a memory of the caller's, in place of the engine's, and with the ids of nodes that are to stay. */
export async function layoutWith<N extends FlowNode, E extends FlowEdge>(
  memory: Memory | undefined,
  nodes: readonly N[],
  edges: readonly E[],
  pane: Pane,
  options: FlowOptions,
  pinned: readonly string[] = [],
): Promise<FlowLayout<N, E>> {
  const flow = readFlow(nodes, edges);
  let input = graphOf(flow, pane, options);
  const engine = options.engine ?? (await loadEngine());
  const { drawings, trials } = memory ?? memoryOf(engine);
  const { signal, onProgress, fresh } = options;
  const draw = (calm: Calm, { root, layoutOptions }: FlowGraph) =>
    calm.layout(engine.layout.bind(engine) as Layout, root as ElkNode, { layoutOptions, signal, onProgress }, fresh);

  // The handles depend on the directions and the drawing on the handles, so a first drawing settles the directions.
  let directions: Directions | undefined;
  if (input.turning.size > 0) {
    directions = directionsOf(await draw(trials, input));
    input = graphOf(flow, pane, options, directions);
  }
  let graph = (await draw(drawings, input)) as Json;
  // Stock elkjs, as an engine, makes no report.
  (graph as LaidOut<ElkNode>).compact?.warnings.push(...flow.warnings);

  // A node only stays in its place if the groups around it do.
  const staying = pinned.flatMap((id) => flow.lineages.get(flow.byId.get(id) as FlowNode) ?? []);
  if (staying.length > 0) {
    const [moved, { boxes }] = [copyElements(graph), indexOf(graph)];
    const corners = new Map(staying.map((node) => [node.id, cornerOf(node, boxes.get(node.id) as Size, options)]));
    pin(moved, corners, input.lanes);
    graph = await reroute(moved, graph, flow, input, options);
  }
  return resultOf(graph, nodes, edges, flow, input, options, directions);
}

/**
 * Routes the edges between the nodes where they stand. The routes of the `last` drawing stay as far as they hold.
 * `isSame` says that the flow has not changed since then, but for the places of its nodes.
 */
export async function routeFlow<N extends FlowNode, E extends FlowEdge>(
  nodes: readonly N[],
  edges: readonly E[],
  options: FlowOptions,
  last: Json = {},
  isSame = false,
): Promise<FlowLayout<N, E>> {
  const flow = readFlow(nodes, edges);
  const input = graphOf(flow, {}, { ...options, keepsHandles: true });
  const graph = copyElements(isSame ? last : input.root);
  const elements = indexOf(graph).nodes;
  for (const node of flow.lineages.keys()) {
    const size = sizeOf(sizeGiven(node));
    Object.assign(elements.get(node.id) as Json, size, cornerOf(node, size, options));
  }
  return resultOf(await reroute(graph, last, flow, input, options), nodes, edges, flow, input, options);
}

/** From a node's top left corner to the point that its `position` gives. */
function originOf({ origin }: FlowNode, { width, height }: Size, { nodeOrigin = [0, 0] }: FlowOptions): Point {
  const [x, y] = origin ?? nodeOrigin;
  return { x: x * width, y: y * height };
}

function cornerOf(node: FlowNode, size: Size, options: FlowOptions): Point {
  const { x, y } = originOf(node, size, options);
  return absolute(node.position ?? {}, { x: -x, y: -y });
}

function resultOf<N extends FlowNode, E extends FlowEdge>(
  graph: Json,
  nodes: readonly N[],
  edges: readonly E[],
  flow: Flow,
  input: FlowGraph,
  options: FlowOptions,
  directions?: Directions,
): FlowLayout<N, E> {
  const { drawn, routes } = readDrawing(graph, input, flow);
  return {
    nodes: nodes.map((node) => {
      const element = drawn.get(node.id);
      if (!element) return { ...node, position: node.position ?? { x: 0, y: 0 } };
      const size = sizeOf(element);
      const position = absolute(element, originOf(node, size, options));
      const direction = input.turning.has(node) && directions?.get(node.parentId || graph.id);
      const isGroup = flow.members.has(node.id) || input.lanes.has(node.id);
      return { ...node, position, ...(isGroup && { ...size, measured: size }), ...(direction && POSITIONS[direction]) };
    }),
    edges: edges.map((edge) => ({ ...edge, data: { ...edge.data, route: routes.get(edge.id) } })),
    graph: graph as LaidOut<ElkNode>,
  };
}

const directionsOf = ({ compact }: LaidOut<ElkNode>): Directions =>
  new Map(compact?.containers.map(({ id, direction }) => [id, direction]));
