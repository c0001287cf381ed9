// Edges of one hub that share a trunk: the first is routed as any edge is, and each later one branches off.
import { clamp, groupBy } from '../core/lists.ts';
import { type Edge, HUBS, type Hub, lineageOf, OTHER_END } from '../elk/index.ts';
import {
  type Axis,
  axisOf,
  type Box,
  centreOf,
  distance,
  grown,
  type Line,
  lengthOf,
  OTHER,
  type Point,
  pointAt,
  SIZE,
  segmentsOf,
  strikes,
} from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import { type Branching, route } from './router.ts';
import { requestFor, sceneFor } from './scene.ts';
import { TOLLS } from './zones.ts';

export interface Bundle {
  hub: Hub;
  edges: Edge[];
}

const FEWEST = 3;
/** Each branching adds tracks to the router's grid, and widens it. */
const MOST_BRANCHINGS = 24;

/** The edges that may share trunks, the largest bundle first. No edge is in two, since that would join their hubs. */
export function bundlesOf({ style }: Picture, edges: Edge[]): Bundle[] {
  const all = HUBS.flatMap((hub) => {
    const anonymous = edges.filter((edge) => style.mayShare([edge], hub));
    return [...groupBy(anonymous, (edge) => edge[hub].node).values()]
      .flatMap((own) => [...groupBy(own, (edge) => style.kindOf(edge)).values()])
      .map((alike) => ({ hub, edges: alike }));
  });
  const taken = new Set<Edge>();
  return all
    .sort((a, b) => b.edges.length - a.edges.length)
    .flatMap(({ hub, edges: alike }) => {
      // Parallel edges would become one.
      const far = (edge: Edge) => edge[OTHER_END[hub]].node;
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
export function routeBundle(picture: Picture, { hub, edges }: Bundle): Map<Edge, Line> | undefined {
  const requests = edges.map((edge) => {
    const { source, target } = requestFor(picture, edge);
    const [near, far] = hub === 'source' ? [source, target] : [target, source];
    return { edge, near, far, span: distance(centreOf(near.box), centreOf(far.box)) };
  });
  const lines = new Map<Edge, Line>();
  for (const { edge, near, far } of requests.sort((a, b) => a.span - b.span)) {
    const scene = sceneFor(picture, edge, new Set(edges));
    // A trunk may pass through a group that holds the end of another edge, and none of this one's.
    const groups = [...lines.keys()].flatMap((other) => lineageOf(other[OTHER_END[hub]].node).slice(1));
    const foreign = [...new Set(groups)]
      .map((group) => picture.boxOf(group))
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
    const branching = ({ x, y }: Point, axis: Axis, toll: number) => ({ x, y, axis, toll, trunk });
    return [
      ...[...places].map((at) => branching(pointAt(axis, at, from[OTHER[axis]]), OTHER[axis], TOLLS.bend + tollTo(at))),
      ...(isLast ? [] : [branching(to, axis, tollTo(to[axis]))]),
    ];
  });
}
