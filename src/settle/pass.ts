import type { Edge, Element, Node } from '../elk/index.ts';
import { type Axis, type Box, endOf, flowAxisOf, OTHER, SIZE } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { CRAMPED, PRICES } from './prices.ts';
import { type Cost, following, midway, type Place, Program } from './program.ts';

/** Where something begins and ends along the axis. */
export interface Span {
  low: Place;
  high: Place;
}

/** Something that others must keep clear of. A wall is one border of a group, and a track holds pieces of edges. */
export interface Body extends Span {
  kind: 'node' | 'port' | 'label' | 'wall' | 'track';
  box: Box;
  /** The parent whose spacings hold round it. */
  home: Node;
  /** The node that it is or belongs to, and the edges. */
  node?: Node;
  edges?: Edge[];
  /** Of a track: the nodes at which it ends, and the tracks that a step sideways leads to. */
  ends?: Node[];
  steps?: Set<Body>;
}

export const middleOf = ({ low, high }: Span): Place => midway(low, high);

/** The program that chooses all coordinates of a picture along one axis. */
export class Pass {
  readonly program = new Program();
  readonly across: Axis;
  readonly bodies: Body[] = [];
  readonly spans = new Map<Element, Span>();
  readonly points = new Map<Edge, Place[]>();

  constructor(
    readonly picture: Picture,
    readonly axis: Axis,
  ) {
    this.across = OTHER[axis];
  }

  spanOf(element: Element): Span {
    return this.spans.get(element) as Span;
  }

  runsWithFlow(parent: Node): boolean {
    return flowAxisOf(this.picture.directionIn(parent)) === this.axis;
  }

  /** Gives an element of fixed size its span. It moves with `anchor`, or else freely. */
  place(element: Element, anchor?: Place): Span {
    const box = this.picture.boxOf(element);
    const low = anchor ? following(anchor, box[this.axis]) : this.program.variable(box[this.axis]);
    const span = { low, high: following(low, endOf(box, this.axis)) };
    this.spans.set(element, span);
    return span;
  }

  /** Prices the room from one place to another. */
  keepApart(from: Place, to: Place, least: number, wish: number): Cost {
    return this.program
      .distance(from, to)
      .atLeast(least)
      .costsBelow(wish, PRICES.near)
      .costsBelow(Math.max(CRAMPED * wish, Math.min(wish, 10)), PRICES.cramped);
  }

  /** Solves the program, and moves the picture. */
  apply(mustStop: () => boolean): void {
    const { program, picture, axis } = this;
    program.solve(mustStop);
    const solved = (place: Place) => program.solvedFor(place);
    for (const [element, { low, high }] of this.spans) {
      const box = { ...picture.boxOf(element), [axis]: solved(low) };
      if (low.variables !== high.variables) box[SIZE[axis]] = solved(high) - box[axis];
      picture.boxes.set(element, box);
    }
    for (const [edge, places] of this.points)
      picture.lines.set(
        edge,
        picture.lineOf(edge).map((point, i) => ({ ...point, [axis]: solved(places[i]) })),
      );
  }
}
