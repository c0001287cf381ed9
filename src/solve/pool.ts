import { Bounds } from '../core/bounds.ts';
import { incidence } from '../core/graph.ts';
import { Incumbent } from '../core/incumbent.ts';
import { maxOf, sumOf } from '../core/lists.ts';
import { isForced, otherEnd, type Problem } from '../core/problem.ts';
import { isBelow } from '../core/score.ts';
import type { Steps } from '../core/steps.ts';
import { budgetOf } from './budget.ts';
import { HighsEngine } from './by-highs.ts';
import { BoxProof, HeightProof } from './proof.ts';
import { Runner } from './runner.ts';
import type { Settings, Solution } from './settings.ts';
import { solve } from './solve.ts';

/**
 * Solves a problem with lanes. Without them it is a relaxation, since a layer is no broader than its lanes together.
 * That gives a bound and a start, and settles most pools, whose length limits their zoom. HiGHS closes the gap.
 */
export function* solvePool(problem: Problem, settings: Settings): Steps<Solution> {
  const { effort, formulation, clock } = settings;
  const { lanes = [], size } = problem;
  const leastWidth = sumOf(lanes, ({ vertices, least }) => maxOf(vertices, Number, least));
  const least = size.kind === 'fit' ? Math.max(size.least, leastWidth / size.areaWidth) : size.least;
  const relaxed = yield* solve(
    { ...problem, lanes: undefined, size: { ...size, least } },
    { effort: effort === 'FAST' ? effort : 'BALANCED', formulation: 'auto', clock: clock.share(0.3) },
  );
  const best = new Incumbent(problem, relaxed.scored.layers, settings.onProgress);
  const bounds = new Bounds(problem, clock.isUp);
  const proof = size.kind === 'fit' ? new HeightProof(best, bounds) : new BoxProof(best, bounds);
  best.raiseBound(relaxed.bound);
  proof.update();
  for (const { layers } of relaxed.alternatives) best.offer(layers);
  const budget = budgetOf(problem, settings);
  descend(best, budget.search, clock.isUp);

  const runner = new Runner();
  const highs = new HighsEngine(best, bounds, runner, formulation);
  const allowance = { ...budget, clock };
  while (budget.work > 0 && !best.isSettled && !clock.isUp() && (yield* proof.advance(highs, allowance)));
  const { scored, bound } = best.standing;
  return {
    scored,
    bound,
    isProven: !isBelow(bound, scored.objective),
    formulation: runner.formulation ?? relaxed.formulation,
    alternatives: [],
    warnings: [...relaxed.warnings, ...runner.warnings],
  };
}

/** Moves one vertex at a time by one layer, with all that it pushes along, for as long as that gains. */
function descend(best: Incumbent, work: number, mustStop: () => boolean): void {
  const { vertices, arcs } = best.problem;
  const touching = incidence(vertices.length, arcs.filter(isForced));
  const most = work / (vertices.length + arcs.length);
  for (let move = 0, idle = 0; idle < 2 * vertices.length && move < most && !best.isSettled && !mustStop(); move++) {
    const { layers } = best.scored;
    const [way, end] = move % 2 === 0 ? ([1, 'tail'] as const) : ([-1, 'head'] as const);
    const moved = new Set([(move >> 1) % vertices.length]);
    for (const v of moved)
      for (const arc of touching[v])
        if (arc[end] === v && layers[arc.head] - layers[arc.tail] === arc.minLength) moved.add(otherEnd(arc, v));
    const next = layers.map((layer, v) => layer + (moved.has(v) ? way : 0));
    idle = best.offer(next.includes(-1) ? next.map((layer) => layer + 1) : next) ? 0 : idle + 1;
  }
}
