import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { sizeOf } from '../../elk/direction.ts';
import type { Json } from '../../elk/json.ts';
import type { LaidOut } from '../../elk/types.ts';
import type { Layout } from '../../stage/wrap.ts';
import { Calm } from '../calm/calm.ts';
import { readDrawing } from './drawing.ts';
import { readFlow } from './flow.ts';
import { type Directions, type FlowGraph, graphOf } from './graph.ts';
import { POSITIONS } from './handles.ts';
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

/** The same with a memory of the caller's, in place of the engine's. */
export async function layoutWith<N extends FlowNode, E extends FlowEdge>(
  memory: Memory | undefined,
  nodes: readonly N[],
  edges: readonly E[],
  pane: Pane,
  options: FlowOptions,
): Promise<FlowLayout<N, E>> {
  const flow = readFlow(nodes, edges);
  let input = graphOf(flow, pane, options);
  const engine = options.engine ?? (await loadEngine());
  const { drawings, trials } = memory ?? memoryOf(engine);
  const { signal, onProgress, fresh, nodeOrigin = [0, 0] } = options;
  const draw = (calm: Calm, { root, layoutOptions }: FlowGraph) =>
    calm.layout(engine.layout.bind(engine) as Layout, root as ElkNode, { layoutOptions, signal, onProgress }, fresh);

  // The handles depend on the directions and the drawing on the handles, so a first drawing settles the directions.
  let directions: Directions | undefined;
  if (input.turning.size > 0) {
    directions = directionsOf(await draw(trials, input));
    input = graphOf(flow, pane, options, directions);
  }
  const graph = await draw(drawings, input);
  // Stock elkjs, as an engine, makes no report.
  graph.compact?.warnings.push(...flow.warnings);

  const { drawn, routes } = readDrawing(graph as Json, input, flow);
  return {
    nodes: nodes.map((node) => {
      const element = drawn.get(node.id);
      if (!element) return { ...node, position: node.position ?? { x: 0, y: 0 } };
      const size = sizeOf(element);
      const [x, y] = node.origin ?? nodeOrigin;
      const position = absolute(element, { x: x * size.width, y: y * size.height });
      const direction = input.turning.has(node) && directions?.get(node.parentId || graph.id);
      const isGroup = flow.members.has(node.id);
      return { ...node, position, ...(isGroup && { ...size, measured: size }), ...(direction && POSITIONS[direction]) };
    }),
    edges: edges.map((edge) => ({ ...edge, data: { ...edge.data, route: routes.get(edge.id) } })),
    graph,
  };
}

const directionsOf = ({ compact }: LaidOut<ElkNode>): Directions =>
  new Map(compact?.containers.map(({ id, direction }) => [id, direction]));
