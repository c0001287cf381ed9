// A picture as the router sees it when it routes one edge.
import {
  type Direction,
  type Edge,
  type Element,
  type Hub,
  isLane,
  isLoop,
  isPool,
  lineageOf,
  type Node,
  routerOf,
  sizeOf,
} from '../elk/index.ts';
import {
  type Box,
  boundsOf,
  centreOf,
  contains,
  flowAxisOf,
  grown,
  hasArea,
  OPPOSITE,
  SIDES,
  type Side,
  sideAt,
} from '../picture/geometry.ts';
import { fittingsOf, type Picture } from '../picture/picture.ts';
import type { Label } from './labels.ts';
import type { Request, Terminal } from './router.ts';
import type { Scene } from './zones.ts';

/** The side at which the flow enters a node. */
const ENTRY: Record<Direction, Side> = { RIGHT: 'left', LEFT: 'right', DOWN: 'top', UP: 'bottom' };

/** The tolls for leaving a node at a flank, for arriving at one, for either in a lane, and for meeting a node against the flow. */
export const SIDE_TOLLS = { source: 25, target: 70, inLane: 0, against: 400 };

/** Where the spacings are less, a route still tries to keep this many pixels from all else. */
const LEAST_ROOM = 10;

export function requestFor(picture: Picture, edge: Edge): Request {
  const labels = edge.labels.map(({ json, elk, end }): Label => {
    const at = end ? Number(end === edge.target) : 0.5;
    return { ...sizeOf(json), at, isInline: !end && elk.flag('inlineLabel') === true };
  });
  return {
    source: terminalOf(picture, edge, 'source'),
    target: terminalOf(picture, edge, 'target'),
    labels,
    present: picture.lines.get(edge),
  };
}

/** `without` are edges whose present routes do not count. */
export function sceneFor(picture: Picture, edge: Edge, without?: Set<Edge>): Scene {
  const { source, target } = edge;
  const { style } = picture;
  const parent = routerOf(edge);
  const around = new Set(
    [source, target].flatMap(({ node }) => lineageOf(node).slice(1, node.depth - parent.depth + 1)),
  );
  // An edge may cross any lane of a pool that it is in.
  for (const group of around)
    for (const lane of isPool(group) ? group.children : [])
      if (lane !== source.node && lane !== target.node) around.add(lane);
  const fittingsAt = (node: Node) => [...fittingsOf(node).keys()];
  const elements = [...around].flatMap((group) => [
    ...(group === parent && !style.hasLooseTitle(group) ? fittingsAt(group) : []),
    ...group.children
      .filter((child) => !child.elk.flag('noLayout'))
      .flatMap((child) => {
        if (!around.has(child)) return [child, ...fittingsAt(child)];
        return style.hasLooseTitle(child) ? [] : fittingsAt(child);
      }),
  ]);
  for (const other of picture.lines.keys()) if (other !== edge) elements.push(...other.labels);
  // Edges that start at one port, or end at one, may run together.
  const isApart = (other: Edge) =>
    other !== edge &&
    !without?.has(other) &&
    !(source.port && other.source.port === source.port) &&
    !(target.port && other.target.port === target.port);
  // Hosts draw a handle for a port of no size too.
  const obstacleOf = (element: Element): Box | [] => {
    const box = picture.boxes.get(element);
    const isForeignPort = 'node' in element && element !== source.port && element !== target.port;
    return box && isForeignPort ? grown(box, 1) : (box ?? []);
  };
  const { edgeNode, edgeEdge } = style.roomIn(parent).limits;
  return {
    obstacles: elements.flatMap(obstacleOf).filter(hasArea),
    groups: [...around].filter((group) => group.parent).map((group) => picture.boxOf(group)),
    lines: [...picture.lines].flatMap(([other, line]) => (isApart(other) ? [line] : [])),
    bounds: isPool(parent) ? boundsOf(parent.children.map((lane) => picture.boxOf(lane))) : picture.boxOf(parent),
    gutter: picture.wraps.has(edge) ? gutterOf(picture, edge) : undefined,
    isBounded: parent.parent !== undefined || !hasLooseBorder(parent),
    clearance: Math.max(edgeNode, LEAST_ROOM),
    gap: Math.max(edgeEdge, LEAST_ROOM),
  };
}

/** For an edge to another row: the band from the one end to the other, all along the flow. */
function gutterOf(picture: Picture, edge: Edge): Box {
  const parent = routerOf(edge);
  const ends = [edge.source, edge.target].map(({ node, port }) => picture.boxOf(port ?? node));
  const { width, height } = picture.size;
  return flowAxisOf(picture.directionIn(parent)) === 'x'
    ? grown(boundsOf(ends), width, 1)
    : grown(boundsOf(ends), 1, height);
}

/** Whether a wrap runs round the outside of its rows. */
export const isDetour = (picture: Picture, edge: Edge): boolean =>
  picture.wraps.has(edge) && !contains(gutterOf(picture, edge), boundsOf(picture.lineOf(edge)));

/** Whether nothing but its contents and its padding decide the root's size. */
export const hasLooseBorder = ({ ports, labels, edges, elk, compact }: Node): boolean =>
  !compact.lanes &&
  ports.length + labels.length + edges.length === 0 &&
  !/[A-Z]/.test(elk.text('sizeConstraints') ?? '');

function terminalOf(picture: Picture, edge: Edge, end: Hub): Terminal {
  const { node, port } = edge[end];
  const box = picture.boxOf(node);
  const isHead = picture.style.hasHead(edge, end);
  if (port) {
    const own = picture.boxOf(port);
    const side = sideAt(box, centreOf(own));
    return { box: own, sides: { [node === routerOf(edge) ? OPPOSITE[side] : side]: 0 }, isPoint: true, isHead };
  }
  const sideIn = (parent: Node) => {
    const entry = ENTRY[picture.directionIn(parent)];
    return end === 'source' ? OPPOSITE[entry] : entry;
  };
  // In a process, branches leave and join at the flanks as a rule.
  const flank = node.parent && isLane(node.parent) ? SIDE_TOLLS.inLane : SIDE_TOLLS[end];
  const own = sideIn(node.parent ?? node);
  // A loop goes round one corner.
  if (isLoop(edge))
    return {
      box,
      sides: { [end === 'source' ? own : SIDES[own][0] === 'x' ? 'top' : 'right']: 0 },
      isPoint: false,
      isHead,
    };
  const sides = { top: flank, right: flank, bottom: flank, left: flank };
  return {
    box,
    sides: { ...sides, [OPPOSITE[own]]: SIDE_TOLLS.against, [own]: 0, [sideIn(routerOf(edge))]: 0 },
    isPoint: picture.style.isTipped(node),
    isHead,
  };
}
