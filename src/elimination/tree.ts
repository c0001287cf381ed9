import { clamp, maxOf, once, sumOf } from '../core/lists.ts';
import { allowsSpan, type Layering, type Problem } from '../core/problem.ts';
import { sizeCost } from '../core/score.ts';
import { twinsOf } from '../core/twins.ts';
import type { Windows } from '../core/windows.ts';
import { depthRowsOf, type FindDepthRow } from './depth.ts';
import type { Burdens, Eliminator } from './eliminator.ts';
import { type Inheritance, Master, meanOf } from './master.ts';
import { type Column, type Region, Relaxation } from './relaxation.ts';
import { type Side, Splitter } from './splits.ts';

export interface Task {
  problem: Problem;
  /** Layerings have from `leastHeight` to `height` layers. With a `width`, their size is not priced. */
  height: number;
  leastHeight: number;
  width?: number;
  /** Whether any layering that fits the box would do. */
  isAnyEnough: boolean;
  windows: Windows;
  /** Floors under the cost and the price of size of every layering. */
  leastCost: number;
  leastSizeCost: number;
  /** Only layerings below this are sought. It may fall at any time. */
  aim(): number;
  /** Gets each layering that is the best of its tree so far. */
  offer(layers: Layering): void;
  /** Gets layerings that may be near a good one, with the size to be kept. */
  polish(layers: Layering, height: number, width: number): void;
}

interface Node extends Inheritance {
  region: Region | Side;
  /** The eliminations that it may still take before it is split. */
  rounds: number;
  order?: Int32Array;
}

/** Past this many open nodes, those that are nearest to closing go first, which keeps memory level. */
const MOST_OPEN = 10_000;
const ROUNDS = 12;
const ROOT_ROUNDS_PER_LAYER = 3;
/** A node that cannot be pruned is split once no prices could close more than this share of its gap. */
const CONVERGED = { inBox: 1, priced: 0.6 };
/** A step ends after this many additions, so that a clock gets through. */
const STEP = 2e7;
/** A region whose elimination takes more additions is split unseen. That keeps the tables under 200 MB. */
export const LARGEST_PASS = 2e7;
/** So is one in which one vertex has a part in most of them, past this many. It would be branched on anyway. */
const QUICK_PASS = { inBox: 6e4, priced: 5e5 };
/** Past this many additions, mini-buckets go first. Their tables get a share of that many cells, within limits. */
const SCREEN = { from: 2e5, share: 0.004, least: 3e3, most: 3e4 };
/** A unit past a limit costs this many aims. Where cost is no object, even a slight excess should refute. */
const PENALTY = { priced: 1, inBox: 3, anyEnough: 30 };

/** Branch and price. It can be left and taken up again. */
export class Tree {
  /** The lowest bound comes last. */
  private readonly open: Node[] = [];
  private readonly relaxation: Relaxation;
  private readonly findRow: FindDepthRow | undefined;
  private readonly splitter: () => Splitter;
  private readonly root: Node;
  private next: Node | undefined;
  private leastCost: number;
  /** The lowest bound of all that was dropped, and the lowest objective that was met. */
  private dropped = Infinity;
  private least = Infinity;
  private nodes = 0;
  private readonly kind: 'inBox' | 'priced';
  /** In a box: the prices of the last region, which often refute the next one too. */
  private latest: number[] | undefined;

  constructor(
    readonly tables: Eliminator,
    private readonly task: Task,
  ) {
    const { problem, height, leastHeight, width, windows } = task;
    const relaxation = new Relaxation(problem, tables, height, width);
    this.relaxation = relaxation;
    this.kind = width === undefined ? 'priced' : 'inBox';
    this.findRow = width === undefined ? depthRowsOf(problem, height) : undefined;
    this.splitter = once(() => new Splitter(problem, relaxation, twinsOf(problem, windows)));
    this.leastCost = task.leastCost;
    const alive = new Uint8Array(problem.vertices.length * height);
    for (const [v, first] of windows.earliest.entries())
      alive.fill(1, v * height + first, v * height + windows.latest[v] + 1);
    const mostSlots = Math.floor(sumOf(problem.vertices, ({ breadth }) => breadth) / (relaxation.slot || 1));
    const region = { alive, leastHeight, leastSlots: 0, mostSlots };
    const prices = Array<number>(relaxation.fixedRows).fill(0).fill(1, 0, 1);
    const [bound, rounds] = [task.leastCost + task.leastSizeCost, ROOT_ROUNDS_PER_LAYER * height];
    this.root = { region, bound, rounds, columns: [], prices, depthRows: [] };
    this.next = this.root;
  }

  /** No layering costs less, but those that were offered. */
  get floor(): number {
    return Math.min(this.open.at(-1)?.bound ?? Infinity, this.next?.bound ?? Infinity, this.dropped);
  }

  get isDiving(): boolean {
    return this.next !== undefined;
  }

  /** Works on one node, for about `steps` additions at most: the last, its nearer child, or that of lowest bound. */
  step(steps: number): void {
    const { open } = this;
    const node = this.next ?? (open.length > MOST_OPEN ? open.shift() : open.pop());
    if (!node) return;
    const children = this.solve(node, this.tables.work + Math.min(STEP, steps));
    this.next = children.shift();
    for (const child of children) {
      let at = open.length;
      while (at > 0 && open[at - 1].bound < child.bound) at--;
      open.splice(at, 0, child);
    }
  }

  /** What is left of a node: nothing, itself or its children. */
  private solve(node: Node, end: number): Node[] {
    const { relaxation, task, tables, kind } = this;
    if (node.bound >= task.aim()) return this.drop(node.bound);
    const region = this.enter(node.region);
    if (!region) return [];
    const burdens = tables.burdens(node.order);
    const { total, ofVertex, order } = burdens;
    if (total > LARGEST_PASS || maxOf(ofVertex, Number) > Math.max(QUICK_PASS[kind], 0.6 * total))
      return this.divide(node, region, burdens);
    tables.allocate();
    const prices = (node.columns.length === 0 && this.latest) || node.prices;
    const master = new Master(relaxation, this.findRow, region, { ...node, prices }, task.aim);
    const isFirst = this.nodes++ === 0 && node === this.root;
    let { rounds } = node;
    for (let isPaused = false; rounds > 0 && !isPaused; isPaused = isFirst || tables.work > end) {
      const layers = master.price();
      const column = layers && this.columnOf(layers);
      if (!column || master.bound >= task.aim()) break;
      master.add(column);
      const [aim, { value, bound }] = [task.aim(), master];
      rounds = value < aim && value - bound <= CONVERGED[kind] * (aim - bound) ? 0 : rounds - 1;
    }
    if (kind === 'inBox') this.latest = master.prices;
    // The first elimination puts no price on size, so it finds the least cost.
    if (isFirst) this.leastCost = Math.max(this.leastCost, master.bound - relaxation.floor);
    const bound = Math.max(master.bound, node.bound);
    if ('vertex' in node.region) this.splitter().learn(node.region, Math.min(bound, task.aim()) - node.bound);
    if (bound >= task.aim()) return this.drop(bound);
    if (rounds > 0)
      return [{ ...master.legacy(), region: { ...region, alive: this.filtered(master) }, bound, rounds, order }];

    const mix = master.mix();
    const [{ column }] = mix.parts;
    const width = task.width ?? (mix.value - meanOf(mix, ({ cost }) => cost)) / relaxation.widthRate;
    task.polish(column.layers, task.width ? task.height : Math.max(column.height, region.leastHeight), width);
    if (bound >= task.aim()) return this.drop(bound);

    const alive = this.filtered(master);
    if (!leavesLayers(alive, task.height)) return [];
    const sides = this.splitter().split({ ...region, alive }, mix, task.aim());
    // The filter may have left one layering, which need not be a column yet.
    if (sides.length === 0)
      task.offer(column.layers.map((_, v) => alive.indexOf(1, v * task.height) - v * task.height));
    const legacy = master.legacy();
    return sides.map((side) => ({ ...legacy, region: side, bound, rounds: ROUNDS, order }));
  }

  /** Halves a region that is too large to eliminate, unless mini-buckets at the latest prices refute or shrink it. */
  private divide(node: Node, region: Region, burdens: Burdens): Node[] {
    const { relaxation, task, tables, latest } = this;
    let { total, ofVertex, order } = burdens;
    if (order && latest && total > SCREEN.from) {
      const aim = task.aim();
      tables.allocate(clamp(SCREEN.share * total, SCREEN.least, SCREEN.most));
      const bound = relaxation.minimise(latest, aim);
      if (bound >= aim) return this.drop(bound);
      this.drop(aim);
      tables.filter(aim * (1 + 1e-12) - bound, region.alive);
      if (!leavesLayers(region.alive, task.height)) return [];
      tables.restrict(region.alive, task.height);
      ({ total, ofVertex, order } = tables.burdens(order));
      if (total < burdens.total / 2) return [{ ...node, region, order }];
    }
    const sides = this.splitter().halve(region, tables.choices, ofVertex);
    return sides.map((side) => ({ ...node, region: side, rounds: ROUNDS, order }));
  }

  private drop(bound: number): [] {
    this.dropped = Math.min(this.dropped, bound);
    return [];
  }

  private filtered(master: Master): Uint8Array {
    this.drop(this.task.aim());
    return master.filtered();
  }

  /** Sets the tables and rows for a region, less the heights and slots that the aim cannot pay for. */
  private enter({ alive, leastHeight, leastSlots, mostSlots }: Region): Region | undefined {
    const { task, relaxation, tables } = this;
    const { height, width } = task;
    const region = { alive: alive.slice(), leastHeight, leastSlots, mostSlots };
    if (this.nodes > 0 && width === undefined) {
      this.drop(task.aim());
      relaxation.narrow(region, task.aim() - this.leastCost);
    }
    tables.restrict(region.alive, height);
    if (width !== undefined && this.clearBesideFixed(region.alive)) tables.restrict(region.alive, height);
    for (const layers of tables.choices) {
      if (layers.length === 0) return undefined;
      region.leastHeight = Math.max(region.leastHeight, layers[0] + 1);
    }
    relaxation.enter(region, task.leastSizeCost, PENALTY[task.isAnyEnough ? 'anyEnough' : this.kind] * task.aim());
    return region;
  }

  /** Strikes the layers that an arc to a vertex with one layer left rules out. Returns whether there were any. */
  private clearBesideFixed(alive: Uint8Array): boolean {
    const { problem, height } = this.task;
    const { choices } = this.tables;
    let isChanged = false;
    for (const arc of problem.arcs) {
      const isTailFixed = choices[arc.tail].length === 1;
      if (!isTailFixed && choices[arc.head].length !== 1) continue;
      const fixed = choices[isTailFixed ? arc.tail : arc.head][0];
      const v = isTailFixed ? arc.head : arc.tail;
      for (const k of choices[v]) {
        if (allowsSpan(arc, isTailFixed ? k - fixed : fixed - k)) continue;
        alive[v * height + k] = 0;
        isChanged = true;
      }
    }
    return isChanged;
  }

  private columnOf(layers: Layering): Column {
    const { problem, height } = this.task;
    const { size, maxPerLayer } = problem;
    const column = this.relaxation.columnOf(layers);
    const { cost, length, loads, deepest } = column;
    const depth = deepest + size.layerDepth * column.height + size.routingDepth * length;
    const objective = cost + sizeCost(size, maxOf(loads.slice(0, height), Number), depth);
    if (maxOf(loads.slice(-height), Number) > maxPerLayer) return column;
    if (objective <= this.least) this.task.offer(layers);
    this.least = Math.min(this.least, objective);
    return column;
  }
}

/** Whether every vertex has a layer left. */
function leavesLayers(alive: Uint8Array, height: number): boolean {
  for (let start = 0; start < alive.length; start += height) {
    const first = alive.indexOf(1, start);
    if (first < 0 || first >= start + height) return false;
  }
  return true;
}
