import { sumOf } from '../core/lists.ts';
import { isOrder, type Layering, ZOOM_COST } from '../core/problem.ts';
import type { Random } from '../core/random.ts';
import { isBelow, normalise, type Scored, score } from '../core/score.ts';
import { isPlain, type Shape, type Shapes, type SolvedPart, withTightBoundaries } from '../elk/index.ts';
import { blemishesOf, isWrap, keepsOrder, rowsOf } from './blemishes.ts';
import { Moves } from './moves.ts';
import { type Blemishes, NEAR_OPTIMUM } from './prices.ts';
import { memberLayers, type Reference } from './reference.ts';
import { facing } from './sketch/grid.ts';
import { wiresOf } from './sketch/outline.ts';
import type { Ordering, Outline, Sketch, Sketcher } from './sketch/sketch.ts';

/** One layering of a part, with its predicted drawing. */
export interface Candidate {
  /** Nothing stands for ELK's own drawing, in whatever layers. */
  scored: Scored | undefined;
  /** The layer of each member, and 1 for each at which folded edges enter in front and leave behind. */
  layers: Int32Array;
  isOneWay: number[];
  sketch: Sketch;
  blemishes: Blemishes;
}

/** Makes the candidates of one part. `shapes` arguments give the members' current shapes. */
export class Candidates {
  /** ELK's own drawing, and whether it may be the result. */
  readonly stock: Candidate;
  readonly allowsStock: boolean;
  /** Layerings that are worth a look. */
  readonly pool: Candidate[] = [];
  private readonly outline: Outline;
  readonly ownShapes: Shape[];
  private readonly mayTurn: boolean[];
  private moves: Moves | undefined;
  private best: Candidate | undefined;

  constructor(
    readonly reference: Reference,
    readonly solved: SolvedPart,
    private readonly folds: Layering[],
    readonly shapes: Shapes,
    private readonly sketcher: Sketcher,
  ) {
    const { part, layers, geometry, layering } = reference;
    const { container, members } = part;
    const isBalanced = container.node.elk.text('alignment') === 'BALANCED';
    this.outline = { wires: wiresOf(part, shapes), spacing: shapes.spacing, isBalanced };
    this.mayTurn = members.map(
      (node) => !container.options.hostRoutesEdges && (isPlain(node) || node.children.length > 0),
    );
    const isOneWay = members.map(() => 0);
    this.ownShapes = members.map((node) => shapes.of(node));
    const sketch = sketcher.sketch(this.outline, layers, isOneWay, this.ownShapes, {
      across: geometry.across,
      firstSide: 0,
    });
    const blemishes = {
      ...blemishesOf(reference, layers, sketch, sketch),
      crossings: sketch.crossings,
      drifted: layering ? this.driftOf(score(solved.problem, layering).objective) : 0,
    };
    this.stock = { scored: undefined, layers, isOneWay, sketch, blemishes };
    this.allowsStock =
      reference.isAllowed && (!layering || this.turnsFewest(layering)) && keepsOrder(reference, layers, geometry);
  }

  /** The model's best layering. That is ELK's own drawing, if it has the same objective. */
  get optimum(): Candidate {
    const { chosen, problem } = this.solved;
    const { layering } = this.reference;
    const isElks = () => this.allowsStock && layering && !isBelow(chosen.objective, score(problem, layering).objective);
    this.best ??= isElks() ? this.stock : this.fresh(chosen, this.ownShapes);
    return this.best;
  }

  get isProofWanted(): boolean {
    return this.solved.solution.isProven && this.solved.part.container.options.effort === 'EXACT';
  }

  /** Sketches the model's best layering, and the most promising of its other layerings and the folds while `hasRoom`. */
  fillPool(hasRoom: () => boolean): void {
    const { chosen, solution } = this.solved;
    const others = [...this.folds, ...solution.alternatives.map(({ layers }) => layers)];
    const seen = new Set([chosen.layers.join()]);
    this.pool.push(this.optimum);
    // The best of each height go first, since the whole drawing may want another shape than the part by itself.
    const ofHeight: number[] = [];
    const ranked = others
      .flatMap((layering) => this.checked(layering) ?? [])
      .filter(({ layers }) => seen.size < seen.add(layers.join()).size)
      .sort((a, b) => a.objective - b.objective)
      .map((scored) => {
        ofHeight[scored.height] = (ofHeight[scored.height] ?? 0) + 1;
        return { scored, rank: ofHeight[scored.height] };
      });
    for (const { scored } of ranked.sort((a, b) => a.rank - b.rank))
      if (this.pool.length < 3 || hasRoom()) this.pool.push(this.fresh(scored, this.ownShapes));
  }

  /** A candidate near the given one: in other layers, or in another order. Nothing, if it came out invalid. */
  vary(from: Candidate, shapes: Shape[], random: Random): Candidate | undefined {
    const layering = from.scored?.layers ?? this.reference.layering;
    if (!layering) return undefined;
    this.moves ??= new Moves(this.solved.problem, random);
    this.sketcher.work += layering.length;
    const isReordered = random.next() < 0.2 && !this.reference.arrival;
    const scored = this.checked(isReordered ? layering : this.moves.vary(layering));
    if (!scored) return undefined;
    if (this.reference.arrival) return this.fresh(scored, shapes);
    const across = from.sketch.across.slice();
    if (isReordered) {
      // One member, and perhaps some of its neighbours, go anywhere.
      const v = random.below(across.length);
      const shift = random.next() * from.sketch.breadth * 1.2 - 0.1 * from.sketch.breadth - across[v];
      const grip = random.next();
      const group = new Set([v]);
      for (const u of group) {
        across[u] += shift;
        for (const { tail, head } of this.reference.touching[u])
          if (random.next() * group.size < 3 * grip) group.add(tail).add(head);
      }
    }
    return this.sketched(scored, shapes, { across, firstSide: random.next() < 0.5 ? 0 : 1 });
  }

  /** The layers of a like part's candidate, if they are valid here. */
  adopt({ scored }: Candidate, shapes: Shape[]): Candidate | undefined {
    if (!scored) return this.allowsStock ? this.stock : undefined;
    const own = scored.layers.length === this.solved.problem.vertices.length ? this.checked(scored.layers) : undefined;
    return own && this.fresh(own, shapes);
  }

  /** The same candidate, with members of other sizes. */
  reshaped(candidate: Candidate, shapes: Shape[]): Candidate {
    const { layers, isOneWay } = candidate;
    const sketch = this.sketcher.sketch(this.outline, layers, isOneWay, shapes, candidate.sketch);
    return { ...candidate, sketch, blemishes: this.judged(candidate.scored, layers, sketch) };
  }

  /** Rows start in their order, and within a row the members start in ELK's. */
  private fresh(scored: Scored, shapes: Shape[]): Candidate {
    const { geometry, arrival } = this.reference;
    if (arrival) return this.sketched(scored, shapes, { across: arrival.map((centre) => centre || 0), firstSide: 0 });
    const rows = rowsOf(this.reference, memberLayers(this.reference, scored.layers));
    const across = geometry.across.map((centre, v) => centre + rows[v] * 1e6);
    return this.sketched(scored, shapes, { across, firstSide: 0 });
  }

  private sketched(scored: Scored, shapes: Shape[], ordering: Ordering): Candidate {
    const layers = memberLayers(this.reference, scored.layers);
    const isOneWay = Array<number>(layers.length).fill(0);
    for (const link of this.reference.links) {
      if (!isWrap(link, layers)) continue;
      isOneWay[link.tail] = Number(this.mayTurn[link.tail]);
      isOneWay[link.head] = Number(this.mayTurn[link.head]);
    }
    const sketch = this.sketcher.sketch(this.outline, layers, isOneWay, shapes, ordering);
    return { scored, layers, isOneWay, sketch, blemishes: this.judged(scored, layers, sketch) };
  }

  private judged(scored: Scored | undefined, layers: Int32Array, sketch: Sketch): Blemishes {
    const blemishes = blemishesOf(this.reference, layers, sketch, this.stock.sketch);
    blemishes.changed = scored ? 1 : 0;
    blemishes.drifted = scored ? this.driftOf(scored.objective) : this.stock.blemishes.drifted;
    // A wrap that sets out away from its other end is as bad as a crossing.
    const { across, origin } = sketch;
    const detours = this.reference.links.filter(
      (link) =>
        isWrap(link, layers) &&
        this.mayTurn[link.tail] &&
        this.mayTurn[link.head] &&
        facing(across[link.head] - across[link.tail]) !== facing(origin[link.head] - origin[link.tail]),
    );
    blemishes.crossings = sketch.crossings + detours.length;
    return blemishes;
  }

  /** The part's share of the nodes without ports, if the layering is not near the bound although the best found is. */
  private driftOf(objective: number): number {
    const { solution } = this.solved;
    const { share, ported } = this.reference;
    const limit = solution.bound + NEAR_OPTIMUM * ZOOM_COST;
    return solution.scored.objective <= limit && objective > limit ? share ** 2 * (1 - ported) : 0;
  }

  private checked(layering: Layering): Scored | undefined {
    const { part, problem } = this.solved;
    const scored = normalise(problem, withTightBoundaries(part.skeleton, layering));
    return scored.valid && this.turnsFewest(scored.layers) ? scored : undefined;
  }

  /** Under `CYCLES_ONLY`, no drawing makes up for turning other edges than the model's best does. */
  private turnsFewest(layering: Layering): boolean {
    const { part, problem, chosen } = this.solved;
    if (part.container.options.reversals !== 'CYCLES_ONLY') return true;
    const cost = (layers: Layering) =>
      sumOf(problem.arcs, (arc) => (layers[arc.tail] > layers[arc.head] && !isOrder(arc) ? arc.reversalCost : 0));
    return score(problem, layering).valid && !isBelow(cost(chosen.layers) * (1 + 1e-9), cost(layering));
  }
}
