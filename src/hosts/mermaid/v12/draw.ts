import type { MermaidConfig } from 'mermaid';
import { runWithPauses } from '../../../core/steps.ts';
import { zoomIn } from '../../../elk/pane.ts';
import { copyElements } from '../../../elk/write/result.ts';
import { sharedElk } from '../../../stage/immediate.ts';
import { layoutWith } from '../../../stage/layout.ts';
import type { Request, Warn } from '../settings.ts';
import type { Draw } from './elk.ts';
import type { MermaidGraph } from './graph.ts';
import { habitsOf, keepMeaning } from './habits.ts';
import { keepInheritance, turnsInheritance } from './inheritance.ts';
import { forAuthor, strategiesOfMermaid } from './warnings.ts';

/** ELK leaves 12 pixels on each side of a drawing, and Mermaid crops that to 8. */
const CROPPED = 8;

/** As `layout: elk` draws. */
export const drawAsMermaid: Draw = sharedElk.layout;

export const compactDrawer =
  (request: Request, config: MermaidConfig, warn: Warn): Draw =>
  async (graph) => {
    const { options, ofElk, isPlain } = request;
    if (isPlain && (await isGoodAsItIs(graph, request))) return drawAsMermaid(graph);

    const unwritten = strategiesOfMermaid(graph, [...Object.values(config.elk ?? {}), ...Object.values(options)]);
    keepInheritance(graph);
    keepMeaning(graph, request.direction === 'FREE');
    // Those that Mermaid sets on the root would win over the call's.
    Object.assign(graph.layoutOptions, ofElk);
    // Mermaid always names a layering strategy to ELK. Only one that its user chose is obeyed.
    const layoutOptions = { 'compact.takeOver': !config.elk?.layeringStrategy, ...options };
    const { compact } = await runWithPauses(layoutWith(sharedElk, graph, { layoutOptions }, habitsOf(graph)));
    for (const warning of forAuthor(compact.warnings, unwritten, isPlain)) warn(warning);
  };

/** Whether Mermaid's own drawing is readable in the pane, with all inheritance as written. */
async function isGoodAsItIs(graph: MermaidGraph, { pane, minZoom }: Request): Promise<boolean> {
  const own = copyElements(graph) as MermaidGraph;
  await drawAsMermaid(own);
  const [width, height] = [own.width, own.height].map((side = 0) => Math.max(1, side - CROPPED));
  return zoomIn(pane, { width, height }) >= minZoom && !turnsInheritance(own);
}
