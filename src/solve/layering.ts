import { Clock } from '../core/clock.ts';
import { InputError } from '../core/errors.ts';
import { strongComponents } from '../core/graph.ts';
import { LIMITS } from '../core/limits.ts';
import { makeArc, makeVertex, NO_SIZE_GOAL, type Problem } from '../core/problem.ts';
import { gapOf, isBelow, score } from '../core/score.ts';
import { runWithPauses, type Steps } from '../core/steps.ts';
import { paperProblem } from './classic.ts';
import { solveDirectly } from './direct.ts';
import { NoLayering } from './first.ts';
import { checkGraph, checkOptions, type Graph, type LayeringOptions, type LayeringResult } from './request.ts';
import type { Settings, Solution, Standing } from './settings.ts';
import { solve } from './solve.ts';

/** Solves one of the paper's layering problems on a directed multigraph. Self-loops are ignored. */
export const solveLayering = (graph: Graph, options: LayeringOptions = {}): Promise<LayeringResult> =>
  runWithPauses(solveGraph(graph, options));

function* solveGraph(graph: Graph, options: LayeringOptions): Steps<LayeringResult> {
  checkGraph(graph);
  checkOptions(options);
  const { effort = 'EXACT', formulation = 'auto', onProgress } = options;
  const clock = new Clock(options.timeLimit, options.signal);
  yield* clock.breathe();
  const problem = problemOf(graph, options);
  if (graph.vertices === 0) return resultOf(graph, problem, { scored: score(problem, new Int32Array()), bound: 0 });

  const settings: Settings = {
    effort,
    formulation,
    clock,
    onProgress: onProgress && ((standing) => onProgress(resultOf(graph, problem, standing))),
  };
  try {
    const direct = options.method === 'direct';
    return resultOf(
      graph,
      problem,
      yield* direct ? solveDirectly(problem, settings, options.heightForm) : solve(problem, settings),
    );
  } catch (error) {
    if (!(error instanceof NoLayering)) throw error;
    const verdict = error.isProven ? 'The graph has no layering' : 'No layering was found';
    throw new InputError(`${verdict} within maxLayers = ${problem.maxLayers}. Raise maxLayers, or leave it out.`);
  }
}

function problemOf(graph: Graph, options: LayeringOptions): Problem {
  const { problem: name = 'GLP-MS*', area = { width: 1, height: 1 }, weights = {}, maxLayers } = options;
  const isDirected = name === 'DLP' || name === 'DLP-W';
  const arcs = graph.arcs
    .filter(([tail, head]) => tail !== head)
    .map(([tail, head]) => makeArc(tail, head, { reversalCost: isDirected ? Infinity : 1 }));
  if (isDirected) {
    const component = strongComponents(graph.vertices, arcs);
    const arc = arcs.find(({ tail, head }) => component[tail] === component[head]);
    if (arc) {
      throw new InputError(
        `The arc [${arc.tail}, ${arc.head}] lies on a cycle, and ${name} reverses no arc. Use a GLP problem, or break the cycle.`,
      );
    }
  }
  const vertices = Array.from({ length: graph.vertices }, () => makeVertex());
  const plain = { vertices, arcs, maxLayers: LIMITS.layers, maxPerLayer: Infinity, size: NO_SIZE_GOAL };
  return paperProblem(plain, { name, area, weights, maxLayers });
}

function resultOf(
  { arcs }: Graph,
  problem: Problem,
  { scored, bound, formulation, warnings }: Standing & Partial<Solution>,
): LayeringResult {
  const { layers, objective, width, height, length } = scored;
  return {
    layers: Array.from(layers),
    status: isBelow(bound, objective) ? 'feasible' : 'optimal',
    objective,
    bound,
    solveGap: gapOf(problem, { scored, bound }),
    width,
    height,
    length,
    reversedArcs: arcs.flatMap(([tail, head], i) => (layers[tail] > layers[head] ? [i] : [])),
    formulation: formulation ?? 'search',
    warnings: warnings ?? [],
  };
}
