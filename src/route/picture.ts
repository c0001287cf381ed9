import {
  type Diagram,
  type Edge,
  type Element,
  hasSplines,
  type Json,
  lineageOf,
  type Node,
  numberOf,
  pointsOf,
  routerOf,
  sizeOf,
} from '../elk/index.ts';
import { fromSpline, toSpline } from './curves.ts';
import { type Box, type Line, type Point, simplified } from './geometry.ts';

/** A drawing in the root's coordinates. It reads and writes the drawn JSON, in which all is relative. */
export class Picture {
  constructor(
    readonly diagram: Diagram,
    readonly of: (element: Json) => Json,
  ) {}

  boxOf(node: Node): Box {
    const box = { x: 0, y: 0, ...sizeOf(this.of(node.json)) };
    for (const { json } of lineageOf(node).slice(0, -1)) {
      box.x += numberOf(this.of(json).x);
      box.y += numberOf(this.of(json).y);
    }
    return box;
  }

  /** The box of a port or a label, whose coordinates begin at `origin`. */
  boxAt(origin: Point, { json }: Element): Box {
    const drawn = this.of(json);
    return { x: origin.x + numberOf(drawn.x), y: origin.y + numberOf(drawn.y), ...sizeOf(drawn) };
  }

  moveTo(origin: Point, { json }: Element, { x, y }: Point): void {
    Object.assign(this.of(json), { x: x - origin.x, y: y - origin.y });
  }

  /** Where the coordinates of an edge and its labels begin. */
  frameOf(edge: Edge): Point {
    return this.boxOf(routerOf(edge));
  }

  /** The points of an edge's route. Those of a spline are its control points. */
  pointsOf(edge: Edge): Line {
    return this.pointsIn(routerOf(edge), this.of(edge.json));
  }

  /** Where an edge runs. It is empty if the edge has no route. */
  lineOf(edge: Edge): Line {
    return this.lineIn(routerOf(edge), this.of(edge.json));
  }

  /** The same for any drawn edge that `parent` has routed. */
  lineIn(parent: Node, drawn: Json): Line {
    const points = this.pointsIn(parent, drawn);
    return hasSplines(parent) ? fromSpline(points) : points;
  }

  /** Gives an edge a route as ELK would write it. */
  setLine(edge: Edge, line: Line): void {
    const [parent, frame] = [routerOf(edge), this.frameOf(edge)];
    const plain = simplified(line);
    const points = (hasSplines(parent) ? toSpline(plain) : plain).map(({ x, y }) => ({
      x: x - frame.x,
      y: y - frame.y,
    }));
    const [incomingShape, outgoingShape] = [edge.source, edge.target].map(({ node, port }) => (port ?? node).id);
    const section = {
      id: `${edge.id}_s0`,
      startPoint: points[0],
      endPoint: points[points.length - 1],
      ...(points.length > 2 && { bendPoints: points.slice(1, -1) }),
      incomingShape,
      outgoingShape,
    };
    Object.assign(this.of(edge.json), { sections: [section], container: parent.id });
  }

  private pointsIn(parent: Node, drawn: Json): Line {
    const origin = this.boxOf(parent);
    return pointsOf(drawn).map(({ x, y }) => ({ x: origin.x + numberOf(x), y: origin.y + numberOf(y) }));
  }
}
