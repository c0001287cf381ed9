import type { Bounds } from '../core/bounds.ts';
import { usefulHeight } from '../core/boxes.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { clamp, sumOf } from '../core/lists.ts';
import type { Layering } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import { score } from '../core/score.ts';
import { Adjacency } from './adjacency.ts';
import { anneal } from './anneal.ts';
import type { Builder } from './construct.ts';

/** Local search in real sizes. Each run keeps to one number of layers, against the breadth that suits it. */
export class FitSearch {
  private readonly random = new Random(1);
  private readonly graph: Adjacency;
  private readonly elements: number;
  /** The cost that temperatures are measured in. */
  private readonly unit: number;
  private runs = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly builder: () => Builder,
    private readonly mustStop: () => boolean,
  ) {
    const { vertices, arcs, size } = best.problem;
    this.graph = new Adjacency(best.problem);
    this.elements = vertices.length + arcs.length;
    // A dear reversal must not heat the search.
    const floor = 4 * this.graph.typicalLengthCost || (size.weight * size.layerDepth) / this.elements;
    this.unit = clamp(this.graph.typicalReversalCost, floor, 10 * floor);
  }

  /** Improves the incumbent for about `budget` units of work. Yields after each run. */
  *improve(budget: number): Generator<void> {
    const { best, builder, elements, random } = this;
    const { problem } = best;
    const runWork = Math.min(240 * elements * Math.max(1, elements / 100) ** 0.3, budget / 6);
    for (let work = 0; work < budget && !best.isSettled && !this.mustStop(); this.runs++) {
      const isAnchored = this.runs === 0 && problem.vertices.some(({ anchor }) => anchor >= 0);
      const resumes = this.runs > 3 && random.next() < 0.35;
      const height = resumes || isAnchored ? best.scored.height : this.nextHeight();
      const fold = random.next() < 0.36 ? 'wrap' : 'snake';
      const fresh = () => (isAnchored ? builder().anchored(height) : builder().build(height, fold, random));
      const start = resumes ? best.scored.layers : fresh();
      // Breadth is free up to what the depth needs anyway. Runs differ in how hard they press on it.
      const freeBreadth = (score(problem, start).depth * problem.size.areaWidth) / problem.size.areaDepth;
      work += this.run(start, height, freeBreadth * (0.44 + 0.57 * random.next()), runWork, 0.17) + 25 * elements;
      yield;
    }
  }

  /** A short run from a layering that may be too wide. Returns its work. */
  polishNear(layers: Layering, height: number, width: number): number {
    return this.run(layers, height, width, 60 * this.elements, 0.085);
  }

  private run(start: Layering, height: number, capacity: number, work: number, heat: number): number {
    const { best, graph, random, unit } = this;
    const { size } = best.problem;
    const spread = () => 4 ** (random.next() - 0.5);
    const prices = {
      cost: 1,
      length: (0.46 * size.weight * size.routingDepth) / size.areaDepth,
      overflow: (size.weight / size.areaWidth / Math.sqrt(height)) * 0.36 * spread(),
      violation: 1e4 * Math.max(unit, graph.typicalReversalCost),
    };
    const hot = heat * unit * spread();
    const schedule = { height, capacity, prices, hot, cold: hot * 0.059, mostPressure: 1, work };
    const result = anneal(graph, start, schedule, random, this.mustStop);
    best.offer(result.last);
    if (result.fitting) best.offer(result.fitting);
    return result.work;
  }

  /** At first the height at which the vertices alone would fill the area; then ones around the best so far. */
  private nextHeight(): number {
    const { runs, random } = this;
    const { problem, scored } = this.best;
    const { areaDepth, areaWidth } = problem.size;
    const breadth = 1.3 * sumOf(problem.vertices, (vertex) => vertex.breadth);
    // Where the pane scrolls, one side is endless.
    const ideal = Math.min(
      breadth / areaWidth + 2 * scored.height,
      Math.sqrt((breadth * areaDepth * scored.height) / (areaWidth * scored.depth)),
    );
    const spread = (2 * random.next() - 1) * (1 + scored.height * 0.18 * random.next());
    const height = runs < 3 ? ideal * [1.4, 1, 0.8][runs] : scored.height + spread;
    return clamp(Math.round(height), this.bounds.leastHeight, usefulHeight(problem));
  }
}
