import { strongComponents } from '../../../core/graph.ts';

interface MermaidNode {
  id: string;
  children?: MermaidNode[];
  layoutOptions?: Record<string, string>;
}

interface MermaidEdge {
  id: string;
  /** The ends as the text has them. */
  start: string;
  end: string;
  arrowTypeStart?: string;
  arrowTypeEnd?: string;
  /** The ends as ELK gets them. Mermaid swaps them, and says so, to break a cycle between subgraphs. */
  sources: string[];
  targets: string[];
  layoutReversed?: boolean;
  layoutOptions?: Record<string, string>;
}

/** The ELK JSON that Mermaid makes, with the fields of its own that are read here. Every edge is on the root. */
export interface MermaidGraph extends MermaidNode {
  layoutOptions: Record<string, string>;
  edges: MermaidEdge[];
}

/**
 * Keeps each inheritance or realization in the direction in which it was written. It leaves out those that no drawing
 * could keep: the ones that form a cycle by themselves, and one into a node that Mermaid was told to put first.
 */
export function keepInheritance(graph: MermaidGraph): void {
  const paths = new Map(pathsBelow(graph, []).map((path) => [path[path.length - 1].id, path]));
  const index = new Map([...paths.keys()].map((id, i) => [id, i]));
  const arcs = graph.edges.filter(isInheritance).flatMap((edge) => {
    const [from = [], to = []] = [paths.get(edge.start), paths.get(edge.end)];
    // Layers exist per parent, so the edge counts between the siblings that contain its ends.
    const depth = from.findIndex((node, i) => node !== to[i]);
    if (!to[depth] || to[depth].layoutOptions?.['elk.layered.layering.layerConstraint'] === 'FIRST') return [];
    return [{ edge, tail: index.get(from[depth].id) as number, head: index.get(to[depth].id) as number }];
  });
  const component = strongComponents(index.size, arcs);
  for (const { edge, tail, head } of arcs) {
    if (component[tail] === component[head]) continue;
    Object.assign(edge, { sources: [edge.start], targets: [edge.end], layoutReversed: false });
    edge.layoutOptions = { ...edge.layoutOptions, 'compact.keepDirection': 'true' };
  }
}

const isInheritance = (edge: MermaidEdge) => edge.arrowTypeStart === 'extension' || edge.arrowTypeEnd === 'extension';

const pathsBelow = ({ children = [] }: MermaidNode, above: MermaidNode[]): MermaidNode[][] =>
  children.flatMap((child) => [[...above, child], ...pathsBelow(child, [...above, child])]);
