import { Clock } from '../core/clock.ts';
import { groupBy, leastBy, maxOf, range, sumOf } from '../core/lists.ts';
import { sizeOf } from '../elk/direction.ts';
import { stockGroups } from '../elk/model/parts.ts';
import { isLocalRule } from '../elk/model/rules.ts';
import { layersOf, type SolvedPart } from '../elk/model/solved.ts';
import type { Container } from '../elk/read/containers.ts';
import type { Drawing, Renderer } from '../elk/write/draw.ts';
import type { Plan } from '../elk/write/fix.ts';
import { Assembly, priceOfSelection, type Selection } from './assembly.ts';
import type { Candidate, Pool } from './candidates.ts';
import { countCrossings } from './crossings.ts';
import { DILIGENCE, measuresFor } from './efforts.ts';
import { containersInOrder } from './input-order.ts';
import { crossingPriceOf, flawOf, viewportHeight } from './merit.ts';
import { type Survey, survey } from './survey.ts';

export interface Task extends Survey {
  renderer: Renderer;
  /** The containers whose layers are settled already. */
  fixed: Plan;
  clock: Clock;
}

export interface Choice {
  plan: Plan;
  solved: Map<Container, SolvedPart[]>;
  drawing: Drawing | undefined;
}

interface Trial extends Choice {
  drawing: Drawing;
  /** The viewport height that it needs. */
  height: number;
  flaw: number;
}

/** Past this many nodes and edges, a drawing takes seconds, and there is one trial. */
const LARGE = 3_000;
/** ELK's crossing minimisation is random, so its own layering can come out larger when it is fixed. */
const SEEDS = 3;
/** By how much less flaw ELK's own drawing must win, since it carries no layers. */
const STOCK_HANDICAP = 0.1;

/**
 * FIT. ELK draws the graph its own way, which gives real sizes and the scale to beat. Then the sketches propose a few
 * selections of layerings, and ELK's drawings of those decide.
 */
export async function chooseDrawing(task: Task): Promise<Choice> {
  const { renderer, containers, anchors, clock } = task;
  const began = performance.now();
  const stock = await attempt(task, task.fixed);
  const { nodes, edges } = renderer.diagram;
  const efforts = [...anchors.keys()].map(({ container }) => container.options.effort);
  const count = nodes.length + edges.length > LARGE ? 1 : maxOf(efforts, (effort) => DILIGENCE[effort].trials);
  const drawingTime = 1.2 * (performance.now() - began);
  const solving = new Clock(Math.max(clock.remaining / 2, clock.remaining - count * drawingTime), clock.signal);
  const crossingPrice = crossingPriceOf(renderer.diagram);
  const assembly = new Assembly(crossingPrice);
  const pools = await survey(task, assembly, stock, solving);

  const trials = new Trials(task, stock, pools, crossingPrice);
  const favourite = assembly.selection;
  const select = (pick: (pool: Pool) => Candidate | undefined, packings = favourite.packings): Selection => ({
    candidates: new Map(pools.map((pool) => [pool, pick(pool) ?? (favourite.candidates.get(pool) as Candidate)])),
    packings,
  });
  const hasTime = () => clock.remaining > drawingTime;

  // Whoever asks for a proof gets the proven layering, unless it would be shown smaller.
  const isProven = ({ solved }: Pool) => solved.solution.isProven && solved.part.container.options.effort === 'EXACT';
  if (pools.some(isProven)) {
    const proven = await trials.add(select((pool) => (isProven(pool) ? pool.candidates[0] : undefined)));
    if (proven && trials.isLargeEnough(proven)) return proven;
  }
  await trials.add(favourite);
  const others = count > 1 && hasTime() ? assembly.neighbours(count - 1, measuresFor(nodes.length)) : [];
  for (const selection of others) if (hasTime()) await trials.add(selection);

  const own = select((pool) => pool.stock, new Map());
  const userSeed = containers.some(({ node }) => node.elk.integer('randomSeed') !== undefined);
  for (const seed of [undefined, ...(count > 1 && !userSeed ? range(2, SEEDS) : [])]) {
    if (stock && hasTime() && trials.wantsStock(own)) await trials.add(own, seed);
  }
  return trials.winner() ?? { ...trials.choiceOf(favourite), drawing: undefined };
}

/** Nothing, if ELK fails on the plan. */
async function attempt({ renderer, clock }: Task, plan: Plan): Promise<Drawing | undefined> {
  const drawing = await renderer.draw(plan).catch(() => undefined);
  clock.signal?.throwIfAborted();
  return drawing;
}

/** The drawings made so far, against ELK's own. */
class Trials {
  private readonly drawn: Trial[] = [];
  private readonly tried = new Set<string>();
  private readonly viewport: number;
  /** ELK's own drawing, if it meets every rule. */
  private readonly stock: Trial | undefined;
  private readonly tolerance: number;
  private hasDrawnOwn = false;
  private mayOrder = true;

  constructor(
    private readonly task: Task,
    stock: Drawing | undefined,
    private readonly pools: Pool[],
    private readonly crossingPrice: number,
  ) {
    this.viewport = task.containers[0].viewport;
    const isRuled = pools.some(({ solved }) => solved.part.rules.some(({ kind }) => kind !== 'edge'));
    // Users who set rules read the layers, which ELK's own drawing does not carry.
    this.tolerance = isRuled ? 1.005 : 1 + 1e-9;
    if (!stock || !pools.every((pool) => this.allowsStock(pool))) return;
    const price = sumOf(pools, (pool) => (pool.stock ?? pool.candidates[0]).price);
    this.stock = this.rate({ plan: task.fixed, solved: new Map() }, stock, price);
  }

  async add(selection: Selection, seed?: number): Promise<Trial | undefined> {
    const picks = this.pools.map((pool) => pool.candidates.indexOf(selection.candidates.get(pool) as Candidate));
    const key = [seed, picks, [...selection.packings.values()]].join(';');
    if (this.tried.has(key)) return undefined;
    this.tried.add(key);
    const choice = this.choiceOf(selection, seed);
    const drawing = await attempt(this.task, choice.plan);
    if (!drawing && [...choice.plan.values()].some(({ isInOrder }) => isInOrder)) {
      // ELK's sorting by the input's order fails on some graphs that it can otherwise draw.
      this.mayOrder = false;
      this.tried.delete(key);
      return this.add(selection, seed);
    }
    if (!drawing || drawing.misdrawn.length > 0) return undefined;
    const trial = this.rate(choice, drawing, priceOfSelection(selection));
    this.drawn.push(trial);
    this.hasDrawnOwn ||=
      this.isLargeEnough(trial) && this.pools.every((pool) => selection.candidates.get(pool) === pool.stock);
    return trial;
  }

  isLargeEnough({ height }: Trial): boolean {
    return !this.stock || height <= this.stock.height * this.tolerance;
  }

  /** Whether ELK's own layering is still ahead, and not yet drawn as fixed layers. */
  wantsStock(own: Selection): boolean {
    const { stock } = this;
    if (!stock) return this.drawn.length === 0 && own.candidates.size > 0;
    return (
      !this.hasDrawnOwn && !this.drawn.some((trial) => this.isLargeEnough(trial) && trial.flaw <= stock.flaw + 1e-9)
    );
  }

  winner(): Choice | undefined {
    const stock = this.stock && { ...this.stock, flaw: this.stock.flaw + STOCK_HANDICAP };
    const contenders = [...this.drawn.filter((trial) => this.isLargeEnough(trial)), ...(stock ? [stock] : [])];
    return contenders.length > 0 ? leastBy(contenders, ({ flaw }) => flaw) : undefined;
  }

  choiceOf({ candidates, packings }: Selection, seed?: number): Omit<Choice, 'drawing'> {
    const chosen = [...candidates].map(([pool, { scored }]) => ({ ...pool.solved, chosen: scored }));
    const solved = groupBy(chosen, ({ part }) => part.container);
    const plan = new Map(this.task.fixed);
    const inOrder = this.mayOrder ? containersInOrder(candidates) : new Set();
    for (const [container, parts] of solved) {
      const groups = parts.map(layersOf);
      plan.set(container, { groups, packing: packings.get(container), seed, isInOrder: inOrder.has(container) });
    }
    return { plan, solved };
  }

  /** ELK knows nothing of stability, and packs components with no regard for rules that span them. */
  private allowsStock({ solved: { part, chosen }, stock }: Pool): boolean {
    const { container, rules } = part;
    if (this.task.anchors.get(part)?.size) return false;
    if (container.options.reversals === 'CYCLES_ONLY' && stock && stock.scored.reversed > chosen.reversed) return false;
    if (rules.every(({ kind }) => kind === 'edge')) return true;
    return stock !== undefined && (rules.every(isLocalRule) || stockGroups(container).length === 1);
  }

  private rate(choice: Omit<Choice, 'drawing'>, drawing: Drawing, price: number): Trial {
    const size = sizeOf(drawing.root);
    const crossings = countCrossings(this.task.renderer.diagram, drawing);
    const flaw = flawOf({ size, crossings, price }, this.viewport, this.crossingPrice);
    return { ...choice, drawing, height: viewportHeight(size, this.viewport), flaw };
  }
}
