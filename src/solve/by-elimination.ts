import type { Bounds } from '../core/bounds.ts';
import type { Incumbent } from '../core/incumbent.ts';
import type { Layering } from '../core/problem.ts';
import type { Steps } from '../core/steps.ts';
import { canMirror, firstHalf, type Windows, windowsWithin } from '../core/windows.ts';
import type { Eliminator } from '../elimination/eliminator.ts';
import { type Plan, planOf, stepsOf } from '../elimination/plan.ts';
import { Tables } from '../elimination/tables.ts';
import { LARGEST_PASS, Tree } from '../elimination/tree.ts';
import { type Allowance, type Engine, type Progress, type Scope, Target } from './engine.ts';
import type { InUnits } from './load.ts';

/** Improves on a layering within a height and a width, and returns the work that it took, in visits to an arc. */
export type Polish = (layers: Layering, height: number, width: number) => number;

interface Planned {
  key: string;
  plan: Plan | undefined;
  tables?: Tables;
  circuit?: Eliminator;
}

/** Planning takes time in proportion to the square of the vertices. */
const MOST_VERTICES = 3_000;
/** Past this many additions for one elimination, HiGHS does better. In a large graph, splitting does not shrink it. */
const MOST_STEPS = { plain: 3e9, screened: 1e13 };
const MOST_TO_SPLIT = 100;
/** An allowance must cover this many eliminations, or starting is of no use. */
const FEWEST_PASSES = 3;
/** The work that polishing gets for each addition of the trees. */
const POLISH_SHARE = 0.25;
const STEPS_PER_VISIT = 10;
/** A slow machine's pace, with filtering counted in. No elimination starts that would overrun the clock. */
const STEPS_PER_MILLISECOND = 1e5;

/** QLA by decomposition, in plain JavaScript. It keeps the tree of each scope, and works on it a dive at a time. */
export class EliminationEngine implements Engine {
  hasRun = false;
  private readonly trees = new WeakMap<Scope, { tree: Tree; steps: number; isHalf: boolean }>();
  /** For the last set of fixed vertices. */
  private planned: Planned | undefined;
  /** The work that polishing may still take. */
  private credit = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly inUnits: InUnits | undefined,
    private readonly polish: Polish = () => 0,
  ) {}

  stepsIn(scope: Scope): number {
    const { length } = this.best.problem.vertices;
    if (length > MOST_VERTICES) return Infinity;
    const windows = this.windowsOf(scope);
    if (!windows) return 0;
    const { plan } = this.planFor(scope, windows);
    const steps = plan ? stepsOf(plan, windows) : Infinity;
    const most = MOST_STEPS[this.suitsCircuit(new Target(this.best, scope)) ? 'screened' : 'plain'];
    return steps > (length > MOST_TO_SPLIT || scope.windows ? LARGEST_PASS : most) ? Infinity : steps;
  }

  *minimise(scope: Scope, allowance: Allowance, onFloor: (floor: number) => void): Steps<Progress> {
    const { clock } = allowance;
    const target = new Target(this.best, scope);
    // While any layering would do, so would its mirror image. A tree of one half says nothing of costs.
    const isHalf = target.cutoff === Infinity && !scope.windows && canMirror(this.best.problem);
    const known = this.trees.get(scope);
    const [steps, begun] = [known?.steps ?? this.stepsIn(scope), known?.isHalf === isHalf && known.tree];
    const canGoOn = () =>
      allowance.steps > 0 && !clock.isUp() && clock.remaining * STEPS_PER_MILLISECOND > Math.min(steps, LARGEST_PASS);
    if (!canGoOn() || (!begun && FEWEST_PASSES * steps >= allowance.steps)) return 'failed';
    const tree = begun || this.plant(scope, target, isHalf);
    if (!tree) {
      onFloor(Infinity);
      return 'complete';
    }
    this.trees.set(scope, { tree, steps, isHalf });
    this.hasRun = true;
    const { tables } = tree;
    do {
      yield* clock.breathe();
      if (!canGoOn()) break;
      const [work, credit] = [tables.work, this.credit];
      tree.step(Math.min(allowance.steps, clock.remaining * STEPS_PER_MILLISECOND));
      const used = tables.work - work + credit - this.credit;
      allowance.steps -= used;
      this.credit += POLISH_SHARE * (tables.work - work);
    } while (tree.isDiving);
    if (isHalf && target.cutoff < Infinity) return 'open';
    if (!isHalf || tree.floor >= target.aim) onFloor(target.floorOf(tree.floor, 0));
    return tree.floor >= target.aim ? 'complete' : canGoOn() ? 'open' : 'failed';
  }

  private windowsOf({ windows, height }: Scope): Windows | undefined {
    return windows ?? windowsWithin(this.best.problem, height);
  }

  private planFor(scope: Scope, { earliest, latest }: Windows) {
    const { problem } = this.best;
    const isFixed = problem.vertices.map(({ pin }, v) => (scope.windows ? earliest[v] === latest[v] : pin >= 0));
    const key = isFixed.join();
    if (this.planned?.key !== key) this.planned = { key, plan: planOf(problem, isFixed) };
    return this.planned;
  }

  private tablesFor(planned: Planned, plan: Plan, target: Target): Eliminator {
    if (this.inUnits && this.suitsCircuit(target)) {
      planned.circuit ??= new this.inUnits.Circuit(plan);
      return planned.circuit;
    }
    planned.tables ??= new Tables(plan);
    return planned.tables;
  }

  /** Whether costs come in steps so large that rounding cannot hide one. */
  private suitsCircuit({ aim, step }: Target): boolean {
    const { vertices, arcs } = this.best.problem;
    if (!this.inUnits || vertices.length > MOST_TO_SPLIT || step === 0) return false;
    return this.inUnits.ROUNDING * aim * (vertices.length + arcs.length) < 0.25 * step;
  }

  /** Nothing, if the windows alone refute the scope. */
  private plant(scope: Scope, target: Target, isHalf: boolean): Tree | undefined {
    const { best, bounds } = this;
    const { height, leastHeight = height, width } = scope;
    const windows = this.windowsOf(scope);
    const planned = windows && this.planFor(scope, windows);
    if (!windows || !planned?.plan) return undefined;
    const tables = this.tablesFor(planned, planned.plan, target);
    return new Tree(tables, {
      problem: best.problem,
      height,
      leastHeight,
      width,
      isAnyEnough: isHalf,
      windows: isHalf ? firstHalf(best.problem, windows, height) : windows,
      leastCost: bounds.cost(height),
      leastSizeCost: width === undefined ? bounds.sizeCost(height, leastHeight) : 0,
      aim: () => target.aim,
      offer: (layers) => best.offer(layers),
      polish: (...near) => {
        if (this.credit >= 0) this.credit -= STEPS_PER_VISIT * this.polish(...near);
      },
    });
  }
}
