import type { Bounds } from '../core/bounds.ts';
import { usefulHeight } from '../core/boxes.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { clamp, sumOf } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import { normalise, type Scored, score } from '../core/score.ts';
import { Adjacency } from './adjacency.ts';
import { anneal, T } from './anneal.ts';
import type { Builder } from './construct.ts';

/**
 * Local search in real sizes. Each run anneals within one number of layers, against the breadth that suits it.
 * The runs' results are all kept, since a real drawing may favour another than the model does.
 */
export class FitSearch {
  readonly found: Scored[] = [];
  private readonly seen = new Set<string>();
  private readonly problem: Problem;
  private readonly graph: Adjacency;
  private readonly random = new Random(T('seed', 1));
  private readonly elements: number;
  private readonly tallest: number;
  private runs = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly builder: Builder,
    private readonly mustStop: () => boolean,
  ) {
    this.problem = best.problem;
    this.graph = new Adjacency(this.problem);
    this.elements = this.problem.vertices.length + this.problem.arcs.length;
    this.tallest = usefulHeight(this.problem);
    for (const layers of [best.scored.layers, builder.ranks]) this.keep(layers);
  }

  /** Improves the incumbent for about `budget` units of work. Yields after each run. */
  *improve(budget: number): Generator<void> {
    const { elements } = this;
    if (this.problem.arcs.length === 0 && elements === 1) return;
    const runWork = elements * Math.min(T('fitRun', 300) * Math.max(1, elements / 100) ** 0.3, budget / elements / 6);
    for (let work = 0; work < budget && !this.mustStop(); this.runs++) {
      work += this.run(runWork) + 25 * elements;
      yield;
    }
  }

  private run(work: number): number {
    const { best, random, problem, builder } = this;
    const { size } = problem;
    const resume = this.runs > 3 && random.next() < T('fitResume', 0.25);
    const height = resume ? best.scored.height : this.nextHeight();
    const anchored = this.runs === 0 && problem.vertices.some(({ anchor }) => anchor >= 0);
    const fold = random.next() < T('fitWrap', 0.8) ? 'wrap' : 'snake';
    const start = resume
      ? best.scored.layers
      : anchored
        ? builder.anchored(height)
        : builder.build(height, fold, random);

    // Breadth is free up to what the depth needs anyway. Runs differ in how hard they press on it.
    const depth = resume ? best.scored.depth : score(problem, start).depth;
    const capacity =
      ((depth * size.areaWidth) / size.areaDepth) * (T('fitCap', 0.6) + T('fitCapR', 0.5) * random.next());
    const overflow =
      (size.weight / size.areaWidth / Math.sqrt(height)) * T('fitOver', 0.7) * 4 ** (random.next() - 0.5);
    const depthPrice = (T('fitDepth', 0.6) * size.weight) / size.areaDepth;
    const prices = {
      cost: 1,
      length: depthPrice * size.routingDepth,
      overflow,
      depth: depthPrice,
      violation: 1e4 * this.unit(),
    };
    const hot = this.unit() * T('fitHot', 0.15) * 4 ** (random.next() - 0.5);
    const schedule = { height, capacity, prices, hot, cold: hot * T('fitCold', 0.1), mostPressure: 1, work };
    const result = anneal(this.graph, start, schedule, random, this.mustStop);
    this.keep(result.last);
    if (result.fitting) this.keep(result.fitting);
    return result.work;
  }

  /** At first the height at which the vertices alone would fill the area; then ones around the best so far. */
  private nextHeight(): number {
    const { best, random, runs } = this;
    const { vertices, size } = this.problem;
    const layerDepth = best.scored.depth / best.scored.height;
    const breadth = 1.3 * sumOf(vertices, (vertex) => vertex.breadth);
    const ideal = Math.sqrt((breadth * size.areaDepth) / (size.areaWidth * layerDepth));
    const anchored = runs === 0 && vertices.some(({ anchor }) => anchor >= 0);
    const centre = runs < 3 && !anchored ? ideal * [1, 1.4, 0.8][runs] : best.scored.height;
    const spread = runs < 3 ? 0 : (2 * random.next() - 1) * (1 + centre * T('fitSpread', 0.45) * random.next());
    return clamp(Math.round(centre + spread), Math.min(this.bounds.leastHeight, this.tallest), this.tallest);
  }

  /** The cost that temperatures are measured in. A dear reversal must not heat the search. */
  private unit(): number {
    const { typicalLengthCost, typicalReversalCost } = this.graph;
    const floor = 4 * typicalLengthCost || this.best.scored.objective / (10 * this.elements);
    return clamp(typicalReversalCost, floor, 10 * floor);
  }

  private keep(layers: Layering): void {
    const scored = normalise(this.problem, layers);
    const key = scored.layers.join();
    if (!scored.valid || this.seen.has(key)) return;
    this.seen.add(key);
    this.found.push(scored);
    this.best.offer(scored.layers);
  }
}
