import type { Bounds } from '../core/bounds.ts';
import type { Incumbent } from '../core/incumbent.ts';
import type { Layering } from '../core/problem.ts';
import { twinsOf } from '../core/twins.ts';
import { windowsWithin } from '../core/windows.ts';
import { DepthRows } from '../elimination/depth.ts';
import { planOf, stepsOf } from '../elimination/plan.ts';
import { slotOf } from '../elimination/relaxation.ts';
import { Splitter } from '../elimination/splits.ts';
import { Tables } from '../elimination/tables.ts';
import { type Shared, Tree } from '../elimination/tree.ts';
import { type Allowance, type Engine, type Progress, type Scope, Target } from './engine.ts';

/** Improves on a layering within a height and a width, and returns the work that it took, in additions. */
export type Polish = (layers: Layering, height: number, width: number) => number;

interface Case {
  /** The additions of one elimination, which is `Infinity` where there is no plan. */
  steps: number;
  /** Nothing, if the windows alone refute the scope. */
  begin?: () => Begun;
  begun?: Begun;
}

interface Begun {
  tree: Tree;
  tables: Tables;
  target: Target;
}

/** Planning takes time in proportion to the square of the vertices. */
const MOST_VERTICES = 3_000;
/** One elimination may take this many additions. That keeps its tables under 100 MB, and lets a clock through. */
const MOST_STEPS = 1e7;
/** An allowance must cover this many eliminations, or starting is of no use. */
const FEWEST_PASSES = 8;

/** QLA by decomposition, in plain JavaScript. It keeps the tree of each scope, and works on it a dive at a time. */
export class EliminationEngine implements Engine {
  hasRun = false;
  private readonly cases = new WeakMap<Scope, Case>();
  /** By the set of fixed vertices. */
  private readonly plans = new Map<string, Shared | undefined>();
  private depthRows: DepthRows | undefined;
  /** The work that polishing may still take. It gets a share of that of the trees. */
  private credit = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly polish: Polish = () => 0,
  ) {}

  /** The additions of one elimination in the scope. */
  stepsIn(scope: Scope): number {
    return this.caseOf(scope).steps;
  }

  async minimise(scope: Scope, allowance: Allowance, onFloor: (floor: number) => void): Promise<Progress> {
    const own = this.caseOf(scope);
    if (!own.begun && own.steps > Math.min(MOST_STEPS, allowance.steps / FEWEST_PASSES)) return 'failed';
    own.begun ??= own.begin?.();
    if (!own.begun) {
      onFloor(Infinity);
      return 'complete';
    }
    const { tree, tables, target } = own.begun;
    this.hasRun = true;
    do {
      await allowance.clock.breathe();
      if (allowance.steps <= 0 || allowance.clock.isUp()) break;
      const [work, credit] = [tables.work, this.credit];
      tree.step();
      const used = tables.work - work + credit - this.credit;
      allowance.steps -= used;
      this.credit += 0.3 * (tables.work - work);
    } while (tree.isDiving);
    onFloor(target.floorOf(tree.floor, 0));
    if (tree.floor >= target.aim) return 'complete';
    return allowance.steps > 0 && !allowance.clock.isUp() ? 'open' : 'failed';
  }

  private caseOf(scope: Scope): Case {
    const own = this.cases.get(scope) ?? this.newCase(scope);
    this.cases.set(scope, own);
    return own;
  }

  private newCase(scope: Scope): Case {
    const { best, bounds } = this;
    const { problem } = best;
    const { height, width } = scope;
    if (problem.vertices.length > MOST_VERTICES) return { steps: Infinity };
    const windows = scope.windows ?? windowsWithin(problem, height);
    if (!windows) return { steps: 0 };
    const isFixed = problem.vertices.map(({ pin }, v) =>
      scope.windows || pin >= 0 ? windows.earliest[v] === windows.latest[v] : false,
    );
    const key = isFixed.map(Number).join('');
    if (scope.windows) this.plans.clear();
    if (!this.plans.has(key)) this.plans.set(key, this.sharedFor(isFixed));
    const shared = this.plans.get(key);
    if (!shared) return { steps: Infinity };

    const begin = (): Begun => {
      const target = new Target(best, scope);
      const splitter = () => new Splitter(problem, twinsOf(problem, windows));
      const tree = new Tree(shared, splitter, {
        height,
        width,
        windows,
        leastCost: bounds.cost(height),
        leastSizeCost: width === undefined ? bounds.sizeCost(height) : 0,
        aim: () => target.aim,
        offer: (layers) => best.offer(layers),
        polish: (layers, room) => {
          if (this.credit >= 0) this.credit -= this.polish(layers, height, room);
        },
      });
      return { tree, tables: shared.tables, target };
    };
    return { steps: stepsOf(shared.plan, windows), begin };
  }

  private sharedFor(isFixed: boolean[]): Shared | undefined {
    const { problem } = this.best;
    const plan = planOf(problem, isFixed);
    if (!plan) return undefined;
    this.depthRows ??= new DepthRows(problem);
    const slot = problem.size.kind === 'fit' ? slotOf(problem) : 0;
    return { problem, plan, tables: new Tables(plan), depthRows: this.depthRows, slot };
  }
}
