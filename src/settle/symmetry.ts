// Across the flow: a fork is symmetric, a grid stays in line, and what a group holds stands in its middle.
import { groupBy, leastBy } from '../core/lists.ts';
import { type Edge, HUBS, isLane, type Link, type Node } from '../elk/index.ts';
import { axisOf, type Box, from, gapBetween, SIZE } from '../picture/geometry.ts';
import { middleOf, type Pass, type Span } from './pass.ts';
import { PRICES } from './prices.ts';
import { midway } from './program.ts';
import type { Group } from './structure.ts';

/** A node that is nearer than this many pixels to the middle of its branches was meant to be there. */
const CENTRED = 6;
const FEW = 4;
/** Groups whose borders are out of line by less than this share of their size were meant to be in line. */
const NEARLY = 0.2;

export function balance(pass: Pass, { container, wraps, alone }: Group, patterned: Set<Edge>): void {
  const { program } = pass;
  const links = container.links.filter((link) => !wraps.includes(link));
  const runsWithFlow = ({ edge }: Link) =>
    HUBS.every((hub) => {
      const [end, bend] = from(hub, pass.picture.lineOf(edge));
      return bend && axisOf([end, bend]) === pass.across;
    });
  centreForks(pass, links.filter(runsWithFlow), 'tail', 'head');
  centreForks(pass, links.filter(runsWithFlow), 'head', 'tail');

  const linked = new Set(links.flatMap(({ tail, head }) => [tail, head]));
  const leaves = container.members.filter(({ children }) => children.length === 0);
  const stacked = leaves.filter(
    ({ edges }) => edges.length > 0 && edges.length <= 2 && edges.every((edge) => patterned.has(edge)),
  );
  keepInLine(pass, stacked, PRICES.stack);
  keepInLine(
    pass,
    leaves.filter((node) => !linked.has(node) || node.edges.length === 1),
    PRICES.grid,
  );
  for (const end of ['tail', 'head'] as const) {
    for (const [hub, own] of groupBy(
      links.filter(({ edge }) => patterned.has(edge)),
      (link) => link[end],
    )) {
      const middles = own
        .map(({ tail, head }) => middleOf(pass.spanOf(tail === hub ? head : tail)))
        .sort((a, b) => a.value - b.value);
      const [middle, wanted] = [middleOf(pass.spanOf(hub)), midway(middles[0], middles[middles.length - 1])];
      if (own.length > 2 && Math.abs(middle.value - wanted.value) < CENTRED)
        program.distance(wanted, middle).costsOff(PRICES.stack);
    }
  }

  // The root has no border to be seen, and must not grow only to get its middle somewhere.
  const middle = middleOf(pass.spanOf(container.node));
  const spine = container.parent ? middle : program.variable(middle.value);
  for (const member of alone)
    program
      .distance(spine, middleOf(pass.spanOf(member)))
      .costsOff(member.children.length > 0 ? PRICES.group : PRICES.leaf);
}

/** Nodes that stand in one line along the flow stay so. */
export function keepInLine(pass: Pass, nodes: Node[], price: number): void {
  const middles = nodes.map((node) => middleOf(pass.spanOf(node)));
  for (const [first, ...others] of groupBy(middles, ({ value }) => Math.round(value)).values())
    for (const other of others) pass.program.distance(first, other).costsOff(price);
}

function centreForks(pass: Pass, links: Link[], near: 'tail' | 'head', far: 'tail' | 'head'): void {
  const { picture, program, across } = pass;
  const arrivals = groupBy(links, (link) => link[far]);
  for (const [hub, own] of groupBy(links, (link) => link[near])) {
    const gapTo = (node: Node) => gapBetween(picture.boxOf(hub), picture.boxOf(node), across);
    const ends = [
      ...new Set(own.filter(({ edge }) => !edge.source.port && !edge.target.port).map((link) => link[far])),
    ];
    if (ends.length < 2) continue;
    const nearest = picture.boxOf(leastBy(ends, gapTo));
    const branches = ends.filter((node) => gapTo(node) > 0 && gapBetween(nearest, picture.boxOf(node), across) < 0);
    if (branches.length < 2) continue;
    const middles = branches.map((node) => middleOf(pass.spanOf(node))).sort((a, b) => a.value - b.value);
    const [middle, wanted] = [middleOf(pass.spanOf(hub)), midway(middles[0], middles[middles.length - 1])];
    const isTree = branches.every((node) => arrivals.get(node)?.length === 1);
    const price = Math.abs(middle.value - wanted.value) < CENTRED ? PRICES.centred : isTree ? PRICES.tree : PRICES.fork;
    // Nobody sees whether a node is just in the middle of many.
    program.distance(wanted, middle).costsOff(branches.length > FEW ? Math.min(price, PRICES.wideFork) : price);
  }
}

/** A group that is larger than its contents holds them in its middle, or else right under its title. */
export function centreContents(pass: Pass, node: Node, spans: Span[]): void {
  if (spans.length === 0) return;
  const { low } = leastBy(spans, (span) => span.low.value);
  const { high } = leastBy(spans, (span) => -span.high.value);
  if (pass.axis === 'y' && node.labels.length > 0 && !isLane(node))
    pass.program.distance(pass.spanOf(node).low, low).costs(PRICES.contents);
  else pass.program.distance(middleOf(pass.spanOf(node)), midway(low, high)).costsOff(PRICES.contents);
}

/** Groups that stand side by side and are nearly of one size get the same. */
export function matchGroups({ picture, program, axis, across, spans }: Pass, { container, rows }: Group): void {
  const groups = container.members.filter(({ children }) => children.length > 0);
  groups
    .sort((a, b) => picture.boxOf(a)[across] - picture.boxOf(b)[across])
    .forEach((group, i) => {
      const box = picture.boxOf(group);
      const isAlike = (other: Box) => {
        const [least, most] = [box, other].map((each) => each[SIZE[axis]]).sort((a, b) => a - b);
        return least > (1 - NEARLY) * most && -gapBetween(box, other, axis) > (1 - NEARLY) * least;
      };
      const other = groups
        .slice(0, i)
        .reverse()
        .find((each) => rows.get(each) === rows.get(group) && isAlike(picture.boxOf(each)));
      const [a, b] = [spans.get(group), other && spans.get(other)];
      for (const border of ['low', 'high'] as const)
        if (a && b) program.distance(a[border], b[border]).costsOff(PRICES.alike);
    });
}
