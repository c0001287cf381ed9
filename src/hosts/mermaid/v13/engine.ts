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
import { judge, polish, type Verdict } from '../../../fit/judge.ts';
import { PRICES } from '../../../fit/prices.ts';
import { COMFORT } from '../../../fit/problem.ts';
import { loadHighs, loadMip } from '../../../mip/load.ts';
import { loadInUnits } from '../../../solve/load.ts';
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
/** One drawing by ELK takes about this many times as long as one by Mermaid. */
const ELK_TIMES = 8;

/** Mermaid 13 cannot wait for its engine, so the solver's optional parts are loaded first if the options may need them. */
export async function loadEngine(options: Options): Promise<LayoutEngine> {
  // If it fails to load, the solve goes on without it and warns.
  if (Object.values(options).some((value) => /^\s*(EXACT|QLA|CGL)\s*$/i.test(String(value))))
    await Promise.allSettled([loadHighs(), loadMip()]);
  if (Object.keys(options).some((key) => key.endsWith('compact.objective'))) await loadInUnits();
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
  const began = performance.now();
  const across = other && layered(other, context);
  const drawingTime = ELK_TIMES * (performance.now() - began);
  // Cycles break where Mermaid breaks them. But no loop can fold then, so that is only for a diagram that needs no fold.
  const needsNoFold = across && isReadable(across, request);
  const json = toElk(graph, { ...(needsNoFold && CYCLES), ...ofElk });
  const call = readCall(json, sharedElk, { layoutOptions: options });
  const setting = settingFor(call, true, habitsOf(graph, ofElk));
  const { finisher, style } = setting;
  const finishedOf = (model: LayoutModel) => finisher.route(toPicture(model, call.diagram, style));
  const reference = own && finishedOf(own);
  const standard = { ...finisher.terms, reference, ceiling: 1 };
  const leastZoom = reference?.zoom ?? 0;
  const verdicts: Verdict[] = [];
  const best = () => {
    const asLarge = verdicts.filter(({ finished }) => finished.zoom >= leastZoom);
    const verdict = leastBy(asLarge.length > 0 ? asLarge : verdicts, ({ rank }) => -rank);
    return Object.assign(verdict, polish(verdict, standard));
  };
  const isEnough = () =>
    isPlain &&
    verdicts.some(({ finished }) => finished.zoom >= request.minZoom) &&
    leavesLittleToGain(best(), request.minZoom);
  const enter = (model: LayoutModel) => {
    const [routed, price] =
      model === own ? [reference as Finished, -PRICES.familiar] : [finishedOf(model), PRICES.turn];
    verdicts.push(judge(finisher.settle(routed, true, leastZoom), price, standard));
  };

  const models = [own, across].flatMap((model) => model || []);
  for (const model of models.sort((a, b) => zoomIn(request.pane, b) - zoomIn(request.pane, a)))
    if (!isEnough()) enter(model);
  const isSpared = isKept || isEnough() || (reference && call.clock.remaining <= drawingTime);
  const ours = isSpared ? undefined : runAtOnce(drawBest(call, { ...setting, reference }));
  if (ours) verdicts.push(ours.result);
  const { finished } = best();
  if (isKept) for (const warning of call.warnings) warn(warning);
  if (own && finished === reference) return own;
  for (const warning of finished === ours?.result.finished ? report(ours).warnings : []) warn(warning);
  return toModel(graph, finished.picture, hasSharpCorners(graph, context?.config));
}

/** Whether a drawing is clean and comfortable to read. ELK's is then seldom better, and never by much. */
const leavesLittleToGain = (
  { faults, finished: { zoom, crossings, jogs, tight } }: Verdict,
  minZoom: number,
): boolean => zoom >= Math.min(1, COMFORT * minZoom) && faults.length + crossings + jogs + tight === 0;
