import { incidence } from '../core/graph.ts';
import { leastBy, maxOf, range, sumOf } from '../core/lists.ts';
import type { Problem } from '../core/problem.ts';
import { type Mix, meanOf } from './master.ts';
import { cutAfter, type Region, type Relaxation } from './relaxation.ts';

/** One side of a split. */
export interface Side extends Region {
  /** The vertex that was split, and how far the mix must move to obey it. */
  vertex: number;
  distance: number;
}

const WHOLE = 1e-6;
/** A vertex starts as if it had been split this often, with the usual gain. */
const PRIOR = 2;
/** Size is split where the rows undercharge the mix by this share of the gap. */
const UNDERCHARGE = 0.3;

/** Chooses how to split a region, and learns which splits raise the bound. */
export class Splitter {
  private readonly weights: number[];
  private readonly gains = new Map<number, { total: number; count: number }>();
  private readonly overall = { total: 0, count: 0 };
  /** For each vertex, all its twins. Their layers can be taken to be in order. */
  private readonly twins: number[][] = [];

  constructor(
    problem: Problem,
    private readonly relaxation: Relaxation,
    twinSets: number[][],
  ) {
    const { vertices, arcs } = problem;
    for (const twins of twinSets) for (const v of twins) this.twins[v] = twins;
    const breadth = sumOf(vertices, (vertex) => vertex.breadth) / vertices.length || 1;
    this.weights = incidence(vertices.length, arcs).map(({ length }, v) => {
      const [before, all] = [this.twins[v].indexOf(v), this.twins[v].length];
      const followers = all > 1 ? Math.min(before + 1, all - before) : 0;
      return (length + 0.3) ** 1.5 * (1 + followers / 2) * (0.1 + vertices[v].breadth / breadth) ** 1.5;
    });
  }

  learn({ vertex, distance }: Side, gain: number): void {
    const own = this.gains.get(vertex) ?? { total: 0, count: 0 };
    this.gains.set(vertex, own);
    for (const record of [own, this.overall]) {
      record.total += Math.max(0, gain) / Math.max(distance, 0.1);
      record.count++;
    }
  }

  /** The sides, the nearer one first. There are none if every vertex has one layer left. */
  split(region: Region, mix: Mix, aim: number): Region[] {
    const { relaxation } = this;
    const byVertex = this.splitVertex(region, mix);
    if (byVertex.length === 0 || relaxation.widthRate === 0) return byVertex;
    const enough = mix.value - meanOf(mix, ({ cost }) => cost) + UNDERCHARGE * Math.max(aim - mix.value, 1e-3 * aim);
    const room = enough - meanOf(mix, (column) => relaxation.depthCostOf(column));
    return this.splitHeight(region, mix, room) ?? this.splitSlots(region, mix, enough) ?? byVertex;
  }

  /** How a split of the vertex has done, against the usual one. */
  private promise(vertex: number): number {
    const own = this.gains.get(vertex);
    const usual = this.overall.total / this.overall.count;
    return own && usual > 0 ? (own.total / usual + PRIOR) / (own.count + PRIOR) : 1;
  }

  /** Where the mix has more layers than it pays for, and than depth has `room` for. */
  private splitHeight(region: Region, mix: Mix, room: number): Region[] | undefined {
    const { relaxation } = this;
    const tallest = maxOf(mix.parts, ({ column }) => column.height);
    const cut = region.leastHeight + Math.floor(Math.max(0, room) / relaxation.layerCost);
    if (!(cut < tallest)) return undefined;
    const alive = cutAfter(region.alive.slice(), relaxation.height, cut);
    return [
      { ...region, alive },
      { ...region, leastHeight: cut + 1 },
    ];
  }

  /** Where the fullest layer would cost more than `enough`, if it held whole vertices. */
  private splitSlots(region: Region, mix: Mix, enough: number): Region[] | undefined {
    const { slot, widthRate, height } = this.relaxation;
    if (slot === 0) return undefined;
    const fullest = maxOf(range(0, height - 1), (k) => meanOf(mix, ({ loads }) => loads[height + k]));
    const slots = Math.ceil(fullest - 1e-3);
    if (slots <= region.leastSlots || slots > region.mostSlots || slots * slot * widthRate <= enough) return undefined;
    return [
      { ...region, leastSlots: slots },
      { ...region, mostSlots: slots - 1 },
    ];
  }

  /** By the vertex that the mix spreads most, weighted by its arcs and its breadth. */
  private splitVertex(region: Region, { shares }: Mix): Side[] {
    const { alive } = region;
    const { height } = this.relaxation;
    let best = { merit: 0, vertex: -1, cut: 0, toEarly: 0, toLate: 0 };
    for (let v = 0; v < this.weights.length; v++) {
      const start = v * height;
      const first = alive.indexOf(1, start) - start;
      const last = alive.lastIndexOf(1, start + height - 1) - start;
      if (first >= last) continue;
      const promise = this.weights[v] * this.promise(v);
      let [early, toLate, toEarly] = [0, 0, 0];
      for (let k = first; k <= last; k++) toEarly += shares[start + k] * (k - first);
      for (let cut = first; cut < last; cut++) {
        early += shares[start + cut];
        toLate += early;
        const isFractional = early > WHOLE && early < 1 - WHOLE && toEarly > 0;
        const merit =
          promise * (isFractional ? (toLate * toEarly) ** 0.35 : 1e-9 * Math.min(cut + 1 - first, last - cut));
        if (merit > best.merit) best = { merit, vertex: v, cut, toEarly, toLate };
        toEarly -= 1 - early;
      }
    }
    const { vertex, cut, toEarly, toLate } = best;
    if (vertex < 0) return [];
    const [early, late] = this.sidesOf(region, vertex, cut);
    const sides = [
      { ...early, vertex, distance: toEarly },
      { ...late, vertex, distance: toLate },
    ];
    return toEarly < toLate ? sides : sides.reverse();
  }

  /** Halves the layers of the vertex that makes the tables largest. */
  halve(region: Region, choices: number[][], burdens: number[]): Region[] {
    const vertex = leastBy([...choices.keys()], (v) => -burdens[v] * (1 - 1 / choices[v].length) * this.weights[v]);
    return this.sidesOf(region, vertex, choices[vertex][(choices[vertex].length >> 1) - 1]);
  }

  /** Holds a vertex to the layers up to `cut`, or past it. Of twins, the same goes for those before or after it. */
  private sidesOf(region: Region, vertex: number, cut: number): Region[] {
    const { height } = this.relaxation;
    const [early, late] = [region.alive.slice(), region.alive.slice()];
    for (const v of this.twins[vertex]) {
      if (v <= vertex) early.fill(0, v * height + cut + 1, (v + 1) * height);
      if (v >= vertex) late.fill(0, v * height, v * height + cut + 1);
    }
    return [early, late].map((alive) => ({ ...region, alive }));
  }
}
