import {
  type LayoutContext,
  type LayoutEngine,
  type LayoutGraph,
  type LayoutModel,
  layered,
} from '@mermaid-js/core/layout';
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
import { elkOptionsIn, type Options, SECTION, withPane, withSection } from '../settings.ts';
import { hasUnmetDirection, toElk, turned } from './graph.ts';
import { habitsOf } from './habits.ts';
import { hasSharpCorners, toModel, toPicture } from './model.ts';

const CYCLES = { 'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST' };

let elk: Drawer | undefined;
const startedElk = () => {
  elk ??= immediateElk();
  return elk;
};
const lazyElk: Drawer = {
  layout: (graph, args) => startedElk().layout(graph, args),
  layoutAtOnce: (graph, args) => startedElk().layoutAtOnce?.(graph, args),
};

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

    return redrawn(graph, context, options, own, warn);
  };

/** The best of Mermaid's own drawing, that drawing turned, and ours, each as it is when settled. */
function redrawn(
  graph: LayoutGraph,
  context: LayoutContext | undefined,
  options: Options,
  own: LayoutModel | undefined,
  warn: (message: string) => void,
): LayoutModel {
  const ofElk = elkOptionsIn(options);
  const {
    direction,
    minZoom = DEFAULT_MIN_ZOOM,
    ...pane
  } = readCompactOptions(Object.entries(options), 'call', () => 'this diagram');
  const other = own && direction === 'FREE' && turned(graph);
  const across = other && layered(other, context);
  // Cycles break where Mermaid breaks them. But no loop can fold then, so that is only for a diagram that needs no fold.
  const needsNoFold = across && zoomIn(paneOf({ options: pane, viewport: DEFAULT_ASPECT_RATIO }), across) >= minZoom;
  const call = readCall(toElk(graph, { ...(needsNoFold && CYCLES), ...ofElk }), lazyElk, { layoutOptions: options });
  const setting = settingFor(call, true, habitsOf(graph, ofElk));
  const { finisher, style } = setting;
  const finishedOf = (model: LayoutModel) => finisher.route(toPicture(model, call.diagram, style));
  const reference = own && finishedOf(own);
  const judged = (routed: Finished, price: number) =>
    judge(finisher.settle(routed, true, reference?.zoom ?? 0), price, { ...finisher.terms, reference, ceiling: 1 });
  const bestOf = (verdicts: Verdict[]) =>
    leastBy(
      verdicts.filter(({ finished }) => finished.zoom >= (reference?.zoom ?? 0)),
      ({ rank }) => -rank,
    );

  const verdicts = reference ? [judged(reference, -PRICES.familiar)] : [];
  if (across) verdicts.push(judged(finishedOf(across), PRICES.turn));
  // Mermaid's engine knows none of the other options.
  const isPlain = Object.entries(options).every(
    ([key, value]) => value === undefined || Object.values(SECTION).includes(key),
  );
  const isSpared = reference && (call.clock.isUp() || (isPlain && isFlawless(bestOf(verdicts))));
  const ours = isSpared ? undefined : runAtOnce(drawBest(call, { ...setting, reference }));
  const best = bestOf(ours ? [...verdicts, ours.result] : verdicts);
  if (own && best.finished === reference) return own;
  for (const warning of best === ours?.result ? report(ours).warnings : []) warn(warning);
  return toModel(graph, best.finished.picture, hasSharpCorners(graph, context?.config));
}

/** Whether a drawing leaves ELK nothing to gain. */
const isFlawless = ({ faults, finished: { zoom, crossings, jogs, tight, bends, edges } }: Verdict): boolean =>
  zoom === 1 && faults.length + crossings + jogs + tight === 0 && bends <= edges;
