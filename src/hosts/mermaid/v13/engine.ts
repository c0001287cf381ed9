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
import { zoomIn } from '../../../elk/pane.ts';
import { judge, type Verdict } from '../../../fit/judge.ts';
import { PRICES } from '../../../fit/prices.ts';
import { loadHighs, loadMip } from '../../../mip/load.ts';
import { sharedElk } from '../../../stage/immediate.ts';
import { drawBest } from '../../../stage/layout.ts';
import { readCall } from '../../../stage/read.ts';
import { report } from '../../../stage/report.ts';
import { settingFor } from '../../../stage/version.ts';
import { type Options, type Request, readRequest, type Warn } from '../settings.ts';
import { hasUnmetDirection, toElk, turned } from './graph.ts';
import { habitsOf } from './habits.ts';
import { hasSharpCorners, toModel, toPicture } from './model.ts';

const CYCLES = { 'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST' };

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
    const request = readRequest(ofLayout, (context?.config as Json | undefined)?.compact, warn, graph.availableWidth);
    const { objective = 'FIT', direction, settle } = request;
    // Mermaid's own drawing is the one to beat, unless it cannot be what the options ask for.
    const isAsked = objective !== 'FIT' || (direction === 'WRITTEN' && hasUnmetDirection(graph));
    const own = isAsked ? undefined : layered(graph, context);
    if (own && isReadable(own, request) && settle !== 'ALWAYS') return own;

    return redrawn(graph, context, request, own, warn);
  };

const isReadable = (model: LayoutModel, { pane, minZoom }: Request) => zoomIn(pane, model) >= minZoom;

/**
 * The best of Mermaid's own drawing, that drawing turned, and ours, each as it is when settled. An own drawing that
 * is readable has no rival.
 */
function redrawn(
  graph: LayoutGraph,
  context: LayoutContext | undefined,
  request: Request,
  own: LayoutModel | undefined,
  warn: Warn,
): LayoutModel {
  const { options, ofElk, direction, isPlain } = request;
  const isKept = own && isReadable(own, request);
  const other = own && !isKept && direction === 'FREE' && turned(graph);
  const across = other && layered(other, context);
  // Cycles break where Mermaid breaks them. But no loop can fold then, so that is only for a diagram that needs no fold.
  const needsNoFold = across && isReadable(across, request);
  const json = toElk(graph, { ...(needsNoFold && CYCLES), ...ofElk });
  const call = readCall(json, sharedElk, { layoutOptions: options });
  const setting = settingFor(call, true, habitsOf(graph, ofElk));
  const { finisher, style } = setting;
  const finishedOf = (model: LayoutModel) => finisher.route(toPicture(model, call.diagram, style));
  const reference = own && finishedOf(own);
  const judged = (routed: Finished, price: number) =>
    judge(finisher.settle(routed, true, reference?.zoom ?? 0), price, { ...finisher.terms, reference, ceiling: 1 });
  const bestOf = (verdicts: Verdict[]) => {
    const asLarge = verdicts.filter(({ finished }) => finished.zoom >= (reference?.zoom ?? 0));
    return leastBy(asLarge.length > 0 ? asLarge : verdicts, ({ rank }) => -rank);
  };

  const verdicts = reference ? [judged(reference, -PRICES.familiar)] : [];
  if (across) verdicts.push(judged(finishedOf(across), PRICES.turn));
  const isSpared = isKept || (reference && (call.clock.isUp() || (isPlain && isFlawless(bestOf(verdicts)))));
  const ours = isSpared ? undefined : runAtOnce(drawBest(call, { ...setting, reference }));
  const best = bestOf(ours ? [...verdicts, ours.result] : verdicts);
  if (isKept) for (const warning of call.warnings) warn(warning);
  if (own && best.finished === reference) return own;
  for (const warning of best === ours?.result ? report(ours).warnings : []) warn(warning);
  return toModel(graph, best.finished.picture, hasSharpCorners(graph, context?.config));
}

/** Whether a drawing leaves ELK nothing to gain. */
const isFlawless = ({ faults, finished: { zoom, crossings, jogs, tight, bends, edges } }: Verdict): boolean =>
  zoom === 1 && faults.length + crossings + jogs + tight === 0 && bends <= edges;
