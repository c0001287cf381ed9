// The adapter gets these in place of its own copies. They hand the painting to the page's Mermaid, which alone knows
// the page's icon packs, and which finishes some parts of an edge after the layout has returned.
import type { InternalHelpers } from 'mermaid';
import { alignBody } from './requirement.ts';

export type Helpers = InternalHelpers;

/** The part of a d3 selection that is needed here. */
interface Selection {
  attr(name: string, value: string): unknown;
}

const TERMINALS = {
  startLeft: 'startLabelLeft',
  startRight: 'startLabelRight',
  endLeft: 'endLabelLeft',
  endRight: 'endLabelRight',
};

let host: Helpers;
const nodes = new Map<string, Selection>();
export const edgeLabels = new Map<string, Selection>();
export const terminalLabels = new Map<string, Record<string, Selection>>();

export function paintWith(helpers: Helpers): void {
  host = helpers;
  for (const painted of [nodes, edgeLabels, terminalLabels]) painted.clear();
}

export const labelHelper: Helpers['labelHelper'] = (...args) => host.labelHelper(...args);
export const insertCluster: Helpers['insertCluster'] = (...args) => host.insertCluster(...args);
export const insertEdge: Helpers['insertEdge'] = (...args) => host.insertEdge(...args);

export const insertNode: Helpers['insertNode'] = async (parent, node, options) => {
  const painted = await host.insertNode(parent, node, options);
  if (node.shape === 'requirementBox') alignBody(painted.node() as Element);
  nodes.set(node.id, painted);
  return painted;
};

export function positionNode({ id, x, y }: { id: string; x: number; y: number }): void {
  nodes.get(id)?.attr('transform', `translate(${x}, ${y})`);
}

/** Mermaid appends one group for the label, and then one for each text at an end of the edge. */
export const insertEdgeLabel: Helpers['insertEdgeLabel'] = async (parent, edge) => {
  const { children } = parent.node() as Element;
  const before = children.length;
  const text = await host.insertEdgeLabel(parent, edge);
  const [label, ...ends] = Array.from(children).slice(before).map(selectionOf);
  const terminals = Object.entries(TERMINALS).filter(([, field]) => edge[field]);
  edgeLabels.set(edge.id, label);
  terminalLabels.set(edge.id, Object.fromEntries(terminals.map(([name], i) => [name, ends[i]])));
  return text;
};

const selectionOf = (element: Element): Selection => ({ attr: (name, value) => element.setAttribute(name, value) });
