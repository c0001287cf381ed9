import {
  type LayoutContext,
  type LayoutEngine,
  type LayoutGraph,
  type LayoutModel,
  layered,
} from '@mermaid-js/core/layout';
import { tree } from '@mermaid-js/core/layout/tree';
import { runAtOnce } from '../../../core/steps.ts';
import type { Json } from '../../../elk/json.ts';
import { zoomIn } from '../../../elk/pane.ts';
import { TOO_LARGE } from '../../../fit/budgets.ts';
import { loadHighs, loadMip } from '../../../mip/load.ts';
import { loadInUnits } from '../../../solve/load.ts';
import { sharedElk } from '../../../stage/immediate.ts';
import { drawBest } from '../../../stage/layout.ts';
import { readCall } from '../../../stage/read.ts';
import { report } from '../../../stage/report.ts';
import { settingFor } from '../../../stage/version.ts';
import { type Options, type Request, readRequest, type Warn } from '../settings.ts';
import { Contest } from './contest.ts';
import { hasUnmetDirection, toElk, turned } from './graph.ts';
import { habitsOf } from './habits.ts';
import { hasSharpCorners, toModel } from './model.ts';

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
    const began = performance.now();
    const own = isAsked ? undefined : layered(graph, context);
    if (own && isReadable(own, request) && settle !== 'ALWAYS') return own;

    return redrawn(graph, context, request, [own, performance.now() - began], warn);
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
  [own, ownTime]: [LayoutModel | undefined, number],
  warn: Warn,
): LayoutModel {
  const { options, ofElk, direction, isPlain, pane } = request;
  const isKept = own && isReadable(own, request);
  const other = own && !isKept && direction === 'FREE' && turned(graph);
  const across = other && layered(other, context);
  // Cycles break where Mermaid breaks them. But no loop can fold then, so that is only for a diagram that needs no fold.
  const needsNoFold = across && isReadable(across, request);
  const json = toElk(graph, { ...(needsNoFold && CYCLES), ...ofElk });
  const call = readCall(json, sharedElk, { layoutOptions: options });
  const setting = settingFor(call, true, habitsOf(graph, ofElk));
  const contest = new Contest(call.diagram, setting, own);
  const { reference } = contest.standard;
  const models = [own, across].flatMap((model) => model || []).sort((a, b) => zoomIn(pane, b) - zoomIn(pane, a));
  // Mermaid's engine knows none of the other options, so only without them can it spare ELK.
  for (const model of models) if (!(isPlain && contest.isDecided())) contest.enter(model);
  const isTooLarge = isPlain && contest.isHopeless();
  if (isTooLarge) warn(TOO_LARGE);
  const isLate = own && call.clock.remaining <= ELK_TIMES * ownTime;
  const isSpared = isKept || isTooLarge || isLate || (isPlain && contest.isDecided());
  const ours = isSpared ? undefined : runAtOnce(drawBest(call, { ...setting, reference }));
  if (ours) contest.verdicts.push(ours.result);

  const { finished } = contest.best();
  if (isKept) for (const warning of call.warnings) warn(warning);
  if (own && finished === reference) return own;
  for (const warning of finished === ours?.result.finished ? report(ours).warnings : []) warn(warning);
  return toModel(graph, finished.picture, hasSharpCorners(graph, context?.config));
}
