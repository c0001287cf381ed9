import { InputError, quote } from '../../core/errors.ts';
import { plainCopy } from '../copy.ts';
import { hasText, isObject, type Json, listOf } from '../json.ts';
import type { Id } from '../types.ts';
import { type CompactOptions, type Holder, readCompactOptions } from './compact-options.ts';
import { ElkOptions, optionEntries } from './elk-options.ts';

export interface Element {
  id: Id;
  /** Its part of `Diagram.json`. */
  json: Json;
  elk: ElkOptions;
  /** Its own `compact.*` options. */
  compact: CompactOptions;
  /** The labels that ELK lays out. */
  labels: Element[];
}

export interface Node extends Element {
  parent: Node | undefined;
  depth: number;
  children: Node[];
  ports: Port[];
  edges: Edge[];
}

export interface Port extends Element {
  node: Node;
  edges: Edge[];
}

export interface End {
  node: Node;
  port?: Port;
}

/** One of the two ends of an edge. */
export type Hub = 'source' | 'target';
export const HUBS = ['source', 'target'] as const;
export const OTHER_END = { source: 'target', target: 'source' } as const;

export interface Edge extends Element {
  source: End;
  target: End;
  /** The node that lists it. */
  owner: Node;
  /** Each with the end that it stands at, unless it is centred. */
  labels: (Element & { end?: End })[];
  /** The labels that ELK gives a layer of their own. */
  centreLabels: Json[];
}

/** A checked snapshot of the caller's graph, with its references resolved. */
export interface Diagram {
  json: Json;
  /** Parents before their children. */
  nodes: Node[];
  edges: Edge[];
  /** The options that were passed to `layout`. */
  compact: CompactOptions;
  /** ELK's other algorithms accept these, so they are an error only once ELK has refused. */
  hyperedges: Id[];
}

export function readDiagram(graph: unknown, layoutOptions: object): Diagram {
  if (!isObject(graph) || Array.isArray(graph)) {
    throw new InputError(`The graph is ${quote(graph)}. Give an ELK JSON node, such as { id: "root", children: [] }.`);
  }
  const shared = Object.entries(layoutOptions);
  const compact = readCompactOptions(shared, 'call', () => 'the layoutOptions of the call');
  const reader = new Reader(new ElkOptions(shared));
  const json = plainCopy(graph);
  const nodes: Node[] = [];
  reader.readNode(json, undefined, nodes);
  if (compact.lanes) nodes[0].compact.lanes ??= true;
  const edges = nodes.flatMap((owner) => listOf(owner.json.edges).map((edge) => reader.readEdge(edge, owner)));
  return { json, nodes, edges, compact, hyperedges: reader.hyperedges };
}

export const portConstraintsOf = ({ elk }: Node) =>
  elk.choice('portConstraints', ['UNDEFINED', 'FREE', 'FIXED_SIDE', 'FIXED_ORDER', 'FIXED_RATIO', 'FIXED_POS']) ??
  'FREE';

export const hasFixedSides = (node: Node): boolean => portConstraintsOf(node).startsWith('FIXED');

/** Whether the node is just its box: it has no children, ports, outside labels or self-loops. */
export const isBare = ({ children, ports, labels, edges, elk }: Node): boolean =>
  children.length + ports.length === 0 &&
  !labels.some((label) =>
    /OUTSIDE/.test(label.elk.text('nodeLabelPlacement') ?? elk.text('nodeLabelPlacement') ?? ''),
  ) &&
  edges.every(({ source, target }) => source.node !== target.node);

const routingOf = ({ elk }: Node) => elk.choice('edgeRouting', ['UNDEFINED', 'POLYLINE', 'ORTHOGONAL', 'SPLINES']);

/** Of the edges that a parent routes. */
export const hasSplines = (parent: Node): boolean => routingOf(parent) === 'SPLINES';
export const isOrthogonal = (parent: Node): boolean =>
  !hasSplines(parent) && routingOf(parent) !== 'POLYLINE' && /layered$/.test(parent.elk.text('algorithm') ?? 'layered');

/** The node and all around it, the innermost first. */
export function lineageOf(start: Node): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = start; node; node = node.parent) nodes.push(node);
  return nodes;
}

export const isLoop = ({ source, target }: Edge): boolean => source.node === target.node;

export const isLaidOut = (edge: Edge): boolean =>
  ![edge, edge.source.node, edge.target.node].some(({ elk }) => elk.flag('noLayout'));

/** The node whose layout routes an edge: the innermost around both ends. */
export function routerOf({ source, target }: Edge): Node {
  let [a, b] = [source.node, target.node];
  if (a === b) return a.parent ?? a;
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent as Node;
    else b = b.parent as Node;
  }
  return a;
}

/** ELK attaches an edge to the node itself when its port is not laid out. */
const endAt = (port: Port): End => (port.elk.flag('noLayout') ? { node: port.node } : { node: port.node, port });

class Reader {
  readonly hyperedges: Id[] = [];
  // As in ELK, the last of two equal ids wins, and a node wins over a port.
  private readonly nodes = new Map<unknown, Node>();
  private readonly ports = new Map<unknown, Port>();

  constructor(private readonly shared: ElkOptions) {}

  readNode(json: Json, parent: Node | undefined, all: Node[]): Node {
    const depth = parent ? parent.depth + 1 : 0;
    const node: Node = { ...this.readElement(json, 'node', parent), parent, depth, children: [], ports: [], edges: [] };
    all.push(node);
    this.nodes.set(node.id, node);
    node.ports = listOf(json.ports).map((port) => ({ ...this.readElement(port, 'port', node), node, edges: [] }));
    for (const port of node.ports) this.ports.set(port.id, port);
    node.children = listOf(json.children).map((child) => this.readNode(child, node, all));
    return node;
  }

  readEdge(json: Json, owner: Node): Edge {
    const element = this.readElement(json, 'edge', owner);
    const ends = { source: this.readEnd(json, 'source'), target: this.readEnd(json, 'target') };
    const labels = element.labels.map((label) => {
      const placement = label.elk.choice('labelPlacement', ['CENTER', 'HEAD', 'TAIL']) ?? 'CENTER';
      return { ...label, end: { CENTER: undefined, HEAD: ends.target, TAIL: ends.source }[placement] };
    });
    const centreLabels = labels.filter(({ end }) => !end).map((label) => label.json);
    const edge = { ...element, ...ends, owner, labels, centreLabels };
    for (const { node, port } of [edge.source, edge.target]) {
      node.edges.push(edge);
      port?.edges.push(edge);
    }
    return edge;
  }

  private readEnd(json: Json, side: 'source' | 'target'): End {
    const missing = (kind: string, id: unknown) =>
      new InputError(
        `Edge ${quote(json.id)} has the ${side} ${quote(id)}, but no ${kind} has that id. Add it, or remove the edge.`,
      );
    const isExtended = 'sources' in json || 'targets' in json;
    const ids = isExtended ? json[`${side}s`] : [json[side]];
    if (!Array.isArray(ids) || ids[0] === undefined) {
      throw new InputError(`Edge ${quote(json.id)} has no ${side}. Give it "${side}s": [the id of a node or port].`);
    }
    if (ids.length > 1) this.hyperedges.push(json.id as Id);

    const ends = ids.map((id): End => {
      const node = this.nodes.get(id);
      const port = isExtended && !node ? this.ports.get(id) : undefined;
      if (port) return endAt(port);
      if (!node) throw missing(isExtended ? 'node or port' : 'node', id);
      return { node };
    });
    // ELK attaches an edge to the node itself when it does not know the port.
    const port = isExtended ? undefined : this.ports.get(json[`${side}Port`]);
    if (port && port.node !== ends[0].node) {
      throw new InputError(
        `Edge ${quote(json.id)} uses port ${quote(port.id)}, which is not on its ${side}. Name one of that node's ports.`,
      );
    }
    return port ? endAt(port) : ends[0];
  }

  private readElement(json: Json, holder: Holder, within: Element | undefined): Element {
    const place = () => (within ? `a ${holder} of ${quote(within.id)}` : 'the root').replace('a edge', 'an edge');
    const hasId = typeof json.id === 'string' || Number.isInteger(json.id);
    if (!hasId && holder !== 'label') {
      throw new InputError(
        `The id of ${place()} is ${json.id === undefined ? 'missing' : quote(json.id)}. Give a string or a whole number.`,
      );
    }
    const where = () => (hasId ? `${holder} ${quote(json.id)}` : place());
    const entries = optionEntries(json);
    const compact = readCompactOptions(entries, holder, where);
    const elk = new ElkOptions(entries, this.shared);
    const element: Element = { id: (json.id ?? within?.id) as Id, json, elk, compact, labels: [] };
    element.labels = listOf(json.labels)
      .map((label) => this.readElement(label, 'label', element))
      .filter((label) => hasText(label.json) && !label.elk.flag('noLayout'));
    return element;
  }
}
