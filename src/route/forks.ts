// Redraws the edges that leave one side of a node as a comb: one stem, one bar across, and a tooth for each edge.
import { groupBy, minOf } from '../core/lists.ts';
import { type Edge, HUBS, type Hub, isInPool, isLoop, OTHER_END } from '../elk/index.ts';
import { countCrossingsOf } from '../picture/crossings.ts';
import {
  axisOf,
  between,
  boundsOf,
  distance,
  distanceTo,
  from,
  grown,
  type Line,
  OTHER,
  type Point,
  pointAt,
  SIDES,
  SLANT,
  sideAt,
  simplified,
  strikes,
} from '../picture/geometry.ts';
import { isStep } from '../picture/measures.ts';
import type { Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import { sceneFor } from './scene.ts';
import { tollOf, zonesOf } from './zones.ts';

/** An edge, and its line from the node that it shares with others. */
interface Branch {
  edge: Edge;
  line: Line;
}

/** Ends that are fewer pixels apart are a pile. */
export const PILE = 11;
const FEWEST_PILED = 3;

/** No edge gets onto two combs, since that would join their nodes. */
export function joinForks(picture: Picture, edges: Edge[]): void {
  const forks = HUBS.flatMap((hub) => forksAt(picture, edges, hub).map((branches) => ({ hub, branches })));
  for (const { hub, branches } of forks.sort((a, b) => b.branches.length - a.branches.length)) {
    const free = branches.filter(({ edge }) => !sharesEnd(picture, edge, OTHER_END[hub]));
    if (free.length < 2) continue;
    const comb = isWanted(picture, free, hub) && combOf(picture, free, hub);
    if (comb) for (const [edge, line] of comb) picture.lines.set(edge, line);
    else if (free.length % 2 === 0 && free.every(({ edge }) => edge[OTHER_END[hub]].node.edges.length <= 2))
      loosen(picture, free, hub);
  }
}

export function sharesEnd(picture: Picture, edge: Edge, hub: Hub): boolean {
  const endOf = (each: Edge) => picture.lineOf(each).at(hub === 'source' ? 0 : -1);
  const [own, ends] = [
    endOf(edge) as Point,
    edge[hub].node.edges.flatMap((other) => (other !== edge && endOf(other)) || []),
  ];
  return ends.some((end) => distance(own, end) < SLANT);
}

/** One straight branch of an even fork would hold its node off the middle. It gets a tiny step, which settling may open. */
function loosen(picture: Picture, branches: Branch[], hub: Hub): void {
  const [straight, second] = branches.filter(({ line }) => line.length === 2);
  if (!straight || second || straight.edge.labels.length > 0 || sharesEnd(picture, straight.edge, hub)) return;
  const [start, end] = straight.line;
  const axis = axisOf([start, end]);
  if (branches.some(({ line }) => line.length > 4 || Math.abs(line[line.length - 1][axis] - end[axis]) > STEM)) return;
  const inwards = branches.indexOf(straight) < branches.length / 2 ? 1 : -1;
  const aside = (point: Point) => ({ ...point, [OTHER[axis]]: point[OTHER[axis]] + inwards });
  const turn = between(end, start, Math.min(0.5, STEM / 2 / distance(start, end)));
  picture.lines.set(straight.edge, from(hub, [aside(start), aside(turn), turn, end]));
}

/** The edges that look alike and run straight on from one side, or step sideways first. Each fork is in order. */
function forksAt(picture: Picture, edges: Edge[], hub: Hub): Branch[][] {
  const { style } = picture;
  const branches = edges
    .filter((edge) => !edge[hub].port && !isLoop(edge) && !isInPool(edge))
    .map((edge) => ({ edge, line: from(hub, picture.lineOf(edge)) }))
    .filter(({ line }) => line.length === 2 || isStep(line, 1));
  return [...groupBy(branches, ({ edge }) => edge[hub].node)].flatMap(([node, own]) => {
    const distinct = [...groupBy(own, ({ edge }) => edge[OTHER_END[hub]].node).values()].filter(
      ({ length }) => length === 1,
    );
    const alike = groupBy(
      distinct.flat(),
      ({ edge, line }) => sideAt(picture.boxOf(node), line[0]) + style.kindOf(edge),
    );
    return [...alike.values()].map((fork) => fork.sort(({ line: [a] }, { line: [b] }) => a.x + a.y - b.x - b.y));
  });
}

/** ELK's users expect an end for each edge, so they get a comb only in place of a pile. */
function isWanted({ style }: Picture, branches: Branch[], hub: Hub): boolean {
  if (!branches.every(({ edge }) => style.mayFork(edge, hub)) || isComb(branches)) return false;
  const spread = distance(branches[0].line[0], branches[branches.length - 1].line[0]);
  return style.habits.combs === true || (branches.length >= FEWEST_PILED && spread < PILE * (branches.length - 1));
}

function isComb(branches: Branch[]): boolean {
  const isOne = (points: Point[]) => points.every((point) => distance(point, points[0]) < SLANT);
  return (
    isOne(branches.map(({ line }) => line[0])) &&
    isOne(branches.flatMap(({ line }) => (line.length > 2 ? line[1] : [])))
  );
}

/** Nothing, if the comb would run into something, add a crossing, or take a label's line from it. */
function combOf(picture: Picture, branches: Branch[], hub: Hub): Map<Edge, Line> | undefined {
  const [first, last] = [branches[0], branches[branches.length - 1]];
  const [axis, share] = SIDES[sideAt(picture.boxOf(first.edge[hub].node), first.line[0])];
  const across = OTHER[axis];
  const roomBefore = ({ edge, line }: Branch) =>
    Math.min(
      distance(line[0], line[1]) / (line.length === 2 ? 2 : 1),
      minOf(picture.labelsOf(edge), (label) => distanceTo(label, line[0]) / 2),
      STEM,
    );
  const border = first.line[0][axis];
  const bar = border + (share === 0 ? -1 : 1) * minOf(branches, roomBefore);
  // A tooth in line with the stem stays so for good. Only the middle one should.
  const [low, high, middle] = [first.line[0][across], last.line[0][across], branches[(branches.length - 1) / 2]];
  const stem = middle?.line.length === 2 ? middle.line[0][across] : (low + high) / 2 + Math.min(1, high - low);

  const edges = new Set(branches.map(({ edge }) => edge));
  const comb = new Map<Edge, Line>();
  for (const { edge, line } of branches) {
    const rest = line.slice(line.length === 2 ? 1 : 3);
    const added = [pointAt(axis, border, stem), pointAt(axis, bar, stem), pointAt(axis, bar, rest[0][across]), rest[0]];
    const labels = picture.labelsOf(edge);
    if (labels.some((label) => !strikes([added[2], ...rest], grown(label, STEM / 4)))) return undefined;
    const zones = zonesOf(sceneFor(picture, edge, edges), [], grown(boundsOf(added), 1));
    if (!tollOf(simplified(added), zones).isClear) return undefined;
    comb.set(edge, from(hub, simplified([...added, ...rest])));
  }
  const before = countCrossingsOf(picture.lines, edges);
  return countCrossingsOf(new Map([...picture.lines, ...comb]), edges) > before ? undefined : comb;
}
