import { type LayoutEngine, layered } from '@mermaid-js/core/layout';
import { tree } from '@mermaid-js/core/layout/tree';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { runAtOnce } from '../../../core/steps.ts';
import type { Json } from '../../../elk/json.ts';
import { readCompactOptions } from '../../../elk/read/compact-options.ts';
import type { Drawer } from '../../../elk/types.ts';
import { zoomIn } from '../../../fit/pane.ts';
import { loadHighs } from '../../../mip/load.ts';
import { immediateElk } from '../../../stage/immediate.ts';
import { layoutWith } from '../../../stage/layout.ts';
import { elkOptionsIn, type Options, withSection } from '../settings.ts';
import { toElk } from './graph.ts';
import { toModel } from './model.ts';

let elk: Drawer | undefined;

/** Mermaid 13 cannot wait for its engine, so HiGHS is loaded first if the options may need it. */
export async function loadEngine(options: Options): Promise<LayoutEngine> {
  // If it fails to load, the solve goes on without it and warns.
  if (Object.values(options).some((value) => /^\s*(EXACT|QLA|CGL)\s*$/i.test(String(value))))
    await loadHighs().catch(() => {});
  return engineWith(options);
}

const engineWith =
  (ofLayout: Options): LayoutEngine =>
  (graph, context) => {
    // A mind map, which gets here only if it names this layout in its own section.
    if (graph.twoSided) return tree(graph, context);
    const warn = (message: string) => context?.warn?.({ code: 'COMPACT_LAYOUT', message });
    const options = withSection(ofLayout, (context?.config as Json | undefined)?.compact, warn);
    const {
      viewportWidth,
      viewportHeight,
      minZoom = 0.6,
    } = readCompactOptions(Object.entries(options), 'call', () => '');
    const pane = { width: viewportWidth ?? Infinity, height: viewportHeight ?? Infinity };
    const own = layered(graph, context);
    if (zoomIn(pane, own) >= minZoom) return own;

    elk ??= immediateElk();
    const input = toElk(graph, elkOptionsIn(options)) as ElkNode;
    const drawn = runAtOnce(layoutWith(elk, input, { layoutOptions: options }));
    for (const warning of drawn.compact.warnings) warn(warning);
    const model = toModel(graph, drawn as ElkNode as Json);
    return zoomIn(pane, model) > zoomIn(pane, own) ? model : own;
  };
