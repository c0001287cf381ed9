import { maxOf, once, sumOf } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { heightOf, sizeCost } from '../core/score.ts';
import type { Windows } from '../core/windows.ts';
import { blend, type DepthRow, type DepthRows, depthUnder } from './depth.ts';
import { type Equilibrium, solveGame } from './game.ts';
import type { Plan } from './plan.ts';
import { type Column, type Region, Relaxation } from './relaxation.ts';
import type { Mix, Side, Splitter } from './splits.ts';
import type { Tables } from './tables.ts';

/** What the trees of one problem share. */
export interface Shared {
  problem: Problem;
  plan: Plan;
  tables: Tables;
  depthRows: DepthRows;
  slot: number;
}

export interface Task {
  height: number;
  width?: number;
  windows: Windows;
  /** Floors under the cost and the price of size of every layering. */
  leastCost: number;
  leastSizeCost: number;
  /** Only layerings below this are sought. It may fall at any time. */
  aim(): number;
  /** Gets each layering that is the best of its tree so far. */
  offer(layers: Layering): void;
  /** Gets layerings that may be near a good one, with the width to be kept. */
  polish(layers: Layering, width: number): void;
}

interface Node {
  region: Region | Side;
  bound: number;
  /** What the parent had found. */
  columns: Column[];
  prices: number[];
  depthRows: DepthRow[];
}

/** Past this many open nodes, those that are nearest to closing go first, which keeps memory level. */
const MOST_OPEN = 10_000;

/** Branch and price for one height. It can be left and taken up again. */
export class Tree {
  /** The lowest bound comes last. */
  private readonly open: Node[];
  private readonly relaxation: Relaxation;
  private readonly shares: Float64Array;
  private readonly splitter: () => Splitter;
  private next: Node | undefined;
  private least = Infinity;
  nodes = 0;

  constructor(
    private readonly shared: Shared,
    makeSplitter: () => Splitter,
    private readonly task: Task,
  ) {
    const { problem, plan, tables, slot } = shared;
    const { height, width, windows } = task;
    this.splitter = once(makeSplitter);
    this.relaxation = new Relaxation(problem, plan, tables, height, width, slot);
    const alive = new Uint8Array(problem.vertices.length * height);
    for (const [v, first] of windows.earliest.entries())
      alive.fill(1, v * height + first, v * height + windows.latest[v] + 1);
    this.shares = new Float64Array(alive.length);
    const mostSlots = Math.floor(sumOf(problem.vertices, ({ breadth }) => breadth) / (slot || 1));
    const region = { alive, leastDepths: Array<number>(height).fill(0), leastSlots: 0, mostSlots };
    const prices = Array<number>(this.relaxation.fixedRows).fill(0);
    prices[0] = 1;
    this.open = [{ region, bound: task.leastCost + task.leastSizeCost, columns: [], prices, depthRows: [] }];
  }

  /** No layering that is still sought costs less. */
  get floor(): number {
    return Math.min(this.open.at(-1)?.bound ?? Infinity, this.next?.bound ?? Infinity);
  }

  get isDiving(): boolean {
    return this.next !== undefined;
  }

  /** Solves one node: the nearer child of the last, or else the one with the lowest bound. */
  step(): void {
    const { open } = this;
    const node = this.next ?? (open.length > MOST_OPEN ? open.shift() : open.pop());
    this.next = undefined;
    if (!node || node.bound >= this.task.aim()) return;
    const children = this.solve(node);
    if (this.nodes++ > 0) this.next = children.shift();
    for (const child of children) {
      let at = open.length;
      while (at > 0 && open[at - 1].bound < child.bound) at--;
      open.splice(at, 0, child);
    }
  }

  private solve(node: Node): Node[] {
    const { relaxation, task, shared } = this;
    const { tables } = shared;
    const { height } = task;
    tables.restrict(node.region.alive, height);
    if (tables.choices.some(({ length }) => length === 0)) return [];
    const region = this.tightened(node.region);
    relaxation.enter(region, task.leastSizeCost, (task.width === undefined ? 1 : 3) * task.aim());
    relaxation.depthRows = [...node.depthRows];
    const columns = node.columns.filter(({ layers }) => layers.every((k, v) => region.alive[v * height + k]));
    const payoffs = columns.map((column) => relaxation.payoffsOf(column));

    let centre = node.prices;
    let game = columns.length > 0 ? this.play(region, columns, payoffs) : undefined;
    let [bound, latest] = [-Infinity, -Infinity];
    const rounds = this.nodes === 0 ? 3 * height : 12;
    for (let round = 0; round < rounds; round++) {
      const from = centre;
      const prices = game?.prices.map((price, row) => (price + (from[row] ?? 0)) / 2) ?? centre;
      latest = relaxation.minimise(prices);
      if (latest > bound) [bound, centre] = [latest, prices];
      if (bound >= task.aim()) break;
      const column = this.columnOf(tables.bestLayering());
      columns.push(column);
      payoffs.push(relaxation.payoffsOf(column));
      game = this.play(region, columns, payoffs);
      const aim = task.aim();
      // No prices can lift the bound above the game's value.
      if (game.value < aim && game.value - bound <= 0.6 * (aim - bound)) break;
    }
    if ('subject' in node.region) this.splitter().learn(node.region, Math.min(bound, task.aim()) - node.bound);
    if (!game || bound >= task.aim()) return [];

    const mix = this.mixOf(columns, game);
    const sizeValue = game.value - sumOf(mix.columns.keys(), (j) => mix.weights[j] * mix.columns[j].cost);
    task.polish(
      mix.columns[mix.weights.indexOf(Math.max(...mix.weights))].layers,
      task.width ?? sizeValue / relaxation.widthRate,
    );
    if (bound >= task.aim()) return [];

    if (latest < bound) latest = relaxation.minimise(centre);
    const alive = region.alive.slice();
    tables.filter(task.aim() * (1 + 1e-12) - latest, alive);
    const sides = this.split({ ...region, alive }, mix, game, sizeValue);

    const { fixedRows, depthRows } = relaxation;
    const depthPrices = depthRows.map((_, r) => centre[fixedRows + r] ?? 0);
    const depthPrice = sumOf(depthPrices, Number);
    const inherited = {
      bound: Math.max(bound, node.bound),
      columns: columns.filter((_, j) => game.mix[j] > 0 || j >= columns.length - 20),
      prices: [...centre.slice(0, fixedRows), ...(depthPrice > 0 ? [depthPrice] : [])],
      depthRows: depthPrice > 0 ? [blend(depthRows, depthPrices)] : [],
    };
    return sides.map((side) => ({ ...inherited, region: side }));
  }

  /** The region with what its fixed vertices say of depths, and the aim of slots. */
  private tightened({ alive, leastSlots, mostSlots, leastDepths: given }: Region): Region {
    const { task, relaxation, shared } = this;
    const leastDepths = [...given];
    for (const v of shared.depthRows.deep) {
      const layers = shared.tables.choices[v];
      if (layers.length === 1)
        leastDepths[layers[0]] = Math.max(leastDepths[layers[0]], shared.problem.vertices[v].depth);
    }
    const affordable = relaxation.slot && (task.aim() - task.leastCost) / (relaxation.widthRate * relaxation.slot);
    return { alive, leastDepths, leastSlots, mostSlots: Math.min(mostSlots, Math.floor(affordable)) };
  }

  /** The best mix of the columns. Where it breaks a row of depth that is not there yet, that is added. */
  private play(region: Region, columns: Column[], payoffs: number[][]): Equilibrium {
    const { relaxation, shared, task } = this;
    for (let added = 0; ; added++) {
      const game = solveGame(payoffs, task.aim());
      shared.tables.work += game.work;
      if (task.width !== undefined || added === 1) return game;
      const payoffUnder = ({ cost, length }: Column, deepest: number) => cost + relaxation.depthCost(deepest, length);
      const mean = (payoff: (column: Column) => number) =>
        columns.reduce((sum, column, j) => (game.mix[j] > 0 ? sum + game.mix[j] * payoff(column) : sum), 0);
      const enough = game.value + 1e-12 * task.aim() + 0.05 * Math.max(0, task.aim() - game.value);
      const deepestOf = ({ depths }: Column) =>
        depths.reduce((sum, depth, k) => sum + Math.max(depth, region.leastDepths[k]), 0);
      if (mean((column) => payoffUnder(column, deepestOf(column))) <= enough) return game;
      const row = shared.depthRows.rowFor(this.mixOf(columns, game).shares, region.alive, region.leastDepths);
      shared.tables.work += 10 * row.weights.length + 2 * columns.length * shared.plan.order.length;
      const payoffOf = (column: Column) => payoffUnder(column, depthUnder(row, column.layers, task.height));
      if (mean(payoffOf) <= enough) return game;
      relaxation.depthRows.push(row);
      for (const [j, column] of columns.entries()) payoffs[j].push(payoffOf(column));
    }
  }

  private mixOf(all: Column[], game: Equilibrium): Mix {
    const { shares } = this;
    const { height } = this.task;
    const columns = all.filter((_, j) => game.mix[j] > 0);
    const weights = game.mix.filter((weight) => weight > 0);
    shares.fill(0);
    columns.forEach(({ layers }, j) => {
      for (let v = 0; v < layers.length; v++) shares[v * height + layers[v]] += weights[j];
    });
    return { columns, weights, shares };
  }

  private columnOf(layers: Layering): Column {
    const { size, maxPerLayer } = this.shared.problem;
    const { height } = this.task;
    const column = this.relaxation.columnOf(layers);
    const { cost, length, loads, depths } = column;
    const depth =
      sumOf(depths, (deepest) => Math.max(0, deepest)) +
      size.layerDepth * heightOf(layers) +
      size.routingDepth * length;
    const objective = cost + sizeCost(size, maxOf(loads.slice(0, height), Number), depth);
    if (maxOf(loads.slice(-height), Number) > maxPerLayer) return column;
    if (objective <= this.least) this.task.offer(layers);
    this.least = Math.min(this.least, objective);
    return column;
  }

  private split(region: Region, mix: Mix, game: Equilibrium, sizeValue: number): Region[] {
    const { relaxation, splitter, task, shared } = this;
    const { height } = task;
    const mean = (of: (column: Column) => number) =>
      sumOf(mix.columns.keys(), (j) => mix.weights[j] * of(mix.columns[j]));
    const gap = Math.max(task.aim() - game.value, 1e-3 * task.aim());
    if (relaxation.slot > 0) {
      const fullest = maxOf(region.leastDepths.keys(), (k) => mean(({ loads }) => loads[height + k]));
      const slots = Math.ceil(fullest - 1e-3);
      const rise = slots * relaxation.slot * relaxation.widthRate - sizeValue;
      if (slots > region.leastSlots && slots <= region.mostSlots && rise > 0.05 * gap)
        return [
          { ...region, leastSlots: slots },
          { ...region, mostSlots: slots - 1 },
        ];
    }
    const byVertex = splitter().splitVertex(region, mix);
    if (!byVertex) {
      // The filter has left one layering, which need not be a column yet.
      const layers = Int32Array.from(shared.plan.order, (_, v) => region.alive.indexOf(1, v * height) - v * height);
      this.task.offer(layers);
      return [];
    }
    if (task.width !== undefined || shared.depthRows.deep.length === 0) return byVertex.sides;
    const trueDepth = mean(({ depths, length }) =>
      relaxation.depthCost(
        sumOf(depths.keys(), (k) => Math.max(depths[k], region.leastDepths[k])),
        length,
      ),
    );
    if (trueDepth - sizeValue < 0.1 * gap) return byVertex.sides;
    const { weights } = shared.depthRows.rowFor(mix.shares, region.alive, region.leastDepths);
    const charged = [...region.leastDepths];
    for (let i = 0; i < weights.length; i++) charged[i % height] += weights[i] * mix.shares[i];
    const rate = relaxation.depthCost(1, 0) - relaxation.depthCost(0, 0);
    const byDepth = splitter().splitDepth(region, mix, charged, rate / gap);
    return (byDepth && byDepth.merit > byVertex.merit ? byDepth : byVertex).sides;
  }
}
