import { kindOf } from '../arrange/directions.ts';
import { clamp, groupBy } from '../core/lists.ts';
import {
  aspectRatioOf,
  type Container,
  DEFAULT_ASPECT_RATIO,
  type Node,
  packedSize,
  type Shape,
  type Size,
  sizeOf,
  toSize,
} from '../elk/index.ts';
import type { Candidate, Candidates } from './candidates.ts';
import { addBlemishes, type Blemishes, legibility, NO_BLEMISHES, priceOf, type Scale } from './prices.ts';
import type { Sketcher } from './sketch/sketch.ts';
import type { Stock } from './stock.ts';

/** One candidate for each part, and what is predicted of the whole drawing. */
export interface Selection {
  candidates: Candidate[];
  /** The size of each container, by its index in the assembly. */
  sizes: Size[];
  blemishes: Blemishes;
  /** Legibility, less the price of the blemishes. */
  worth: number;
}

interface Box {
  container: Container;
  /** The indices of its parts, and of the part that holds it. */
  parts: number[];
  outer: number | undefined;
  /** Its size in ELK's drawing, and what the sketches make of that. */
  real: Size;
  sketched: Size;
}

/** How sharply the larger of width and height decides the predicted zoom. Below infinity, shrinking either counts. */
const SHARPNESS = 12;
/** The share by which a predicted zoom may be off. */
const DOUBT = 0.05;

/** Predicts the whole drawing from the sketches of its parts. */
export class Assembly {
  /** ELK's own drawing. */
  readonly stock: Selection;
  /** The same, with the model's best for the parts in which ELK breaks a rule. */
  readonly allowed: Selection;
  readonly boxes: Box[];
  /** For each part, the others that are all of a like group. */
  readonly likes: number[][];
  private readonly boxOf: Map<Node, number>;
  /** For each part, whether a member of it is a box. */
  private readonly isNested: boolean[];
  private readonly scale: Scale;
  private readonly unseen: number;

  /** Children's parts come before their parents'. */
  constructor(
    readonly parts: readonly Candidates[],
    readonly whole: Stock,
    readonly sketcher: Sketcher,
  ) {
    const partOf = new Map(parts.flatMap(({ reference }, i) => reference.part.members.map((node) => [node, i])));
    const candidates = parts.map(({ stock }) => stock);
    this.boxes = [...groupBy(parts.keys(), (i) => parts[i].reference.part.container)].map(([container, own]) => ({
      container,
      parts: own,
      outer: partOf.get(container.node),
      real: sizeOf(whole.drawn(container.node.json)),
      sketched: this.packed(container, own, candidates),
    }));
    this.boxOf = new Map(this.boxes.map(({ container }, i) => [container.node, i]));
    this.isNested = parts.map(({ reference }) => reference.part.members.some((node) => this.boxOf.has(node)));
    this.likes = parts.map(() => []);
    const groups = this.boxes.filter(({ container, parts: own }) => own.length === 1 && container.links.length > 0);
    for (const kind of groupBy(groups, ({ container }) => kindOf(container)).values())
      for (const box of kind) this.likes[box.parts[0]] = kind.flatMap((other) => (other === box ? [] : other.parts));
    const blemishes = candidates.reduce((sum, each) => addBlemishes(sum, each.blemishes), { ...NO_BLEMISHES });
    // Sketches miss the crossings at the borders of parents, and count those of a bundle one by one.
    this.unseen = Math.max(0, whole.crossings - blemishes.crossings);
    this.scale = { ...whole, crossings: blemishes.crossings + this.unseen };
    this.stock = { candidates, sizes: this.boxes.map(({ real }) => real), blemishes, worth: 0 };
    this.stock.worth = this.worthOf(this.stock);
    const ruled = parts.flatMap((part, i) => (part.allowsStock ? [] : [[i, part.optimum] as const]));
    this.allowed = this.with(this.stock, new Map(ruled));
  }

  /** The shapes of a part's members in a selection. */
  shapesOf({ sizes }: Selection, part: number): Shape[] {
    const { reference, shapes, ownShapes } = this.parts[part];
    if (!this.isNested[part]) return ownShapes;
    return reference.part.members.map((node) => shapes.of(node, sizes[this.boxOf.get(node) ?? -1]));
  }

  /** The selection with other candidates for some parts. */
  with(from: Selection, changes: Map<number, Candidate>): Selection {
    const stale = new Set([...changes.keys()].filter((part) => changes.get(part) !== from.candidates[part]));
    if (stale.size === 0) return from;
    const candidates = from.candidates.slice();
    const next = { candidates, sizes: from.sizes.slice(), blemishes: { ...from.blemishes }, worth: 0 };
    this.boxes.forEach(({ container, parts, outer, real, sketched }, b) => {
      if (!parts.some((part) => stale.has(part))) return;
      for (const part of parts.filter((each) => stale.has(each))) {
        const wanted = changes.get(part) ?? candidates[part];
        addBlemishes(next.blemishes, candidates[part].blemishes, -1);
        candidates[part] = this.isNested[part] ? this.parts[part].reshaped(wanted, this.shapesOf(next, part)) : wanted;
        addBlemishes(next.blemishes, candidates[part].blemishes);
      }
      const size = this.packed(container, parts, candidates);
      const isElks = parts.every((part) => !candidates[part].scored);
      next.sizes[b] = isElks
        ? { width: size.width + real.width - sketched.width, height: size.height + real.height - sketched.height }
        : size;
      if (outer !== undefined) stale.add(outer);
    });
    const isUnlike = (part: number, other?: number) =>
      other !== undefined &&
      (candidates[part].scored ?? candidates[other].scored) &&
      candidates[part].layers.some((layer, v) => layer !== candidates[other].layers[v]);
    next.blemishes.unlike = this.likes.filter(([other], part) => isUnlike(part, other)).length;
    this.sketcher.work += 2 * this.parts.length;
    next.worth = this.worthOf(next);
    return next;
  }

  private packed(container: Container, parts: number[], candidates: Candidate[]): Size {
    const { direction, node } = container;
    const { spacing } = this.parts[parts[0]].shapes;
    const sizes = parts.map((part) => toSize(candidates[part].sketch, direction));
    const ratio = () => aspectRatioOf(node.elk) ?? DEFAULT_ASPECT_RATIO;
    const inner = sizes.length === 1 ? sizes[0] : packedSize(sizes, ratio(), spacing.components);
    return { width: inner.width + spacing.padding.width, height: inner.height + spacing.padding.height };
  }

  private worthOf({ sizes, blemishes }: Selection): number {
    const { pane, size, zoom: before, ceiling, minZoom } = this.whole;
    // The prediction is scaled so that it is right for ELK's own drawing.
    const exact = Math.min(pane.width / size.width, pane.height / size.height);
    const zoom = Math.min(ceiling, (exact * this.zoomOf(sizes)) / this.zoomOf(this.stock.sizes) || before);
    const whole = { ...blemishes };
    whole.crossings += this.unseen;
    const doubt: [number, number] = [clamp(before, (1 - DOUBT) * minZoom, minZoom), (1 + DOUBT) * minZoom];
    return legibility(zoom, minZoom, doubt) - priceOf(whole, this.scale);
  }

  private zoomOf(sizes: Size[]): number {
    const { pane, size } = this.whole;
    // Inside a parent that is not fitted, the whole is taken to grow and shrink as its contents do.
    const side = (key: keyof Size) => {
      let [sum, largest] = [size[key], 0];
      this.boxes.forEach(({ outer, real }, b) => {
        if (outer !== undefined) return;
        sum += sizes[b][key] - real[key];
        largest = Math.max(largest, sizes[b][key]);
      });
      return (Math.max(sum, largest) / pane[key]) ** SHARPNESS;
    };
    return (side('width') + side('height')) ** (-1 / SHARPNESS);
  }
}
