// From React Flow's nodes and edges to ELK JSON.
import { InputError, quote } from '../../core/errors.ts';
import { type Direction, sizeOf } from '../../elk/direction.ts';
import type { Json } from '../../elk/json.ts';
import { copyElements } from '../../elk/write/result.ts';
import { directionOf, handleOf, portOf } from './handles.ts';
import type { FlowEdge, FlowNode, FlowOptions, Handle } from './types.ts';

/** React Flow does not tell how large a label is. This suits its default style, in pixels. */
const LABEL = { perCharacter: 6, padding: 8, height: 20 };

export interface FlowGraph {
  root: Json;
  /** What the handles suggest. */
  direction: Direction;
  /** Whether an edge leads into or out of a group. */
  crossesGroups: boolean;
}

export function graphOf(nodes: readonly FlowNode[], edges: readonly FlowEdge[], options: FlowOptions): FlowGraph {
  const byId = index(nodes, 'node');
  index(edges, 'edge');
  const lineages = new Map(nodes.map((node) => [node, lineageOf(node, byId)]));
  // A hidden group still holds those of its members that are shown.
  const shown = new Set(nodes.flatMap((node) => (node.hidden ? [] : (lineages.get(node) ?? []))));
  const parents = new Set([...shown].map(({ parentId }) => parentId));

  let rootId = options.root?.id ?? 'root';
  while (byId.has(rootId)) rootId += '_';
  const root: Json = { ...copyElements({ ...options.root } as Json), id: rootId, children: [], edges: [] };
  const elements = new Map([...shown].map((node) => [node, elementOf(node, parents.has(node.id))]));
  const elementFor = (node?: FlowNode) => (node && elements.get(node)) ?? root;
  for (const node of nodes) if (shown.has(node)) elementFor(lineages.get(node)?.[1]).children?.push(elementFor(node));

  const sourceHandles: Handle[] = [];
  /** The id of the port or node at one end of an edge. */
  const attach = (edge: FlowEdge, type: Handle['type'], node: FlowNode) => {
    const element = elementFor(node);
    const handle = handleOf(node, sizeOf(element), edge, type, options);
    if (!handle) return node.id;
    if (type === 'source') sourceHandles.push(handle);
    const port = portOf(node, sizeOf(element), handle);
    if (!element.ports?.some(({ id }) => id === port.id)) element.ports = [...(element.ports ?? []), port];
    // A group is about to change its size, and its handles their places.
    const constraints = element.children ? 'FIXED_SIDE' : 'FIXED_POS';
    element.layoutOptions = { 'elk.portConstraints': constraints, ...element.layoutOptions };
    return port.id;
  };

  let crossesGroups = false;
  for (const edge of edges.filter(({ hidden }) => !hidden)) {
    const [source, target] = [endOf(edge, 'source', byId), endOf(edge, 'target', byId)];
    if (source.hidden || target.hidden) continue;
    const isLocal = lineages.get(source)?.[1] === lineages.get(target)?.[1];
    crossesGroups ||= !isLocal;
    const around = lineages.get(source)?.slice(isLocal ? 1 : 0);
    elementFor(around?.find((node) => lineages.get(target)?.includes(node))).edges?.push({
      sources: [attach(edge, 'source', source)],
      targets: [attach(edge, 'target', target)],
      labels: labelsOf(edge),
      ...copyElements({ ...edge.elk } as Json),
      id: edge.id,
    });
  }
  return { root, direction: directionOf(sourceHandles), crossesGroups };
}

function index<T extends { id: string }>(items: readonly T[], kind: string): Map<string, T> {
  if (!Array.isArray(items)) throw new InputError(`The ${kind}s are ${quote(items)}. Give a list.`);
  const byId = new Map<string, T>();
  for (const item of items) {
    if (byId.has(item.id)) throw new InputError(`Two ${kind}s have the id ${quote(item.id)}. Give each its own.`);
    byId.set(item.id, item);
  }
  return byId;
}

/** A node and the groups around it, from the inside out. */
function lineageOf(node: FlowNode, byId: Map<string, FlowNode>): FlowNode[] {
  const lineage = new Set([node]);
  for (const { id, parentId } of lineage) {
    if (!parentId) break;
    const parent = byId.get(parentId);
    if (!parent || lineage.has(parent)) {
      const fault = parent ? 'which lies inside it' : 'but no node has that id';
      throw new InputError(`Node ${quote(id)} has the parentId ${quote(parentId)}, ${fault}. Correct or remove it.`);
    }
    lineage.add(parent);
  }
  return [...lineage];
}

function endOf(edge: FlowEdge, type: Handle['type'], byId: Map<string, FlowNode>): FlowNode {
  const node = byId.get(edge[type]);
  if (node) return node;
  throw new InputError(
    `Edge ${quote(edge.id)} has the ${type} ${quote(edge[type])}, but no node has that id. Add it, or remove the edge.`,
  );
}

function elementOf(node: FlowNode, isGroup: boolean): Json {
  const width = node.width ?? node.measured?.width ?? node.initialWidth;
  const height = node.height ?? node.measured?.height ?? node.initialHeight;
  if (!isGroup && (width === undefined || height === undefined)) {
    throw new InputError(
      `Node ${quote(node.id)} has no size. Lay out once useNodesInitialized() is true, or give it a width and a height.`,
    );
  }
  const element = { width, height, ...copyElements({ ...node.elk } as Json), id: node.id };
  return isGroup ? { ...element, children: [], edges: [] } : element;
}

function labelsOf({ label }: FlowEdge): Json[] {
  const text = typeof label === 'string' || typeof label === 'number' ? String(label) : '';
  return text ? [{ text, width: text.length * LABEL.perCharacter + LABEL.padding, height: LABEL.height }] : [];
}
