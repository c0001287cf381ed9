import type { Needs } from '../arrange/draft.ts';
import { Clock } from '../core/clock.ts';
import { ForeignError, quote } from '../core/errors.ts';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import { anchorsOf } from '../elk/model/anchors.ts';
import { withoutConflicts } from '../elk/model/conflicts.ts';
import { twoWayFlank } from '../elk/model/flanks.ts';
import { type Part, partsOf } from '../elk/model/parts.ts';
import { isElkRule, type Rule, readRules } from '../elk/model/rules.ts';
import { withinStretch } from '../elk/model/stretch.ts';
import { type Container, readContainers } from '../elk/read/containers.ts';
import { type Diagram, type Edge, isLaidOut, type Node, readDiagram, routerOf } from '../elk/read/diagram.ts';
import { forgetRoute, hasRoute } from '../elk/routes.ts';
import type { Drawer, LayoutArguments, Progress } from '../elk/types.ts';
import { Renderer } from '../elk/write/draw.ts';

const EXACT_TIME_LIMIT = 10_000;
/** The share of the time limit that solving may use. The rest is for stopping, and for writing the result. */
const SOLVING_SHARE = 0.96;

const SOLVED_LATER = 'It holds the members of a pool.';

/** One call of `layout` or `assignLayers`, as every later step sees it. */
export interface Call {
  diagram: Diagram;
  containers: Container[];
  isEarlierResult: boolean;
  renderer: Renderer;
  clock: Clock;
  onProgress: LayoutArguments['onProgress'];
  warnings: Set<string>;
  /** The same call for a rewritten graph, with warnings of its own. */
  derive(graph: Json, needs: Needs): Call;
}

/** Takes a checked snapshot of the graph at once, so the caller may change it as soon as the call returns. */
export function readCall(graph: Json, elk: Drawer, args: LayoutArguments): Call {
  const began = performance.now();
  const read = readGraph(graph, elk, args);
  const { containers } = read;
  const isExact = containers.some(({ reason, options }) => !reason && options.effort === 'EXACT');
  const limit = containers[0]?.options.timeLimit ?? (isExact ? EXACT_TIME_LIMIT : Infinity);
  const clock = new Clock(limit * SOLVING_SHARE - (performance.now() - began), args.signal);
  const onProgress = (progress: Progress) => {
    try {
      args.onProgress?.(progress);
    } catch (error) {
      throw new ForeignError(error);
    }
  };
  const derive = (json: Json, needs: Needs): Call => ({
    ...call,
    ...readGraph(json, elk, args, needs),
    isEarlierResult: read.isEarlierResult,
  });
  const call: Call = { ...read, clock, onProgress, derive };
  return call;
}

function readGraph(graph: Json, elk: Drawer, args: LayoutArguments, needs?: Needs) {
  const { signal, logging, measureExecutionTime } = args;
  const warnings = new Set<string>();
  const diagram = readDiagram(graph, args.layoutOptions ?? {});
  const containers = readContainers(diagram, warnings);
  if (needs) impose(needs, pairUp(diagram.json, graph), diagram, containers);
  for (const container of containers) {
    const port = twoWayFlank(container);
    if (port) container.reason ??= `ELK cannot fix layers beside port ${quote(port.id)}, which has edges both ways.`;
  }
  warnIfAllOptOut(containers, warnings);
  // sprotty and GLSP send the last routes back, but no report.
  const isEarlierResult = graph.compact !== undefined || diagram.edges.some(({ json }) => hasRoute(json));
  forgetRoutes(diagram, containers);

  const set = Object.entries(args.layoutOptions ?? {}).filter(([, value]) => value !== undefined && value !== null);
  const layoutOptions = Object.fromEntries(set) as Record<string, string>;
  const renderer = new Renderer(diagram, containers, elk, { layoutOptions, logging, measureExecutionTime }, signal);
  return { diagram, containers, isEarlierResult, renderer, warnings };
}

/** `written` gives the element that each one of the diagram was read from. Unlike options, needs are not inherited. */
function impose(needs: Needs, written: Map<Json, Json>, { nodes, edges }: Diagram, containers: Container[]): void {
  const needsOf = ({ json }: Node | Edge) => needs.get(written.get(json) as Json);
  for (const element of [...nodes, ...edges]) element.compact = { ...element.compact, ...needsOf(element) };
  for (const container of containers) {
    container.options = { ...container.options, ...needsOf(container.node) };
    if (needsOf(container.node)?.isPool) container.reason = SOLVED_LATER;
  }
}

/** Every part that is to be layered here, with the layers that its members arrive with. Its rules can all be met. */
export function* readParts(call: Call): Steps<Map<Part, Map<Node, number>>> {
  const { diagram, containers, renderer, clock, warnings } = call;
  yield* clock.breathe();
  // Only ELK can tell whether it accepts them, and a refusal should not wait for the solve.
  if (diagram.hyperedges.length > 0) yield* renderer.draw(new Map());
  const parts = containers.flatMap((container) => {
    const rules = readRules(container, diagram.compact);
    if (container.reason) {
      if (container.reason !== SOLVED_LATER) warnOfLostRules(call, container, rules);
      return [];
    }
    return partsOf(container, withoutConflicts(container, withinStretch(container, rules, warnings), warnings));
  });
  return new Map(parts.map((part) => [part, anchorsOf(part, call.isEarlierResult)]));
}

/** For a container that is left to ELK. */
export function warnOfLostRules({ warnings }: Call, { node }: Container, rules: Rule[]): void {
  if (rules.every((rule) => rule.kind === 'edge' || isElkRule(rule))) return;
  warnings.add(`ELK layers ${quote(node.id)}, so the compact.* constraints in it have no effect.`);
}

/** Most hosts name a layering strategy, and their users would otherwise see no change and no reason. */
function warnIfAllOptOut(containers: Container[], warnings: Set<string>): void {
  const first = containers.find(({ namedStrategy }) => namedStrategy);
  if (!first || containers.some(({ reason }) => !reason)) return;
  warnings.add(
    `The layering was left to ELK, because ${quote(first.node.id)} names the layering strategy ${first.namedStrategy}. Remove that option, or set compact.takeOver to true.`,
  );
}

/** ELK derives the sides of new ports from an old route, which says nothing once one of its ends has a new layer. */
function forgetRoutes({ edges }: Diagram, containers: Container[]): void {
  const layered = new Set<Node | undefined>(containers.filter(({ reason }) => !reason).map(({ node }) => node));
  for (const edge of edges) {
    const router = routerOf(edge);
    const isMoved = [edge.source, edge.target].some(({ node }) => layered.has(node === router ? node : node.parent));
    if (isLaidOut(edge) && (isMoved || layered.has(router))) forgetRoute(edge.json);
  }
}
