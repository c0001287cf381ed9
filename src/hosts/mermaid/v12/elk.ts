// The adapter gets this class in place of elkjs.
import type { MermaidGraph } from './graph.ts';

/** Draws on the graph that it is given. */
export type Draw = (graph: MermaidGraph) => Promise<unknown>;

let draw: Draw;

export function drawWith(next: Draw): void {
  draw = next;
}

export default class MermaidElk {
  async layout(graph: MermaidGraph): Promise<MermaidGraph> {
    await draw(graph);
    return graph;
  }
}
