// What Mermaid's drawings need, and the ELK JSON that it makes does not say.
import type { Habits } from '../../../picture/style.ts';
import { ARROWHEAD, isBar, PITCH, shapeHabits } from '../shapes.ts';
import { addOption, type MermaidEdge, type MermaidGraph, type MermaidNode } from './graph.ts';

/** How far each marker reaches from its node, in pixels. Any other is an arrowhead. */
const MARKERS: Record<string, number | undefined> = {
  none: 0,
  aggregation: 18,
  composition: 18,
  extension: 18,
  lollipop: 14,
  only_one: 18,
  zero_or_one: 30,
  one_or_more: 27,
  zero_or_more: 39,
};

const lengthOf = (marker?: string) => MARKERS[marker || 'none'] ?? ARROWHEAD;

const nodesIn = (node: MermaidNode): MermaidNode[] => [node, ...(node.children ?? []).flatMap(nodesIn)];

function markersOf({ arrowTypeStart, arrowTypeEnd, layoutReversed }: MermaidEdge) {
  const [start, end] = [arrowTypeStart, arrowTypeEnd].map(lengthOf);
  return layoutReversed ? { source: end, target: start } : { source: start, target: end };
}

export function habitsOf(graph: MermaidGraph): Habits {
  const markers = new Map(graph.edges.map((edge) => [edge.id, markersOf(edge)]));
  return { ...shapeHabits(nodesIn(graph)), markers, wishes: { portPort: PITCH + 6 } };
}

/** Adds the options that keep lines, bars and regions true. `mayTurn` says whether the flow may be turned at all. */
export function keepMeaning(graph: MermaidGraph, mayTurn: boolean): void {
  // Only edges with equal options share a trunk. ELK ignores this one.
  for (const edge of graph.edges)
    addOption(edge, 'mermaid.look', JSON.stringify([edge.pattern, edge.thickness, edge.style]));
  for (const node of nodesIn(graph)) {
    if (mayTurn && node.children?.some(isBar)) addOption(node, 'compact.direction', 'KEEP');
    // ELK would sort the concurrent regions of a state by their size.
    if (node.children?.some(({ shape }) => shape === 'divider'))
      addOption(node, 'elk.layered.considerModelOrder.components', 'MODEL_ORDER');
  }
}
