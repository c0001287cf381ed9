// The adapter gets this class in place of elkjs.
import type { LayoutArguments } from '../../../elk/types.ts';
import { immediateElk } from '../../../stage/immediate.ts';
import { CompactElk } from '../../../stage/wrap.ts';
import { elkOptionsIn } from '../settings.ts';
import { keepInheritance, type MermaidGraph } from './inheritance.ts';

let elk: CompactElk | undefined;
let options: LayoutArguments['layoutOptions'];

export function useOptions(layoutOptions: typeof options): void {
  options = layoutOptions;
}

export default class MermaidElk {
  async layout(graph: MermaidGraph): Promise<MermaidGraph> {
    elk ??= new CompactElk(immediateElk());
    keepInheritance(graph);
    // Those that Mermaid sets on the root would win over the call's.
    Object.assign(graph.layoutOptions, elkOptionsIn(options ?? {}));
    const { compact } = await elk.layout(graph, { layoutOptions: options });
    for (const warning of compact.warnings) console.warn(`elkjs-compact: ${warning}`);
    return graph;
  }
}
