import type { MermaidConfig } from 'mermaid';
import { zoomIn } from '../../../elk/pane.ts';
import { readCompactOptions } from '../../../elk/read/compact-options.ts';
import type { Drawer } from '../../../elk/types.ts';
import { copyElements } from '../../../elk/write/result.ts';
import { immediateElk } from '../../../stage/immediate.ts';
import { CompactElk } from '../../../stage/wrap.ts';
import { elkOptionsIn, type Options, SECTION } from '../settings.ts';
import type { Draw } from './elk.ts';
import type { MermaidGraph } from './graph.ts';
import { keepInheritance, turnsInheritance } from './inheritance.ts';
import { forAuthor, strategiesOfMermaid } from './warnings.ts';

/** ELK leaves 12 pixels on each side of a drawing, and Mermaid crops that to 8. */
const CROPPED = 8;

let elk: Drawer | undefined;

function stockElk(): Drawer {
  elk ??= immediateElk();
  return elk;
}

/** As `layout: elk` draws. */
export const drawAsMermaid: Draw = (graph) => stockElk().layout(graph);

export const compactDrawer =
  (options: Options, config: MermaidConfig, warn: (message: string) => void): Draw =>
  async (graph) => {
    // Any other option may ask for a change to a readable diagram too.
    const isPlain = Object.entries(options).every(
      ([key, value]) => value === undefined || Object.values(SECTION).includes(key),
    );
    if (isPlain && (await isGoodAsItIs(graph, options))) return drawAsMermaid(graph);

    const unwritten = strategiesOfMermaid(graph, [...Object.values(config.elk ?? {}), ...Object.values(options)]);
    keepInheritance(graph);
    // Those that Mermaid sets on the root would win over the call's.
    Object.assign(graph.layoutOptions, elkOptionsIn(options));
    // Mermaid always names a layering strategy to ELK. Only one that its user chose is obeyed.
    const layoutOptions = { 'compact.takeOver': !config.elk?.layeringStrategy, ...options };
    const { compact } = await new CompactElk(stockElk()).layout(graph, { layoutOptions });
    for (const warning of forAuthor(compact.warnings, unwritten, isPlain)) warn(warning);
  };

/** Whether Mermaid's own drawing is readable in the pane, with all inheritance as written. */
async function isGoodAsItIs(graph: MermaidGraph, options: Options): Promise<boolean> {
  const {
    viewportWidth = Infinity,
    viewportHeight = Infinity,
    minZoom = 0.6,
  } = readCompactOptions(Object.entries(options), 'call', () => 'this diagram');
  const own = copyElements(graph) as MermaidGraph;
  await drawAsMermaid(own);
  const [width, height] = [own.width, own.height].map((side = 0) => Math.max(1, side - CROPPED));
  const zoom = zoomIn({ width: viewportWidth, height: viewportHeight }, { width, height });
  return zoom >= minZoom && !turnsInheritance(own);
}
