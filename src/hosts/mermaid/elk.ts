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
    // Those that Mermaid sets on the root would win over the call's.
    const ownOfElk = Object.entries(options ?? {}).filter(
      ([key, value]) => !/compact\./i.test(key) && value !== undefined,
    );
    Object.assign(graph.layoutOptions, Object.fromEntries(ownOfElk));
    const { compact } = await elk.layout(graph, { layoutOptions: options });
    for (const warning of compact.warnings) console.warn(`elkjs-compact: ${warning}`);
    return graph;
  }
}
