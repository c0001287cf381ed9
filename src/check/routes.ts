// Faults in the way that one edge takes.
import { type Edge, HUBS, isLaidOut, isLane, isLoop, isOrthogonal, routerOf } from '../elk/index.ts';
import {
  AXES,
  type Box,
  boundsOf,
  centreOf,
  distance,
  distanceTo,
  forNeighbours,
  from,
  grown,
  hasArea,
  lengthInside,
  type Point,
  segmentsOf,
  simplified,
} from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Fault } from './faults.ts';
import { holds, type Thing } from './places.ts';

/** A line may miss its end, or graze a box, by this many pixels. */
const SLACK = 1.5;

export function routeFaults(picture: Picture, things: Thing[], edges: Iterable<Edge> = picture.diagram.edges): Fault[] {
  const faults = [...edges].filter(isLaidOut).flatMap((edge): Fault[] => {
    if (!picture.lines.has(edge)) return [['unrouted', edge]];
    const isAskew = ([a, b]: Point[]) => Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) > 1;
    const isSlanted = isOrthogonal(routerOf(edge)) && segmentsOf(picture.lineOf(edge)).some(isAskew);
    return [...(isSlanted ? [['slanted', edge] as Fault] : []), ...endFaults(picture, edge)];
  });
  const pieces = [...edges].flatMap((edge) =>
    segmentsOf(picture.lineOf(edge)).map((ends) => ({ ends, edge, box: boundsOf(ends) })),
  );
  forNeighbours<Thing | (typeof pieces)[number]>([...pieces, ...things], SLACK, (a, b) => {
    const [piece, thing] = 'ends' in a ? [a, b] : [b, a];
    if (!('ends' in piece) || 'ends' in thing) return;
    const box = grown(thing.box, thing.kind === 'port' ? SLACK : -SLACK);
    const kind = hasArea(box) && lengthInside(piece.ends, box) > 0 && strikeOf(piece.edge, thing);
    if (kind) faults.push([kind, piece.edge, thing.owner]);
  });
  return faults;
}

function strikeOf(edge: Edge, { kind, owner, node }: Thing): Fault[0] | undefined {
  const ends = [edge.source, edge.target];
  if (kind === 'title') return 'throughTitle';
  if (kind === 'label') return owner === edge ? undefined : 'throughLabel';
  if (kind === 'port') return ends.some(({ port }) => port === owner) ? undefined : 'overPort';
  if (!node || isLane(node) || ends.some((end) => holds(node, end.node))) return undefined;
  return node.children.length > 0 ? 'throughGroup' : 'throughNode';
}

function* endFaults(picture: Picture, edge: Edge): Generator<Fault> {
  const { style } = picture;
  for (const hub of HUBS) {
    const { node, port } = edge[hub];
    const [end, bend] = simplified(from(hub, picture.lineOf(edge)));
    const isNear = (box: Box) => distanceTo(box, end) <= SLACK;
    const box = picture.boxOf(port ?? node);
    const core = grown(box, -2 * SLACK - 0.1);
    if (!isNear(box) || (!port && hasArea(core) && isNear(core))) yield ['endOff', edge, port ?? node];
    const offCentre = Math.min(...AXES.map((axis) => Math.abs(end[axis] - centreOf(box)[axis])));
    if (style.isTipped(node) && !isLoop(edge) && offCentre > SLACK) yield ['offTip', edge, node];
    const marker = style.markerAt(edge, hub);
    if (marker === 0) continue;
    if (distance(end, bend) < marker - 1) yield ['bendInMarker', edge, node];
    const shares = (other: Edge) =>
      other !== edge &&
      picture.lines.has(other) &&
      HUBS.some((own) => style.hasHead(other, own) && distance(from(own, picture.lineOf(other))[0], end) < 2);
    const other = node.edges.find(shares);
    if (other) yield [style.isTipped(node) ? 'sharedTip' : 'sharedMarker', edge, other];
  }
}
