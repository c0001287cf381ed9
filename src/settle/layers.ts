// Along the flow: each edge points as its layers say, peers are level, and rows start flush.
import { groupBy, leastBy } from '../core/lists.ts';
import { isMirrored, type Node, stockGroups } from '../elk/index.ts';
import { gapBetween, NEAR, SIZE } from '../picture/geometry.ts';
import { STEM } from '../picture/style.ts';
import { middleOf, type Pass, type Span } from './pass.ts';
import { PRICES } from './prices.ts';
import type { Group } from './structure.ts';

/** Nodes whose depths differ by this factor do not look level anyway. */
const UNLIKE = 1.8;

export function keepLayers(pass: Pass, group: Group): void {
  const { container, layers, wraps, isStrict } = group;
  const { limits } = pass.picture.style.roomIn(container.node);
  const keepOrder = (a: Node, b: Node, least: number) => {
    const [first, second] = [pass.spanOf(a), pass.spanOf(b)].sort((p, q) => p.low.value - q.low.value);
    if (first.high.value < second.low.value + NEAR) pass.program.distance(first.high, second.low).atLeast(least);
  };
  for (const { edge, tail, head } of container.links)
    keepOrder(tail, head, (edge.compact.minLength ?? 1) > 1 ? Infinity : limits.nodeNodeBetweenLayers);
  for (const layer of layers) level(pass, group, layer);
  for (const [first, ...others] of groupBy(container.members, ({ compact }) => compact.sameLayer).values())
    for (const other of first.compact.sameLayer ? others : []) tie(pass, first, other);
  if (isStrict) keepWhole(pass, layers, keepOrder);
  if (wraps.length > 0) startFlush(pass, group);
  alignComponents(pass, group);
}

/** Components that ELK has packed one below the other start together. */
function alignComponents(pass: Pass, { container }: Group): void {
  const starts = stockGroups(container).map((part) =>
    leastBy(
      part.map((node) => pass.spanOf(node).low),
      ({ value }) => value,
    ),
  );
  const first = leastBy(starts, ({ value }) => value);
  for (const start of starts)
    if (start.value < first.value + 2 * STEM) pass.program.distance(first, start).costsOff(PRICES.layer);
}

const tie = (pass: Pass, a: Node, b: Node) => pass.program.distance(pass.spanOf(a).low, pass.spanOf(b).low).stays();

/** Leaves are level by their middles, and groups by the side at which the flow enters. */
function level(pass: Pass, { container, rows, isStrict }: Group, layer: Node[]): void {
  const { picture, program, across, axis } = pass;
  const start = isMirrored(picture.directionIn(container.node)) ? 'high' : 'low';
  const neighbours = groupBy(
    container.links.flatMap(({ tail, head }) => [
      [tail, head],
      [head, tail],
    ]),
    ([node]) => node,
  );
  const neighboursOf = (node: Node) => neighbours.get(node)?.map(([, other]) => other) ?? [];
  for (const [isGroup, nodes] of groupBy(layer, ({ children }) => children.length > 0)) {
    const placeOf = (span: Span) => (isGroup ? span[start] : middleOf(span));
    nodes.sort((a, b) => picture.boxOf(a)[across] - picture.boxOf(b)[across]);
    nodes.forEach((node, i) => {
      const isAbreast = (other: Node) => gapBetween(picture.boxOf(node), picture.boxOf(other), axis) < 0;
      const earlier = nodes.slice(0, i).filter(isAbreast).reverse();
      if (earlier.length === 0) return;
      const own = new Set(neighboursOf(node));
      const isInRow = (other: Node) => rows.get(other) === rows.get(node);
      const peer = earlier.find(
        (other) => own.has(other) || (isInRow(other) && neighboursOf(other).some((each) => own.has(each))),
      );
      const isLoose = own.size === 0 || isStrict;
      const alignWith = (other: Node, price: number) =>
        program.distance(placeOf(pass.spanOf(other)), placeOf(pass.spanOf(node))).costsOff(price);
      if (peer || isLoose) alignWith(peer ?? earlier[0], PRICES.peers);
      const [depth, other] = [node, earlier[0]].map((each) => picture.boxOf(each)[SIZE[axis]]);
      const isAlike = isInRow(earlier[0]) && Math.max(depth, other) < UNLIKE * Math.min(depth, other);
      if (peer !== earlier[0]) alignWith(earlier[0], isAlike ? PRICES.layer : PRICES.column);
    });
  }
}

/** No member leaves the band of its layer, and no two bands meet. */
function keepWhole(pass: Pass, layers: Node[][], keepOrder: (a: Node, b: Node, least: number) => void): void {
  const outermost = (layer: Node[], sign: number) =>
    leastBy(layer, (node) => (sign < 0 ? pass.spanOf(node).low.value : -pass.spanOf(node).high.value));
  layers.forEach((layer, i) => {
    const [first, last] = [outermost(layer, -1), outermost(layer, 1)];
    for (const node of layer) {
      pass.program.distance(pass.spanOf(first).low, pass.spanOf(node).low).atLeast(0);
      pass.program.distance(pass.spanOf(node).high, pass.spanOf(last).high).atLeast(0);
      if (node.children.length + first.children.length === 0) tie(pass, first, node);
    }
    if (i > 0) keepOrder(outermost(layers[i - 1], 1), first, 1);
  });
}

function startFlush(pass: Pass, { container, rows, wraps, start: first }: Group): void {
  const isBack = isMirrored(pass.picture.directionIn(container.node));
  const startOf = (node: Node) => pass.spanOf(node)[isBack ? 'high' : 'low'];
  const folded = new Set(wraps.flatMap(({ tail, head }) => [rows.get(tail), rows.get(head)]));
  const members = container.members.filter((node) => folded.has(rows.get(node)));
  const starts = [...groupBy(members, (node) => rows.get(node)).values()].map((row) =>
    startOf(leastBy(row, (node) => (isBack ? -1 : 1) * startOf(node).value)),
  );
  for (const start of starts.slice(1)) pass.program.distance(starts[0], start).costsOff(PRICES.flush);
  // Edges that point forwards may join rows into one. Even then, none starts before the first node.
  if (!first) return;
  for (const { head } of wraps) {
    const [from, to] = isBack ? [head, first] : [first, head];
    pass.program.distance(startOf(from), startOf(to)).costsBelow(0, PRICES.flush);
  }
}
