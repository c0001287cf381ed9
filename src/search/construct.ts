import { components, incidence } from '../core/graph.ts';
import { clamp, maxOf, sumOf } from '../core/lists.ts';
import { type Arc, allowsSpan, type Layering, otherEnd, type Problem } from '../core/problem.ts';
import type { Random } from '../core/random.ts';
import { shortRanks } from '../core/ranks.ts';
import { heightOf } from '../core/score.ts';
import { flowOrder, orient } from './order.ts';

/** The layering, with the layers before the first and beyond `height` folded back in. */
export function foldedInto(layers: Layering, height: number): Layering {
  const period = Math.max(1, 2 * height - 2);
  return layers.map((layer) => {
    const phase = Math.abs(layer) % period;
    return phase < height ? phase : period - phase;
  });
}

/** Starting points for the search: the classic layering, stretched or folded to a given height. */
export class Builder {
  /** The classic layering. It ignores pins and limits. */
  readonly ranks: Layering;
  /** The vertices by rank. */
  readonly order: number[];
  private readonly touching: Arc[][];
  private readonly forward: Arc[][];
  private readonly component: Int32Array;

  constructor(
    private readonly problem: Problem,
    mustStop = () => false,
  ) {
    const { vertices, arcs } = problem;
    const flow = flowOrder(problem);
    const forward = orient(arcs, flow);
    const { ranks } = shortRanks(forward, flow, mustStop);
    this.ranks = ranks;
    this.order = [...flow].sort((a, b) => ranks[a] - ranks[b]);
    this.touching = incidence(vertices.length, arcs);
    this.forward = incidence(vertices.length, forward);
    this.component = components(vertices.length, arcs);
  }

  /**
   * A layering within `height` layers, which may break a few constraints. Where the ranks do not fit, they go on
   * from the first layer (`wrap`), as text does, or run back from the last (`snake`).
   */
  build(height: number, fold: 'wrap' | 'snake', random: Random): Layering {
    const short = heightOf(this.ranks) < height;
    const ranks = short && random.next() < 0.7 ? this.spread(height, 1 + random.next()) : this.ranks;
    const period = fold === 'wrap' ? height : Math.max(1, 2 * height - 2);
    const offset = this.offsets(ranks, height, random);
    return this.settle(height, (v) => {
      const phase = (ranks[v] + offset[this.component[v]]) % period;
      return phase < height ? phase : period - phase;
    });
  }

  /** Every anchored vertex at its anchor, and the others beside their neighbours. */
  anchored(height: number): Layering {
    const { vertices } = this.problem;
    const wanted = (v: number): number => {
      if (vertices[v].anchor >= 0) return vertices[v].anchor;
      const arc = this.touching[v].find((candidate) => vertices[otherEnd(candidate, v)].anchor >= 0);
      if (!arc) return this.ranks[v];
      return vertices[otherEnd(arc, v)].anchor + (arc.head === v ? arc.minLength : -arc.minLength);
    };
    const anchoredFirst = [...this.order].sort(
      (a, b) => Number(vertices[a].anchor < 0) - Number(vertices[b].anchor < 0),
    );
    return this.settle(height, (v) => clamp(wanted(v), 0, height - 1), anchoredFirst);
  }

  /** Delays vertices whose layer holds more than `slack` times its share. */
  private spread(height: number, slack: number): Layering {
    const { vertices } = this.problem;
    const share = (slack * sumOf(vertices, (vertex) => vertex.breadth)) / height;
    const layers = this.ranks.slice();
    const load: number[] = [];
    for (const v of this.order) {
      while (load[layers[v]] + vertices[v].breadth / 2 > share) layers[v]++;
      load[layers[v]] = (load[layers[v]] ?? 0) + vertices[v].breadth;
      for (const { tail, head, minLength } of this.forward[v]) {
        if (tail === v) layers[head] = Math.max(layers[head], layers[v] + minLength);
      }
    }
    return layers;
  }

  /** Where each component starts: the first at the front, the others anywhere that they fit. */
  private offsets(ranks: Layering, height: number, random: Random): Int32Array {
    const last = new Int32Array(ranks.length);
    ranks.forEach((rank, v) => {
      last[this.component[v]] = Math.max(last[this.component[v]], rank);
    });
    return last.map((rank, leader) =>
      this.component[leader] === leader ? random.below(Math.max(1, height - rank)) : 0,
    );
  }

  /** Puts each vertex in the layer nearest to its wanted one that agrees with the vertices placed so far. */
  private settle(height: number, wanted: (v: number) => number, order = this.order): Layering {
    const { vertices, maxPerLayer } = this.problem;
    const layers = Int32Array.from(vertices, ({ pin }) => Math.min(pin, height - 1));
    const count = new Int32Array(height);
    for (const { pin, count: nodes } of vertices) if (pin >= 0) count[pin] += nodes;
    const reach =
      2 *
      Math.min(
        height,
        maxOf(this.problem.arcs, (arc) => arc.minLength + 100, 100),
      );
    const fits = (v: number) =>
      count[layers[v]] + vertices[v].count <= maxPerLayer &&
      this.touching[v].every(
        (arc) => layers[otherEnd(arc, v)] < 0 || allowsSpan(arc, layers[arc.head] - layers[arc.tail]),
      );

    for (const v of order) {
      if (layers[v] >= 0) continue;
      const first = wanted(v);
      for (let attempt = 0; attempt <= reach; attempt++) {
        const layer = attempt === reach ? first : first + (attempt % 2 ? (attempt + 1) / 2 : -attempt / 2);
        if (layer < 0 || layer >= height) continue;
        layers[v] = layer;
        if (fits(v)) break;
      }
      count[layers[v]] += vertices[v].count;
    }
    return layers;
  }
}
