import { boxesOf, boxIndexOf } from '../core/boxes.ts';
import type { Clock } from '../core/clock.ts';
import { incidence } from '../core/graph.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { clamp } from '../core/lists.ts';
import { type Arc, otherEnd } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import type { Steps } from '../core/steps.ts';
import { windowsAround, windowsWithin } from '../core/windows.ts';
import type { Engine, Progress, Scope } from './engine.ts';

/** How many layers a freed vertex may move. */
const REACH = 4;
const WORK_PER_PART = 2e7;

/** Improves a layering that is too large to prove, by solving parts of it exactly while the rest stays. */
export class PartSolver {
  private readonly random = new Random(1);
  private readonly touching: Arc[][];
  /** How many vertices to free. It follows what the engines manage. */
  private size = 24;

  constructor(
    private readonly best: Incumbent,
    private readonly engine: Engine,
  ) {
    this.touching = incidence(best.problem.vertices.length, best.problem.arcs);
  }

  *solveOne(clock: Clock): Steps {
    const { problem, scored } = this.best;
    const scope = this.ownScope();
    const within = windowsWithin(problem, scope.height);
    if (!within) return;
    const free = this.random.next() < 0.5 ? this.neighbourhood() : this.band();
    const windows = windowsAround(within, scored.layers, free, REACH);
    const work = WORK_PER_PART + 200 * problem.arcs.length ** 1.5;
    const [part, allowance] = [
      { ...scope, windows },
      { clock, steps: 5 * work, entries: Infinity, work },
    ];
    let progress: Progress = 'open';
    while (progress === 'open') progress = yield* this.engine.minimise(part, allowance, () => {});
    this.size = clamp(this.size * (progress === 'complete' ? 1.15 : 0.8), 8, problem.vertices.length);
  }

  private ownScope(): Scope {
    const { problem, scored } = this.best;
    if (problem.size.kind === 'fit') return { height: scored.height };
    const boxes = boxesOf(problem);
    const box = boxes[boxIndexOf(boxes, scored)];
    return { ...box, height: Math.min(box.height, scored.height + REACH) };
  }

  /** The vertices nearest to an arc, by preference a reversed one. */
  private neighbourhood(): Set<number> {
    const { problem, scored } = this.best;
    const reversed = problem.arcs.filter(({ tail, head }) => scored.layers[tail] > scored.layers[head]);
    const free = new Set<number>();
    if (reversed.length > 0 && this.random.next() < 0.7) free.add(reversed[this.random.below(reversed.length)].tail);
    else free.add(this.random.below(problem.vertices.length));
    for (const v of free) for (const arc of this.touching[v]) if (free.size < this.size) free.add(otherEnd(arc, v));
    return free;
  }

  /** The vertices in a window of layers. */
  private band(): number[] {
    const { layers, height } = this.best.scored;
    const centre = this.random.next() * height - 0.5;
    return Array.from(this.random.permutation(layers.length))
      .sort((a, b) => Math.abs(layers[a] - centre) - Math.abs(layers[b] - centre))
      .slice(0, Math.round(this.size));
  }
}
