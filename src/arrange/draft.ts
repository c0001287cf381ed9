import {
  type CompactOptions,
  type Diagram,
  type Drawing,
  type Edge,
  type Element,
  forgetRoute,
  idMaker,
  type Json,
  LISTS,
  type Link,
  type Node,
  pairUp,
  plainCopy,
  setOption,
  writeGeometry,
} from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';

/** Completes the picture of the caller's diagram. `drawn` gives what ELK made of an element of the draft. */
export type Restore = (picture: Picture, drawn: (element: Json) => Json) => void;

/** The rules that an arrangement adds to the caller's, for each element of its draft. With `isPool`, it holds the members of a pool, whose layers are solved later. */
export type Needs = Map<Json, CompactOptions & { isPool?: boolean }>;

/** A copy of the diagram, rewritten so that plain layers give an arrangement, and what undoes that in its drawing. */
export class Draft {
  readonly twins: Map<Json, Json>;
  readonly needs: Needs = new Map();
  readonly restores: Restore[] = [];
  /** The edges that the router draws, or may draw better. */
  readonly routed = new Set<Edge>();
  /** The links within a layer, whose ends should be neighbours. */
  readonly levelLinks: Link[] = [];
  /** The edges whose routes are part of a pattern, and keep their shape. */
  readonly patterned = new Set<Edge>();
  /** The element that takes the layer of each node that was removed. */
  readonly standIns = new Map<Node, Json>();
  private readonly json: Json;
  private readonly removed = new Set<Json>();
  private readonly newId: () => string;

  constructor(readonly diagram: Diagram) {
    this.json = plainCopy(diagram.json);
    this.twins = pairUp(diagram.json, this.json);
    this.newId = idMaker('compact-part', this.twins);
  }

  twinOf({ json }: Element): Json {
    return this.twins.get(json) as Json;
  }

  has(element: Element): boolean {
    return !this.removed.has(this.twinOf(element));
  }

  remove(element: Element): void {
    this.removed.add(this.twinOf(element));
  }

  add(owner: Json, list: (typeof LISTS)[number], fields: Json): Json {
    const json = { id: this.newId(), ...fields };
    if (!Array.isArray(owner[list])) owner[list] = [];
    owner[list].push(json);
    return json;
  }

  /** Gives an edge other ends. With `isSwapped`, `from` is on the side of its target. */
  connect(edge: Edge, from: Json, to: Json, isSwapped: boolean): void {
    const twin = this.twinOf(edge);
    forgetRoute(twin);
    for (const field of ['source', 'target', 'sourcePort', 'targetPort']) delete twin[field];
    Object.assign(twin, { sources: [from.id], targets: [to.id] });
    if (!isSwapped) return;
    for (const label of edge.labels)
      if (label.end) setOption(this.twinOf(label), 'labelPlacement', label.end === edge.source ? 'HEAD' : 'TAIL');
  }

  /** The graph to lay out. */
  close(): Json {
    for (const twin of this.twins.values()) {
      for (const list of LISTS)
        if (Array.isArray(twin[list])) twin[list] = twin[list].filter((item) => !this.removed.has(item));
    }
    return this.json;
  }

  /** A drawing of the draft as one of the caller's diagram, but for what `restores` add. */
  undo(drawing: Drawing, drawn: (element: Json) => Json | undefined): Drawing {
    const root = plainCopy(this.diagram.json);
    const pairs = pairUp(this.diagram.json, root);
    const of = (element: Json) => pairs.get(element) as Json;
    for (const [element, twin] of this.twins) {
      const placed = drawn(twin);
      if (placed) writeGeometry(copyRoute(placed), of(element));
      else for (const field of ['x', 'y', 'sections']) delete of(element)[field];
    }
    return { ...drawing, root, of };
  }
}

const copyRoute = (json: Json): Json =>
  json.sections
    ? { ...json, ...JSON.parse(JSON.stringify({ sections: json.sections, junctionPoints: json.junctionPoints })) }
    : json;
