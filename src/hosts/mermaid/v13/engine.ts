import { type LayoutEngine, type LayoutModel, layered } from '@mermaid-js/core/layout';
import { tree } from '@mermaid-js/core/layout/tree';
import type { Finished } from '../../../arrange/finish.ts';
import { leastBy } from '../../../core/lists.ts';
import { runAtOnce } from '../../../core/steps.ts';
import type { Json } from '../../../elk/json.ts';
import { paneOf, zoomIn } from '../../../elk/pane.ts';
import { readCompactOptions } from '../../../elk/read/compact-options.ts';
import { DEFAULT_ASPECT_RATIO } from '../../../elk/read/containers.ts';
import type { Drawer } from '../../../elk/types.ts';
import { judge, type Verdict } from '../../../fit/judge.ts';
import { DEFAULT_MIN_ZOOM, PRICES } from '../../../fit/prices.ts';
import { loadHighs, loadMip } from '../../../mip/load.ts';
import { immediateElk } from '../../../stage/immediate.ts';
import { drawBest } from '../../../stage/layout.ts';
import { readCall } from '../../../stage/read.ts';
import { report } from '../../../stage/report.ts';
import { settingFor } from '../../../stage/version.ts';
import { elkOptionsIn, type Options, withPane, withSection } from '../settings.ts';
import { hasUnmetDirection, toElk, turned } from './graph.ts';
import { habitsOf } from './habits.ts';
import { hasSharpCorners, toModel, toPicture } from './model.ts';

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
    const options = withSection(
      withPane(ofLayout, graph.availableWidth),
      (context?.config as Json | undefined)?.compact,
      warn,
    );
    const compact = readCompactOptions(Object.entries(options), 'call', () => 'this diagram');
    const { minZoom = DEFAULT_MIN_ZOOM, objective = 'FIT' } = compact;
    const pane = paneOf({ options: compact, viewport: DEFAULT_ASPECT_RATIO });
    // Mermaid's own drawing is the one to beat, unless it cannot be what the options ask for.
    const isAsked = objective !== 'FIT' || (compact.direction === 'WRITTEN' && hasUnmetDirection(graph));
    const own = isAsked ? undefined : layered(graph, context);
    if (own && zoomIn(pane, own) >= minZoom) return own;

    elk ??= immediateElk();
    const ofElk = elkOptionsIn(options);
    const input = toElk(graph, ofElk);
    const call = readCall(input, elk, { layoutOptions: options });
    const setting = settingFor(call, true, habitsOf(graph, ofElk));
    const finishedOf = (model: LayoutModel) => setting.finisher.route(toPicture(model, call.diagram, setting.style));
    const reference = own && finishedOf(own);
    const ours = runAtOnce(drawBest(call, { ...setting, reference }));

    const verdicts: Verdict[] = [ours.result];
    const enter = (routed: Finished, price: number) =>
      verdicts.unshift(
        judge(setting.finisher.settle(routed, true, reference?.zoom ?? 0), price, { reference, minZoom, ceiling: 1 }),
      );
    const across = reference && compact.direction === 'FREE' && turned(graph);
    if (across) enter(finishedOf(layered(across, context)), PRICES.turn);
    if (reference) enter(reference, -PRICES.familiar);
    const best = leastBy(
      verdicts.filter(({ finished }) => finished.zoom >= (reference?.zoom ?? 0)),
      ({ rank }) => -rank,
    );
    if (own && best.finished === reference) return own;
    for (const warning of best === ours.result ? report(ours).warnings : []) warn(warning);
    return toModel(graph, best.finished.picture, hasSharpCorners(graph, context?.config));
  };
