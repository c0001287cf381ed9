import { Clock } from '../core/clock.ts';
import { groupBy, leastBy, sumOf } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import { layersShown, type PartQueue, Shapes, spacingOf, stockGroups, weightOf } from '../elk/index.ts';
import { EFFORTS, type Effort } from '../solve/settings.ts';
import { Assembly } from './assembly.ts';
import { type Budget, budgetOf, isHopeless } from './budgets.ts';
import { Candidates } from './candidates.ts';
import { type Choice, choiceOf } from './choice.ts';
import { proposalsOf } from './folds.ts';
import { improve } from './improve.ts';
import { fitProblem } from './problem.ts';
import { referenceOf } from './reference.ts';
import { Sketcher } from './sketch/sketch.ts';
import type { Stock, Task } from './stock.ts';
import { Trials } from './trials.ts';

/**
 * The layers of one arrangement. ELK's own drawing of it is the one to beat. The model proposes layerings, sketches
 * choose among those near its optimum, and ELK's drawings of the few best decide. Without a `drawing`, none of those
 * was usable. No part gets more than `effort`.
 */
export function* chooseLayers(task: Task, stock: Stock, queue: PartQueue, effort: Effort): Steps<Choice> {
  const { renderer, anchors, clock } = task;
  const isBound = [...anchors].some(([{ rules }, own]) => own.size > 0 || rules.some(({ kind }) => kind !== 'edge'));
  const budget = budgetOf(effort, stock, renderer.diagram, isBound);
  const reserve = Math.min(clock.remaining / 2, budget.trials * stock.drawingTime);
  const planning = new Clock(clock.remaining - reserve, clock.signal);

  const sketcher = new Sketcher();
  const parts = yield* solveParts(
    { ...task, clock: planning.share(0.9) },
    stock,
    { ...budget, effort },
    sketcher,
    queue,
  );
  const assembly = new Assembly(parts, stock, sketcher);
  const trials = new Trials(task, stock, assembly);

  // Whoever asks for a proof gets the proven layering, unless it would be shown smaller.
  const proven = parts.flatMap((part, i) =>
    effort === 'EXACT' && part.isProofWanted ? [[i, part.optimum] as const] : [],
  );
  const proof = proven.length > 0 && (yield* trials.draw(assembly.with(assembly.allowed, new Map(proven))));
  if (proof) return proof;
  if (trials.best && !isBound && isHopeless(effort, stock, renderer.diagram)) return trials.best;
  const selections = yield* improve(assembly, budget, planning);
  yield* trials.drawBest(selections, budget.trials);
  return trials.best ?? choiceOf(assembly, selections[0], task, false);
}

/** Solves each part's model, children before their parents. */
function* solveParts(
  task: Task,
  stock: Stock,
  budget: Budget & { effort: Effort },
  sketcher: Sketcher,
  queue: PartQueue,
) {
  const { anchors, clock } = task;
  const parts: Candidates[] = [];
  for (const [container, own] of [...groupBy(anchors, ([part]) => part.container)].reverse()) {
    const effort = leastBy([container.options.effort, budget.effort], (each) => EFFORTS.indexOf(each));
    const shapes = new Shapes(container, spacingOf(container), stock.drawn);
    const shown = stock.drawing && layersShown(container, stockGroups(container), ({ json }) => stock.drawn(json));
    let [toleranceLeft, weightLeft] = [budget.tolerance, sumOf(own, ([part]) => weightOf(part))];
    for (const [part, arrived] of own) {
      const reference = referenceOf(part, arrived, shown, stock, task.pairs);
      const problem = fitProblem(reference, shapes, stock);
      const { layering } = reference;
      const folds = budget.sketches > 0 || reference.hasWrongReturn ? proposalsOf(reference, problem) : [];
      const hints = layering ? [layering, ...folds] : folds;
      const tolerance = (toleranceLeft * weightOf(part)) / weightLeft;
      const solved = yield* queue.solve(part, problem, clock, { hints, tolerance, effort });
      toleranceLeft -= Math.min(tolerance, solved.solution.scored.objective - solved.solution.bound);
      weightLeft -= weightOf(part);
      parts.push(new Candidates(reference, solved, folds, shapes, sketcher));
    }
  }
  return parts;
}
