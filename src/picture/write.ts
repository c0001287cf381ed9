import { type Edge, type Element, hasSplines, type Json, listOf, pointsOf, routerOf, sizeOf } from '../elk/index.ts';
import { toSpline } from './curves.ts';
import { distance, type Line, moved, NEAR, type Point, shiftBetween, simplified } from './geometry.ts';
import { junctionsOf } from './junctions.ts';
import { fittingsOf, type Picture } from './picture.ts';

/** Gives the JSON to write to, for each element of the diagram. */
type Twins = (element: Json) => Json;

/** Settling leaves noise in the last digits. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

const within = (origin: Point, { x, y }: Point): Point => ({ x: rounded(x - origin.x), y: rounded(y - origin.y) });

/** Writes a picture into ELK JSON, as ELK would. */
export function writePicture(picture: Picture, drawn: Twins): void {
  for (const node of picture.diagram.nodes) {
    place(picture, node, node.parent, drawn);
    for (const [fitting, owner] of fittingsOf(node)) place(picture, fitting, owner, drawn);
  }
  writeEdges(picture, [...picture.lines.keys()], drawn);
}

function place(picture: Picture, element: Element, owner: Element | undefined, drawn: Twins): void {
  const [box, json] = [picture.boxes.get(element), drawn(element.json)];
  if (!box) return;
  if (owner) Object.assign(json, within(picture.boxOf(owner), box));
  for (const side of ['width', 'height'] as const)
    if (json[side] === undefined || sizeOf(json)[side] !== box[side]) json[side] = rounded(box[side]);
}

export function writeEdges(picture: Picture, edges: Edge[], drawn: Twins): void {
  const ends = new Set(edges.flatMap(({ source, target }) => [source.node, target.node]));
  const junctions = junctionsOf(picture, new Set([...ends].flatMap((node) => node.edges)));
  for (const edge of edges) {
    const [line, parent, json] = [picture.lineOf(edge), routerOf(edge), drawn(edge.json)];
    const relative = (point: Point) => within(picture.boxOf(parent), point);
    const shift = shiftOf(picture.lineIn(parent, json), line);
    if (shift) {
      for (const point of [...pointsOf(json), ...listOf(json.junctionPoints as Json[])] as Point[])
        Object.assign(point, { x: rounded(point.x + shift.x), y: rounded(point.y + shift.y) });
    } else {
      const points = hasSplines(parent) ? toSpline(simplified(line)) : simplified(line);
      Object.assign(json, { sections: [sectionOf(edge, points.map(relative))], container: parent.id });
    }
    if (json.container !== undefined) json.container = parent.id;
    const own = junctions.get(edge)?.map(relative);
    if (own || !shift) json.junctionPoints = own?.length ? own : undefined;
    for (const label of edge.labels) place(picture, label, parent, drawn);
  }
}

/** How far a line has moved, if it has kept its shape. A spline of ELK's then stays the curve that it is. */
function shiftOf(before: Line, after: Line): Point | undefined {
  if (before.length !== after.length) return undefined;
  const shift = shiftBetween(before[0], after[0]);
  return before.every((point, i) => distance(moved(point, shift), after[i]) < NEAR / 100) ? shift : undefined;
}

function sectionOf({ id, source, target }: Edge, points: Line) {
  return {
    id: `${id}_s0`,
    startPoint: points[0],
    endPoint: points[points.length - 1],
    ...(points.length > 2 && { bendPoints: points.slice(1, -1) }),
    incomingShape: (source.port ?? source.node).id,
    outgoingShape: (target.port ?? target.node).id,
  };
}
