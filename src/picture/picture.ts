import {
  type Diagram,
  type Direction,
  type Edge,
  type Element,
  hasSplines,
  type Json,
  type Node,
  numberOf,
  pointsOf,
  poolOr,
  routerOf,
  type Size,
  sizeOf,
} from '../elk/index.ts';
import { fromSpline } from './curves.ts';
import { type Box, type Line, moved, ORIGIN, type Point } from './geometry.ts';
import type { Style } from './style.ts';

/** A drawing in the root's coordinates. Boxes and lines are replaced and never changed, so copies share them. */
export class Picture {
  constructor(
    readonly diagram: Diagram,
    readonly style: Style,
    /** The direction in which each parent flows. */
    readonly directions: Map<Node, Direction>,
    /** The edges that lead back to the start of another row. */
    readonly wraps = new Set<Edge>(),
    /** Of nodes, ports and labels. An edge label that has no place yet is missing. */
    readonly boxes = new Map<Element, Box>(),
    /** An edge that has no route is missing. Straight pieces stand in for a spline. */
    readonly lines = new Map<Edge, Line>(),
  ) {}

  /** Takes in ELK JSON, in which all is relative. `drawn` gives the twin of each element of the diagram. */
  read(drawn: (element: Json) => Json): this {
    const place = (element: Element, origin: Point) => {
      const json = drawn(element.json);
      this.boxes.set(element, moved({ x: numberOf(json.x), y: numberOf(json.y), ...sizeOf(json) }, origin));
    };
    for (const node of this.diagram.nodes) {
      if (node.parent) place(node, this.boxOf(node.parent));
      else this.boxes.set(node, { ...ORIGIN, ...sizeOf(drawn(node.json)) });
      for (const [fitting, owner] of fittingsOf(node)) place(fitting, this.boxOf(owner));
    }
    for (const edge of this.diagram.edges) {
      const line = this.lineIn(routerOf(edge), drawn(edge.json));
      if (line.length < 2) continue;
      this.lines.set(edge, line);
      for (const label of edge.labels) if (drawn(label.json).x !== undefined) place(label, this.boxOf(routerOf(edge)));
    }
    return this;
  }

  copy(): Picture {
    return new Picture(this.diagram, this.style, this.directions, this.wraps, new Map(this.boxes), new Map(this.lines));
  }

  get size(): Size {
    const { width, height } = this.boxOf(this.diagram.nodes[0]);
    return { width, height };
  }

  boxOf(element: Element): Box {
    return this.boxes.get(element) as Box;
  }

  lineOf(edge: Edge): Line {
    return this.lines.get(edge) ?? [];
  }

  /** The boxes of those of an edge's labels that have a place. */
  labelsOf(edge: Edge): Box[] {
    return edge.labels.flatMap((label) => this.boxes.get(label) ?? []);
  }

  /** Takes an edge's route away, and the places of its labels. */
  unroute(edge: Edge): void {
    this.lines.delete(edge);
    for (const label of edge.labels) this.boxes.delete(label);
  }

  /** Puts what `boxesOf` gave at another corner. */
  put(boxes: Map<Element, Box>, corner: Point): void {
    for (const [element, box] of boxes) this.boxes.set(element, moved(box, corner));
  }

  directionIn(parent: Node): Direction {
    return this.directions.get(poolOr(parent)) ?? 'RIGHT';
  }

  /** The route of any drawn edge whose coordinates begin at the corner of `parent`. */
  lineIn(parent: Node, drawn: Json): Line {
    const points = pointsOf(drawn).map(({ x, y }) => moved({ x: numberOf(x), y: numberOf(y) }, this.boxOf(parent)));
    return hasSplines(parent) ? fromSpline(points) : points;
  }
}

/** The labels and ports of a node, and the labels of those ports, each with what holds it. */
export function fittingsOf(node: Node): Map<Element, Element> {
  const fittings = new Map<Element, Element>();
  for (const element of [...node.labels, ...node.ports]) fittings.set(element, node);
  for (const port of node.ports) for (const label of port.labels) fittings.set(label, port);
  return fittings;
}

/** The boxes of a leaf and its fittings, from its own corner. */
export function boxesOf(picture: Picture, leaf: Node): Map<Element, Box> {
  const { x, y } = picture.boxOf(leaf);
  return new Map(
    [leaf, ...fittingsOf(leaf).keys()].map((element) => [element, moved(picture.boxOf(element), { x: -x, y: -y })]),
  );
}
