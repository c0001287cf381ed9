import type { Box } from './boxes.ts';
import { disjointCycles } from './cycles.ts';
import { incidence, sortedBy, strongComponents } from './graph.ts';
import { maxOf, minOf, sumOf } from './lists.ts';
import { type Arc, isForced, isOrder, leastStretchCost, otherEnd, type Problem } from './problem.ts';
import { shortRanks } from './ranks.ts';
import { heightOf, sizeCost } from './score.ts';
import { windowsWithin } from './windows.ts';

/** The cost with every arc at its shortest, and none reversed. */
export const baseCostOf = ({ arcs }: Pick<Problem, 'arcs'>): number =>
  sumOf(arcs, (arc) => arc.lengthCost * arc.minLength);

/** What can be said of every valid layering without a solver. */
export class Bounds {
  readonly baseCost: number;
  readonly leastHeight: number;
  private readonly stretchCost: number;
  private readonly cycleCost: number;
  /** A floor under the cost of a layering that reverses nothing. */
  private readonly forwardCost: number;
  /** The cost with the forced arcs as short as they can be together, and the others at their shortest. */
  private readonly forcedCost: number;
  private readonly cheapestReversal: number;
  private readonly acyclicArcs: Arc[][];
  private readonly flowOrder: number[];
  private readonly totalBreadth: number;
  private readonly leastWidth: number;
  private readonly leastDepth: number;
  private readonly mostNeighbours: number;

  /** `mustStop` cuts the work short, which leaves the bounds weaker but true. */
  constructor(
    private readonly problem: Problem,
    mustStop = () => false,
  ) {
    const { vertices, arcs, maxPerLayer } = problem;
    const drawn = arcs.filter((arc) => !isOrder(arc));
    const component = strongComponents(vertices.length, drawn);
    const onCycle = ({ tail, head }: Arc) => component[tail] === component[head];
    const cheapestOfEach = (cycles: Arc[][], value: (arc: Arc) => number) => sumOf(cycles, (c) => minOf(c, value));

    const short = drawn.filter((arc) => arc.minLength === 1);
    const oddCycles = disjointCycles(vertices.length, short, 'odd', mustStop);
    this.baseCost = baseCostOf(problem);
    this.stretchCost = cheapestOfEach(oddCycles, leastStretchCost);
    const cycles = disjointCycles(vertices.length, drawn.filter(onCycle), 'directed', mustStop);
    this.cycleCost = cheapestOfEach(cycles, (arc) => arc.reversalCost);
    // Where size has a price and arcs may turn, the optimum of DLP seldom helps.
    const forced = arcs.filter(isForced);
    this.forcedCost =
      shortestCost(vertices.length, forced, mustStop) + baseCostOf({ arcs: arcs.filter((arc) => !isForced(arc)) });
    const isWorthIt = problem.size.kind === 'none' && forced.length < arcs.length;
    this.forwardCost = isWorthIt ? shortestCost(vertices.length, arcs, mustStop) : 0;
    this.cheapestReversal = minOf(arcs, (arc) => arc.reversalCost);
    const acyclic = drawn.filter((arc) => !onCycle(arc));
    this.acyclicArcs = incidence(vertices.length, acyclic);
    this.flowOrder = sortedBy(component);

    this.totalBreadth =
      sumOf(vertices, (vertex) => vertex.breadth) +
      sumOf(drawn, (arc) => arc.breadth * (arc.minLength - 1)) +
      cheapestOfEach(oddCycles, (arc) => arc.breadth);
    this.mostNeighbours = maxOf(incidence(vertices.length, drawn).entries(), ([v, touching]) => {
      const breadthOf = (arc: Arc) => Math.min(arc.breadth, vertices[otherEnd(arc, v)].breadth);
      // Parallel arcs to the next layer take only the room of their one end.
      return sumOf(new Map(touching.map((arc) => [otherEnd(arc, v), breadthOf(arc)])).values(), (room) => room);
    });
    this.leastWidth = maxOf(vertices, (vertex) => vertex.breadth);
    this.leastDepth =
      problem.size.routingDepth * sumOf(drawn, (arc) => arc.minLength) + maxOf(vertices, (vertex) => vertex.depth);
    this.leastHeight = Math.max(
      Math.ceil(sumOf(vertices, (vertex) => vertex.count) / maxPerLayer),
      maxOf(arcs, (arc) => arc.minLength + 1, 1),
      heightOf(windowsWithin(problem, problem.maxLayers)?.earliest ?? new Int32Array()),
      oddCycles.length > 0 ? 3 : 1,
    );
  }

  /** The least width within `height` layers. All neighbours of a vertex show in the two layers beside it. */
  width(height: number): number {
    if (height < this.leastHeight) return Infinity;
    const beside = height > 2 ? 2 : 1;
    return Math.ceil(Math.max(this.leastWidth, this.totalBreadth / height, this.mostNeighbours / beside));
  }

  refutes(box: Box): boolean {
    return this.width(box.height) > box.width;
  }

  /** The least price of size in `fewest` to `height` layers. */
  sizeCost(height: number, fewest = height): number {
    const { size } = this.problem;
    const depth = size.layerDepth * fewest + this.leastDepth;
    return height < this.leastHeight ? Infinity : sizeCost(size, this.width(height), depth);
  }

  /** The least cost, size aside, within `height` layers; of any height if none is given. */
  cost(height = Infinity): number {
    const { baseCost, stretchCost, forwardCost, cheapestReversal } = this;
    const reversals = this.reversalCost(height);
    const withReversal = baseCost + stretchCost + Math.max(reversals, cheapestReversal);
    return Math.max(Math.max(baseCost + stretchCost, this.forcedCost) + reversals, Math.min(forwardCost, withReversal));
  }

  /** The least that reversals cost within `height` layers. */
  reversalCost(height: number): number {
    return this.cycleCost + this.longPathCost(height);
  }

  /** A path that is too long for the layers has a reversed arc. Packs such paths so that they share no arc. */
  private longPathCost(height: number): number {
    if (height === Infinity) return 0;
    const ending = this.flowOrder.map((): { length: number; cheapest: number }[] => []);
    let total = 0;
    for (const v of this.flowOrder) {
      const paths = ending[v].sort((a, b) => a.length - b.length);
      for (const arc of this.acyclicArcs[v]) {
        if (arc.tail !== v) continue;
        const path = paths.pop() ?? { length: 0, cheapest: Infinity };
        path.length += arc.minLength;
        path.cheapest = Math.min(path.cheapest, arc.reversalCost);
        if (path.length >= height) total += path.cheapest;
        else ending[arc.head].push(path);
      }
    }
    return total;
  }
}

/** The optimum of DLP on these arcs, or 0 if it is not known. */
function shortestCost(vertices: number, arcs: readonly Arc[], mustStop: () => boolean): number {
  if (arcs.length === 0) return 0;
  const component = strongComponents(vertices, arcs);
  if (arcs.some(({ tail, head }) => component[tail] === component[head])) return 0;
  const { ranks, isShortest } = shortRanks(arcs, sortedBy(component), mustStop);
  return isShortest ? sumOf(arcs, ({ tail, head, lengthCost }) => lengthCost * (ranks[head] - ranks[tail])) : 0;
}
