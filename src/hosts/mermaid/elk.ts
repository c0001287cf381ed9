// The adapter gets this class in place of elkjs.
import type { LayoutArguments } from '../../elk/types.ts';
import { ELK } from '../../stage/elk.ts';
import { keepInheritance, type MermaidGraph } from './inheritance.ts';

let elk: ELK | undefined;
let options: LayoutArguments['layoutOptions'];

export function useOptions(layoutOptions: typeof options): void {
  options = layoutOptions;
}

export default class MermaidElk {
  async layout(graph: MermaidGraph): Promise<MermaidGraph> {
    elk ??= new ELK();
    keepInheritance(graph);
    const { compact } = await elk.layout(graph, { layoutOptions: options });
    for (const warning of compact.warnings) console.warn(`elkjs-compact: ${warning}`);
    return graph;
  }
}
