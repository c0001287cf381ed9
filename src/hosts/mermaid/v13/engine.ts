import { countCrossings, type LayoutEngine, type LayoutModel, layered } from '@mermaid-js/core/layout';
import { tree } from '@mermaid-js/core/layout/tree';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { runAtOnce } from '../../../core/steps.ts';
import type { Json } from '../../../elk/json.ts';
import { readCompactOptions } from '../../../elk/read/compact-options.ts';
import { DEFAULT_ASPECT_RATIO } from '../../../elk/read/containers.ts';
import type { Drawer } from '../../../elk/types.ts';
import { paneOf, zoomIn } from '../../../fit/pane.ts';
import { crossingsPrice, DEFAULT_MIN_ZOOM, legibility, PRICES } from '../../../fit/prices.ts';
import { loadHighs, loadMip } from '../../../mip/load.ts';
import { immediateElk } from '../../../stage/immediate.ts';
import { layoutWith } from '../../../stage/layout.ts';
import { elkOptionsIn, type Options, withSection } from '../settings.ts';
import { hasUnmetDirection, toElk } from './graph.ts';
import { toModel } from './model.ts';

/** Cycles break where Mermaid's own engine breaks them. The other objectives would warn that they ignore this. */
const CYCLES = { 'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST' };

let elk: Drawer | undefined;

/** Mermaid 13 cannot wait for its engine, so HiGHS is loaded first if the options may need it. */
export async function loadEngine(options: Options): Promise<LayoutEngine> {
  // If it fails to load, the solve goes on without it and warns.
  if (Object.values(options).some((value) => /^\s*(EXACT|QLA|CGL)\s*$/i.test(String(value))))
    await Promise.allSettled([loadHighs(), loadMip()]);
  return engineWith(options);
}

const engineWith =
  (ofLayout: Options): LayoutEngine =>
  (graph, context) => {
    // A mind map, which gets here only if it names this layout in its own section.
    if (graph.twoSided) return tree(graph, context);
    const warn = (message: string) => context?.warn?.({ code: 'COMPACT_LAYOUT', message });
    const options = withSection(ofLayout, (context?.config as Json | undefined)?.compact, warn);
    const compact = readCompactOptions(Object.entries(options), 'call', () => 'this diagram');
    const { minZoom = DEFAULT_MIN_ZOOM, objective = 'FIT' } = compact;
    const pane = paneOf({ options: compact, viewport: DEFAULT_ASPECT_RATIO });
    // Mermaid's own drawing is the one to beat, unless it cannot be what the options ask for.
    const isAsked = objective !== 'FIT' || (compact.direction === 'WRITTEN' && hasUnmetDirection(graph));
    const own = isAsked ? undefined : layered(graph, context);
    if (own && zoomIn(pane, own) >= minZoom) return own;

    elk ??= immediateElk();
    const input = toElk(graph, { ...(objective === 'FIT' && CYCLES), ...elkOptionsIn(options) }) as ElkNode;
    const looseTitles = new Set(graph.groups.filter(({ titlePosition }) => !titlePosition).map(({ id }) => id));
    const drawn = runAtOnce(layoutWith(elk, input, { layoutOptions: options }, looseTitles));
    const model = toModel(graph, drawn as ElkNode as Json);
    const worthOf = (each: LayoutModel) =>
      legibility(zoomIn(pane, each), minZoom) - crossingsPrice(countCrossings(each), 0);
    if (own && (zoomIn(pane, model) < zoomIn(pane, own) || worthOf(model) - PRICES.change < worthOf(own))) return own;
    for (const warning of drawn.compact.warnings) warn(warning);
    return model;
  };
