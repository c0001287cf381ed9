// Edges of one hub that share a trunk: the first is routed as any edge is, and each later one branches off.
import { clamp, groupBy } from '../core/lists.ts';
import { type Edge, lineageOf, type Node } from '../elk/index.ts';
import type { Board } from './board.ts';
import {
  type Axis,
  axisOf,
  type Box,
  centreOf,
  distance,
  grown,
  type Line,
  lengthOf,
  NEAR,
  OTHER,
  type Point,
  SIZE,
  segmentsOf,
  simplified,
  strikes,
} from './geometry.ts';
import type { Picture } from './picture.ts';
import { type Branching, route } from './router.ts';
import { STEM, TOLLS } from './zones.ts';

export interface Bundle {
  hub: 'source' | 'target';
  edges: Edge[];
}

const FEWEST = 3;
/** Each branching adds tracks to the router's grid, and widens it. */
const MOST_BRANCHINGS = 24;
/** An edge's fork is sought on this many of the lines before it, which are its neighbours. */
const MOST_COMPARED = 40;

/** Whether the edges can be one trunk without loss: they have no labels or ports, and the same options. */
export const mayShare = (edges: Edge[]): boolean => edges.every(isAnonymous) && new Set(edges.map(kindOf)).size === 1;

const isAnonymous = ({ labels, source, target }: Edge): boolean =>
  labels.length === 0 && !source.port && !target.port && source.node !== target.node;

const kindOf = ({ json }: Edge): string => JSON.stringify(json.layoutOptions);

/** The edges that may share trunks, the largest bundle first. No edge is in two, since that would join their hubs. */
export function bundlesOf(edges: Edge[], isWanted: (bundle: Bundle, node: Node) => boolean = () => true): Bundle[] {
  const all = (['source', 'target'] as const).flatMap((hub) =>
    [...groupBy(edges.filter(isAnonymous), (edge) => edge[hub].node)].flatMap(([node, own]) =>
      [...groupBy(own, kindOf).values()]
        .map((alike) => ({ hub, edges: alike }))
        .filter((bundle) => isWanted(bundle, node)),
    ),
  );
  const taken = new Set<Edge>();
  return all
    .sort((a, b) => b.edges.length - a.edges.length)
    .flatMap(({ hub, edges: alike }) => {
      // Parallel edges would become one.
      const far = (edge: Edge) => edge[hub === 'source' ? 'target' : 'source'].node;
      const free = [
        ...groupBy(
          alike.filter((edge) => !taken.has(edge)),
          far,
        ).values(),
      ].map(([first]) => first);
      if (free.length < FEWEST) return [];
      for (const edge of free) taken.add(edge);
      return [{ hub, edges: free }];
    });
}

/** A line for each edge of the bundle, or nothing if one of them finds no clear way. */
export function routeBundle(board: Board, { hub, edges }: Bundle): Map<Edge, Line> | undefined {
  const requests = edges.map((edge) => {
    const { source, target } = board.requestFor(edge);
    const [near, far] = hub === 'source' ? [source, target] : [target, source];
    return { edge, near, far, span: distance(centreOf(near.box), centreOf(far.box)) };
  });
  const lines = new Map<Edge, Line>();
  for (const { edge, near, far } of requests.sort((a, b) => a.span - b.span)) {
    const scene = board.sceneFor(edge, new Set(edges));
    // A trunk may pass through a group that holds the end of another edge, and none of this one's.
    const groups = [...lines.keys()].flatMap((other) =>
      lineageOf(other[hub === 'source' ? 'target' : 'source'].node).slice(1),
    );
    const foreign = [...new Set(groups)]
      .map((group) => board.boxOf(group))
      .filter((box) => scene.obstacles.includes(box));
    const offered = [...lines.values()]
      .flatMap((line) => branchingsOf(line, far.box))
      .filter((each) => !foreign.some((box) => strikes([...each.trunk, each], box)));
    const branchings = nearest(offered, far.box);
    if (lines.size > 0 && branchings.length === 0) return undefined;
    const others = requests.flatMap((other) => (other.edge === edge ? [] : other.far));
    const request = { source: near, target: far, labels: [], branchings, others };
    const { line, isClear } = route(request, { ...scene, lines: [...scene.lines, ...lines.values()] });
    if (!isClear) return undefined;
    lines.set(edge, line);
  }
  return hub === 'source' ? lines : new Map([...lines].map(([edge, line]) => [edge, line.reverse()]));
}

/** The most promising of the branchings, each place once. */
function nearest(branchings: Branching[], goal: Box): Branching[] {
  const { x, y } = centreOf(goal);
  const promiseOf = (each: Branching) => each.toll + Math.abs(each.x - x) + Math.abs(each.y - y);
  const sorted = branchings.sort((a, b) => promiseOf(a) - promiseOf(b));
  const alike = groupBy(sorted, (each) => `${each.x} ${each.y} ${each.axis}`);
  return [...alike.values()].slice(0, MOST_BRANCHINGS).map(([first]) => first);
}

/** Where an edge to `goal` may leave a line: straight on at a bend, or square to it, in line with the goal or beside it. */
function branchingsOf(line: Line, goal: Box): Branching[] {
  const beside = grown(goal, STEM);
  return segmentsOf(line).flatMap((segment, i) => {
    const [[from, to], axis] = [segment, axisOf(segment)];
    const way = Math.sign(to[axis] - from[axis]);
    const isLast = i === line.length - 2;
    // The stems at both ends of the line stay free.
    const [first, last] = [from[axis] + (i === 0 ? way * STEM : 0), to[axis] - (isLast ? way * STEM : 0)];
    if ((last - first) * way < 0) return [];
    const wanted = [centreOf(goal)[axis], beside[axis], beside[axis] + beside[SIZE[axis]], first, (first + last) / 2];
    const places = new Set(wanted.map((at) => clamp(at, Math.min(first, last), Math.max(first, last))));
    const trunk = line.slice(0, i + 1);
    // A little of the way so far counts, so that no edge follows another to its end and then turns back.
    const before = lengthOf(trunk) + TOLLS.bend * i;
    const tollTo = (at: number) => 0.1 * (before + Math.abs(at - from[axis]));
    const pointAt = (at: number) => (axis === 'x' ? { x: at, y: from.y } : { x: from.x, y: at });
    const branching = ({ x, y }: Point, axis: Axis, toll: number) => ({ x, y, axis, toll, trunk });
    return [
      ...[...places].map((at) => branching(pointAt(at), OTHER[axis], TOLLS.bend + tollTo(at))),
      ...(isLast ? [] : [branching(to, axis, tollTo(to[axis]))]),
    ];
  });
}

/** Gives each edge that leaves a trunk a junction point there, as ELK does for the edges of one port. */
export function markForks(picture: Picture, lines: Map<Edge, Line>, hub: Bundle['hub']): void {
  const earlier: Line[] = [];
  for (const [edge, line] of lines) {
    picture.of(edge.json).junctionPoints = undefined;
    markFork(picture, edge, line, earlier.slice(-MOST_COMPARED), hub);
    earlier.push(line);
  }
}

/** Adds the point at which an edge parts from the last of the others that share its end. */
export function markFork(picture: Picture, edge: Edge, line: Line, others: Line[], hub: Bundle['hub']): void {
  const fromHub = (each: Line) => simplified(hub === 'source' ? each : [...each].reverse());
  const own = fromHub(line);
  const [longest = []] = others
    .map((other) => commonStart(own, fromHub(other)))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  if (longest.length < 2) return;
  const [drawn, frame, { x, y }] = [picture.of(edge.json), picture.frameOf(edge), longest[longest.length - 1]];
  drawn.junctionPoints = [...((drawn.junctionPoints as Point[]) ?? []), { x: x - frame.x, y: y - frame.y }];
}

function commonStart(a: Line, b: Line): Line {
  const count = a.findIndex((point, i) => !b[i] || distance(point, b[i]) > NEAR);
  if (count < 1 || !b[count]) return [];
  const [from, [near, far]] = [
    a[count - 1],
    [a[count], b[count]].sort((p, q) => distance(a[count - 1], p) - distance(a[count - 1], q)),
  ];
  const isOnWay = distance(from, near) + distance(near, far) - distance(from, far) < NEAR;
  return [...a.slice(0, count), ...(isOnWay ? [near] : [])];
}
