import type { Bounds } from '../core/bounds.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { clamp, range, sumOf } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { heightOf } from '../core/score.ts';
import type { Builder } from './construct.ts';
import { FitAnnealer } from './fit-run.ts';

/** Local search in real sizes. It keeps every run's result, since a real drawing may favour another than the model. */
export class FitSearch {
  private readonly problem: Problem;
  private readonly annealer: FitAnnealer;
  private runs = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly builder: () => Builder,
    private readonly mustStop: () => boolean,
  ) {
    this.problem = best.problem;
    this.annealer = new FitAnnealer(this.problem, mustStop);
  }

  /** Improves the incumbent for about `budget` units of work. Yields after each run. */
  *improve(budget: number): Generator<void> {
    const { elements } = this.annealer;
    if (budget === 0) return;
    const runWork = elements * Math.min(240 * Math.max(1, elements / 100) ** 0.3, budget / elements / 6);
    for (let work = 0; work < budget && !this.best.isSettled && !this.mustStop(); this.runs++) {
      work += this.run(runWork) + 25 * elements;
      yield;
    }
    this.wrap();
  }

  /** A short run from a layering that may be too wide. Returns its work. */
  polishNear(layers: Layering, height: number, width: number): number {
    const { last, fitting, work } = this.annealer.run(layers, height, 60 * this.annealer.elements, 0.5, width);
    this.best.offer(last);
    if (fitting) this.best.offer(fitting);
    return 10 * work;
  }

  /** Plain wraps of about the best height. They suit a chain, and annealing frays their even rows. */
  private wrap(): void {
    const { height } = this.best.scored;
    const { random, tallest } = this.annealer;
    for (const layers of range(Math.max(2, height - 2), Math.min(tallest, height + 2))) {
      if (layers < heightOf(this.builder().ranks) && !this.mustStop())
        this.best.offer(this.builder().build(layers, 'wrap', random));
    }
  }

  private run(work: number): number {
    const { best, problem, builder, annealer } = this;
    const { random } = annealer;
    const resume = this.runs > 3 && random.next() < 0.16;
    const height = resume ? best.scored.height : this.nextHeight();
    const anchored = this.runs === 0 && problem.vertices.some(({ anchor }) => anchor >= 0);
    const fold = random.next() < 0.36 ? 'wrap' : 'snake';
    const fresh = () => (anchored ? builder().anchored(height) : builder().build(height, fold, random));
    const result = annealer.run(resume ? best.scored.layers : fresh(), height, work);
    this.best.offer(result.last);
    if (result.fitting) this.best.offer(result.fitting);
    return result.work;
  }

  /** At first the height at which the vertices alone would fill the area; then ones around the best so far. */
  private nextHeight(): number {
    const { best, runs } = this;
    const { random, tallest } = this.annealer;
    const { vertices, size } = this.problem;
    const layerDepth = best.scored.depth / best.scored.height;
    const breadth = 1.3 * sumOf(vertices, (vertex) => vertex.breadth);
    const ideal = Math.sqrt((breadth * size.areaDepth) / (size.areaWidth * layerDepth));
    const anchored = runs === 0 && vertices.some(({ anchor }) => anchor >= 0);
    const centre = runs < 3 && !anchored ? ideal * [1, 1.4, 0.8][runs] : best.scored.height;
    const spread = runs < 3 ? 0 : (2 * random.next() - 1) * (1 + centre * 0.18 * random.next());
    return clamp(Math.round(centre + spread), Math.min(this.bounds.leastHeight, tallest), tallest);
  }
}
