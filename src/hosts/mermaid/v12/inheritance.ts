import { strongComponents } from '../../../core/graph.ts';
import { type Direction, intervalOf } from '../../../elk/direction.ts';
import { addOption, type MermaidEdge, type MermaidGraph, type MermaidNode } from './graph.ts';

/** Keeps each inheritance or realization in the direction in which it was written. */
export function keepInheritance(graph: MermaidGraph): void {
  for (const { edge } of inheritanceIn(graph)) {
    Object.assign(edge, { sources: [edge.start], targets: [edge.end], layoutReversed: false });
    addOption(edge, 'compact.keepDirection', 'true');
  }
}

/** Whether a drawing has turned an edge that `keepInheritance` would keep. */
export function turnsInheritance(drawn: MermaidGraph): boolean {
  const direction = drawn.layoutOptions['elk.direction'] as Direction;
  return inheritanceIn(drawn).some(({ from, to }) => intervalOf(to, direction)[0] < intervalOf(from, direction)[0]);
}

/**
 * Each inheritance or realization, with the siblings that contain its ends, since layers exist per parent. It leaves
 * out those that no drawing could keep: the ones that form a cycle by themselves, and one into a node that Mermaid was
 * told to put first.
 */
function inheritanceIn(graph: MermaidGraph) {
  const paths = new Map(pathsBelow(graph, []).map((path) => [path[path.length - 1].id, path]));
  const index = new Map([...paths.keys()].map((id, i) => [id, i]));
  const arcs = graph.edges.filter(isInheritance).flatMap((edge) => {
    const [start = [], end = []] = [paths.get(edge.start), paths.get(edge.end)];
    const depth = start.findIndex((node, i) => node !== end[i]);
    const [from, to] = [start[depth], end[depth]];
    if (!to || to.layoutOptions?.['elk.layered.layering.layerConstraint'] === 'FIRST') return [];
    return [{ edge, from, to, tail: index.get(from.id) as number, head: index.get(to.id) as number }];
  });
  const component = strongComponents(index.size, arcs);
  return arcs.filter(({ tail, head }) => component[tail] !== component[head]);
}

const isInheritance = (edge: MermaidEdge) => edge.arrowTypeStart === 'extension' || edge.arrowTypeEnd === 'extension';

const pathsBelow = ({ children = [] }: MermaidNode, above: MermaidNode[]): MermaidNode[][] =>
  children.flatMap((child) => [[...above, child], ...pathsBelow(child, [...above, child])]);
