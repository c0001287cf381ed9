import type { Highs } from 'highs';
import type { Clock } from '../core/clock.ts';
import { minOf } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import type { News, Outcome } from './job.ts';
import type { SparseModel } from './model.ts';
import { Relaxation } from './relaxation.ts';
import { type Ladder, type Side, Splitter } from './splits.ts';

/** What a branch and bound looks for, in the model's units of cost. */
export interface Aim {
  /** Only solutions below this count. */
  cutoff: number;
  /** A better solution is better by at least this. `Infinity` takes the first. */
  gap: number;
}

export interface Branching extends Aim {
  model: SparseModel;
  ladders: Ladder[];
  iterations: number;
}

/** The rise in bound that an infeasible side counts as, where there is no cutoff to measure it by. */
const DEAD_END = 6;

/** An open part of the search: a side of its parent, with the parent's bound and state. */
interface Branch {
  side: Side | undefined;
  bound: number;
  mark: number;
}

/**
 * Depth-first branch and bound, with HiGHS solving each relaxation. On these models it is several times faster than
 * HiGHS's own, which branches on single variables and spends most of its time on cuts. It can also pause.
 */
export function* branchAndBound(
  highs: Highs,
  task: Branching,
  clock: Clock,
  tell: (news: News) => void,
): Steps<Outcome> {
  const relaxation = new Relaxation(highs, task.model, clock.signal !== undefined || task.iterations < Infinity);
  const splitter = new Splitter(task.ladders, task.model.integrality);
  const open: Branch[] = [{ side: undefined, bound: -Infinity, mark: 0 }];
  let best: News | undefined;
  let { cutoff } = task;
  let floor = -Infinity;
  try {
    for (let branch = open.pop(); branch; branch = open.pop()) {
      const { side, bound, mark } = branch;
      if (bound >= cutoff) continue;
      relaxation.undo(mark);
      for (const restriction of side?.restrictions ?? []) relaxation.restrict(...restriction);
      const isEmpty = side?.restrictions.some(([column]) => relaxation.lower[column] > relaxation.upper[column]);
      const value = isEmpty ? Infinity : yield* relaxation.solve(cutoff, clock, task.iterations);
      if (value === undefined) return { status: 'stopped', iterations: relaxation.iterations };
      if (side) splitter.learn(side, Math.min(value, cutoff < Infinity ? cutoff : bound + DEAD_END) - bound);

      if (value < cutoff) {
        const { values, reducedCosts } = relaxation.solution();
        const sides = splitter.split(values);
        if (sides) {
          dropDearColumns(relaxation, values, reducedCosts, cutoff - value);
          for (const next of sides.reverse()) open.push({ side: next, bound: value, mark: relaxation.mark });
        } else {
          best = { values, bound: value };
          cutoff = value - task.gap;
          tell({ values });
        }
      }
      const least = Math.min(
        minOf(open, (each) => each.bound),
        best?.bound ?? Infinity,
      );
      if (least > floor && open.length > 0) tell({ bound: least });
      floor = least;
    }
    return { ...best, status: best ? 'optimal' : 'infeasible', iterations: relaxation.iterations };
  } finally {
    relaxation.dispose();
  }
}

/** Every bounded variable is whole in a layering, so one whose first step would use up the slack stays as it is. */
function dropDearColumns(
  relaxation: Relaxation,
  values: Float64Array,
  reducedCosts: Float64Array,
  slack: number,
): void {
  const { lower, upper } = relaxation;
  for (let column = 0; column < values.length; column++) {
    if (Math.abs(reducedCosts[column]) <= slack + 1e-6 || upper[column] === Infinity) continue;
    const end = reducedCosts[column] > 0 ? lower[column] : upper[column];
    if (Math.abs(values[column] - end) < 1e-9) relaxation.restrict(column, end, end);
  }
}
