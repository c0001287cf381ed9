import { sumOf } from '../core/lists.ts';
import { type Size, toExtent, toSize } from '../elk/direction.ts';
import { aspectRatioOf, type Container, DEFAULT_ASPECT_RATIO } from '../elk/read/containers.ts';
import type { Node } from '../elk/read/diagram.ts';
import type { Candidate, Pool } from './candidates.ts';
import { flawOf, type Looks } from './merit.ts';
import { packedSize } from './pack.ts';
import type { Shape, Shapes } from './sketch/shapes.ts';

/** One candidate for each part, and an aspect ratio for each container that packs several. */
export interface Selection {
  candidates: Map<Pool, Candidate>;
  packings: Map<Container, number>;
}

interface Box {
  shapes: Shapes;
  pools: Pool[];
  size: Size;
}

/** A change of one choice. It returns the change that takes it back. */
type Change = { container: Container; apply(): Change };

const PACKINGS = [0.3, 0.5, 0.7, 0.9, 1.1, 1.3, 1.6, 2, 2.6, 3.5];

/**
 * Predicts the whole drawing from the sketches of its parts, and changes one choice at a time while that makes the
 * whole better. A container whose parent is not in the assembly is judged by its own viewport.
 */
export class Assembly {
  private readonly candidates = new Map<Pool, Candidate>();
  private readonly packings = new Map<Container, number>();
  private readonly boxes = new Map<Node, Box>();
  private readonly poolOf = new Map<Node, Pool>();
  private readonly sizes = new Map<Pool, Size>();
  private crossings = 0;
  private price = 0;
  /** Counts the members of every sketch that is measured. */
  work = 0;

  constructor(private readonly crossingPrice: number) {}

  /** A member's shape under the current choices. */
  shapeOf(shapes: Shapes, node: Node): Shape {
    return shapes.of(node, this.boxes.get(node)?.size);
  }

  /** Adds a container, after its children, and makes the choices that suit it by itself. */
  add(shapes: Shapes, pools: Pool[], budget: number): void {
    const { container } = shapes;
    this.boxes.set(container.node, { shapes, pools, size: { width: 0, height: 0 } });
    if (pools.length > 1) this.packings.set(container, aspectRatioOf(container.node.elk) ?? DEFAULT_ASPECT_RATIO);
    for (const pool of pools) {
      for (const member of pool.solved.part.members) this.poolOf.set(member, pool);
      this.choose(pool, pool.candidates[0]);
    }
    this.repack(container);
    this.descend(this.changesIn(container), budget);
  }

  /** Revisits every choice in view of the whole. */
  settle(budget: number): void {
    if (this.boxes.size > 1) this.descend(this.allChanges(), budget);
  }

  /** Chooses a candidate, and returns the flaw of the whole with it. */
  adopt(pool: Pool, candidate: Candidate): number {
    const { container } = pool.solved.part;
    this.choose(pool, candidate);
    this.repack(container);
    return this.flaw(container);
  }

  get selection(): Selection {
    return { candidates: new Map(this.candidates), packings: new Map(this.packings) };
  }

  /** The selections one change away from the current one, the most promising first. */
  neighbours(count: number, budget: number): Selection[] {
    const end = this.work + budget;
    const rated: { change: Change; gain: number; isVisible: boolean }[] = [];
    for (const change of this.allChanges()) {
      if (this.work > end) break;
      const [before, top] = [this.flaw(change.container), this.looks(change.container).size];
      const undo = change.apply();
      const { width, height } = this.looks(change.container).size;
      rated.push({
        change,
        gain: before - this.flaw(change.container),
        isVisible: width !== top.width || height !== top.height,
      });
      undo.apply();
    }
    // A change that leaves the whole size alone would spend a trial on nearly the same drawing.
    const best = rated.filter(({ isVisible }) => isVisible).sort((a, b) => b.gain - a.gain);
    return best.slice(0, count).map(({ change }) => {
      const undo = change.apply();
      const { selection } = this;
      undo.apply();
      return selection;
    });
  }

  private descend(changes: Change[], budget: number): void {
    const end = this.work + budget;
    for (let pass = 0, improved = true; improved && pass < 3; pass++) {
      improved = false;
      for (const change of changes) {
        if (this.work > end) return;
        const before = this.flaw(change.container);
        const undo = change.apply();
        if (this.flaw(change.container) < before - 1e-9) improved = true;
        else undo.apply();
      }
    }
  }

  private allChanges(): Change[] {
    return [...this.boxes.values()].reverse().flatMap(({ shapes }) => this.changesIn(shapes.container));
  }

  private changesIn(container: Container): Change[] {
    const toCandidate = (pool: Pool, candidate: Candidate): Change => ({
      container,
      apply: () => {
        const undo = toCandidate(pool, this.candidates.get(pool) as Candidate);
        this.adopt(pool, candidate);
        return undo;
      },
    });
    const toPacking = (packing: number): Change => ({
      container,
      apply: () => {
        const undo = toPacking(this.packings.get(container) as number);
        this.packings.set(container, packing);
        this.repack(container);
        return undo;
      },
    });
    const { pools } = this.boxes.get(container.node) as Box;
    const open = pools.filter(({ candidates }) => candidates.length > 1);
    const layerings = open.flatMap((pool) => pool.candidates.map((candidate) => toCandidate(pool, candidate)));
    return pools.length > 1 ? [...PACKINGS.map(toPacking), ...layerings] : layerings;
  }

  private choose(pool: Pool, candidate: Candidate): void {
    const before = this.candidates.get(pool);
    this.crossings += candidate.sketch.crossings - (before?.sketch.crossings ?? 0);
    this.price += candidate.price - (before?.price ?? 0);
    this.candidates.set(pool, candidate);
    const { container, members } = pool.solved.part;
    const { shapes } = this.boxes.get(container.node) as Box;
    this.sizes.set(
      pool,
      toSize(candidate.sketch.measure(members.map((node) => this.shapeOf(shapes, node))), container.direction),
    );
    this.work += members.length;
  }

  /** Works out a container's size from its parts, and then that of each container around it. */
  private repack({ node, exits, direction }: Container): void {
    const box = this.boxes.get(node) as Box;
    const { container, spacing } = box.shapes;
    const sizes = box.pools.map((pool) => this.sizes.get(pool) as Size);
    const inner = toExtent(packedSize(sizes, this.packings.get(container) ?? 1, spacing.components), direction);
    const { width, height } = toSize(
      { ...inner, depth: inner.depth + (exits.length > 0 ? spacing.nodeNodeBetweenLayers : 0) },
      direction,
    );
    const size = { width: width + spacing.padding.width, height: height + spacing.padding.height };
    const isSame = size.width === box.size.width && size.height === box.size.height;
    box.size = size;
    this.work += sizes.length;
    const outer = this.poolOf.get(node);
    if (!outer || isSame) return;
    this.choose(outer, this.candidates.get(outer) as Candidate);
    this.repack(outer.solved.part.container);
  }

  private topOf(container: Container): Container {
    let top = container;
    while (top.parent && this.poolOf.has(top.node)) top = top.parent;
    return top;
  }

  private looks(container: Container): Looks {
    const { size } = this.boxes.get(this.topOf(container).node) as Box;
    return { size, crossings: this.crossings, price: this.price };
  }

  private flaw(container: Container): number {
    return flawOf(this.looks(container), this.topOf(container).viewport, this.crossingPrice);
  }
}

export const priceOfSelection = ({ candidates }: Selection): number => sumOf(candidates.values(), ({ price }) => price);
