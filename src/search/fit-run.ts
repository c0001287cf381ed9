import { usefulHeight } from '../core/boxes.ts';
import { clamp } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import { normalise, type Scored, score } from '../core/score.ts';
import { Adjacency } from './adjacency.ts';
import { type Annealed, anneal } from './anneal.ts';
import { foldedInto } from './construct.ts';

/** Single runs of annealing in real sizes. Each keeps to one number of layers, against the breadth that suits it. */
export class FitAnnealer {
  readonly random = new Random(1);
  readonly elements: number;
  readonly tallest: number;
  private readonly graph: Adjacency;
  /** The cost that temperatures are measured in. */
  private readonly unit: number;

  constructor(
    private readonly problem: Problem,
    private readonly mustStop: () => boolean,
  ) {
    this.graph = new Adjacency(problem);
    this.elements = problem.vertices.length + problem.arcs.length;
    this.tallest = usefulHeight(problem);
    // A dear reversal must not heat the search.
    const floor = 4 * this.graph.typicalLengthCost || (problem.size.weight * problem.size.layerDepth) / this.elements;
    this.unit = clamp(this.graph.typicalReversalCost, floor, 10 * floor);
  }

  run(start: Layering, height: number, work: number, heat = 1, width?: number): Annealed {
    const { problem, random, unit } = this;
    const { size } = problem;
    const spread = () => 4 ** (random.next() - 0.5);
    // Breadth is free up to what the depth needs anyway. Runs differ in how hard they press on it.
    const freeBreadth = (score(problem, start).depth * size.areaWidth) / size.areaDepth;
    const capacity = width ?? freeBreadth * (0.44 + 0.57 * random.next());
    const depth = (0.46 * size.weight) / size.areaDepth;
    const prices = {
      cost: 1,
      length: depth * size.routingDepth,
      overflow: (size.weight / size.areaWidth / Math.sqrt(height)) * 0.36 * spread(),
      depth,
      violation: 1e4 * Math.max(unit, this.graph.typicalReversalCost),
    };
    const hot = heat * unit * 0.17 * spread();
    const schedule = { height, capacity, prices, hot, cold: hot * 0.059, mostPressure: 1, work };
    return anneal(this.graph, start, schedule, random, this.mustStop);
  }

  /** A layering near the given one, sometimes with a layer more or fewer. It may be invalid. */
  vary({ layers, height: own }: Scored): Scored {
    const { random } = this;
    const choice = random.next();
    const height = clamp(own + (choice < 0.21 ? -1 : choice > 0.85 ? 1 : 0), 1, this.tallest);
    const shifted = height === own || random.next() < 0.5 ? layers : layers.map((layer) => layer + height - own);
    const least = height === own ? 4 : 20;
    const work = this.elements * least * 8 ** random.next();
    return normalise(this.problem, this.run(foldedInto(shifted, height), height, work, 2.4).last);
  }
}
