// React Flow's two lists, checked and indexed.
import { InputError, quote } from '../../core/errors.ts';
import { groupBy } from '../../core/lists.ts';
import type { FlowEdge, FlowNode } from './types.ts';

export interface Link {
  edge: FlowEdge;
  source: FlowNode;
  target: FlowNode;
}

export interface Flow {
  byId: Map<string, FlowNode>;
  /** The nodes that are laid out, each with itself and the groups around it, from the inside out. */
  lineages: Map<FlowNode, FlowNode[]>;
  /** By the id of their group, hidden or not. */
  members: Map<string | undefined, FlowNode[]>;
  /** The edges that are laid out. */
  links: Link[];
  warnings: string[];
}

export function readFlow(nodes: readonly FlowNode[], edges: readonly FlowEdge[]): Flow {
  const byId = index(nodes, 'node');
  index(edges, 'edge');
  const all = nodes.map((node) => [node, lineageOf(node, byId)] as const);
  // A hidden group still holds those of its members that are shown.
  const shown = new Set(all.flatMap(([node, lineage]) => (node.hidden ? [] : lineage)));

  const links: Link[] = [];
  const warnings: string[] = [];
  for (const edge of edges.filter(({ hidden }) => !hidden)) {
    const [source, target] = [byId.get(edge.source), byId.get(edge.target)];
    if (!source || !target) warnings.push(looseEndOf(edge, source ? 'target' : 'source'));
    else if (!source.hidden && !target.hidden) links.push({ edge, source, target });
  }
  const lineages = new Map(all.filter(([node]) => shown.has(node)));
  return { byId, lineages, members: groupBy(nodes, ({ parentId }) => parentId), links, warnings };
}

const looseEndOf = (edge: FlowEdge, end: 'source' | 'target') =>
  `Edge ${quote(edge.id)} has the ${end} ${quote(edge[end])}, but no node has that id, so it was left out. Add the node, or remove the edge.`;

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
