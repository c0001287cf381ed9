// The variables of nodes, with their ports and labels, and the rows that keep each inside its parent.
import { groupBy, maxOf } from '../core/lists.ts';
import {
  type Container,
  type Element,
  hasPlace,
  isPool,
  minimumSizeOf,
  type Node,
  paddingOf,
  poolOr,
  portConstraintsOf,
} from '../elk/index.ts';
import { centreOf, contains, endOf, hasArea, SIDES, SIZE, sideAt } from '../picture/geometry.ts';
import { fittingsOf } from '../picture/picture.ts';
import { type Body, middleOf, type Pass, type Span } from './pass.ts';
import { PRICES } from './prices.ts';
import { shifted, ZERO } from './program.ts';
import type { Group, Structure } from './structure.ts';

/** A title that may slide keeps this many pixels from the corners of its group. */
const TITLE_MARGIN = 10;

export function addNodes(pass: Pass, { groups, rigid }: Structure): void {
  const { picture } = pass;
  for (const node of picture.diagram.nodes) {
    const { parent } = node;
    const isCarried = parent && (rigid.has(parent) || node.elk.flag('noLayout'));
    if (isCarried) {
      for (const element of [node, ...fittingsOf(node).keys()]) pass.place(element, pass.spanOf(parent).low);
      continue;
    }
    const container = groups.get(poolOr(node))?.container;
    if (container) addGroup(pass, node, leastSizeOf(pass, node, container));
    else addLeaf(pass, node);
    if (parent && !isPool(poolOr(parent))) keepInside(pass, node, parent);
  }
}

/** An empty lane keeps its breadth. */
function leastSizeOf(pass: Pass, node: Node, container: Container): number {
  if (node.children.length === 0 && !pass.runsWithFlow(node)) return Infinity;
  return minimumSizeOf(isPool(container.node) ? { ...container, node, isIncluded: false } : container)[SIZE[pass.axis]];
}

function addBody(pass: Pass, kind: Body['kind'], element: Element, node: Node): void {
  const box = pass.picture.boxOf(element);
  if (kind === 'node' || hasArea(box))
    pass.bodies.push({ kind, ...pass.spanOf(element), box, node, home: node.parent ?? node });
}

function addLeaf(pass: Pass, node: Node): void {
  const { picture } = pass;
  const { low } = pass.place(node);
  addBody(pass, 'node', node, node);
  for (const fitting of fittingsOf(node).keys()) {
    pass.place(fitting, low);
    if (!contains(picture.boxOf(node), picture.boxOf(fitting)))
      addBody(pass, 'node' in fitting ? 'port' : 'label', fitting, node);
  }
}

function addGroup(pass: Pass, node: Node, minimum: number): void {
  const { picture, program, axis } = pass;
  const box = picture.boxOf(node);
  const span = { low: node.parent ? program.variable(box[axis]) : ZERO, high: program.variable(endOf(box, axis)) };
  pass.spans.set(node, span);
  for (const wall of node.parent ? [span.low, span.high] : []) {
    const line = { ...box, [axis]: wall.value, [SIZE[axis]]: 0 };
    pass.bodies.push({ kind: 'wall', low: wall, high: wall, box: line, node, home: node.parent as Node });
  }
  const widest = maxOf(node.labels, (label) => picture.boxOf(label)[SIZE[axis]] + TITLE_MARGIN);
  const size = program.distance(span.low, span.high).atLeast(Math.max(minimum, widest));
  size.costs(node.parent ? PRICES.groupSize : PRICES.size);
  const hasFixedPorts = node.ports.length > 0 && /POS|RATIO/.test(portConstraintsOf(node));
  if (hasFixedPorts || node.elk.flag('fixedSize')) size.stays();

  for (const label of node.labels) addTitle(pass, label, node, span);
  for (const port of node.ports) {
    const [facing, share] = SIDES[sideAt(box, centreOf(picture.boxOf(port)))];
    const own = pass.place(port, facing === axis ? [span.low, span.high][share] : hasFixedPorts ? span.low : undefined);
    if (facing !== axis) keepWithin(pass, own, span, picture.style.roomIn(node).limits.portPort);
    addBody(pass, 'port', port, node);
    for (const label of port.labels) {
      pass.place(label, own.low);
      addBody(pass, 'label', label, node);
    }
  }
}

function keepWithin({ program }: Pass, inner: Span, outer: Span, margin: number): void {
  program.distance(outer.low, inner.low).atLeast(margin);
  program.distance(inner.high, outer.high).atLeast(margin);
}

/** A title stays in the middle of its group, or at the border that it is nearest to. A loose one may slide. */
function addTitle(pass: Pass, title: Element, group: Node, span: Span): void {
  const { picture, axis, program } = pass;
  const offCentre = centreOf(picture.boxOf(title))[axis] - middleOf(span).value;
  const anchor = Math.abs(offCentre) < 0.5 ? middleOf(span) : offCentre < 0 ? span.low : span.high;
  if (axis === 'x' && picture.style.hasLooseTitle(group)) {
    const own = pass.place(title);
    keepWithin(pass, own, span, TITLE_MARGIN);
    if (Math.abs(offCentre) < 0.5) program.distance(anchor, middleOf(own)).costsOff(PRICES.caption);
    else if (offCentre < 0) program.distance(span.low, own.low).costs(PRICES.caption);
    else program.distance(own.high, span.high).costs(PRICES.caption);
  } else pass.place(title, anchor);
  addBody(pass, 'label', title, group);
}

/** A member keeps its parent's padding from the border, and from the band of a title at the top or bottom. */
function keepInside(pass: Pass, node: Node, parent: Node): void {
  const { axis } = pass;
  const [inner, outer] = [pass.spanOf(node), pass.spanOf(parent)];
  const padding = paddingOf(parent);
  let [before, after] = axis === 'x' ? [padding.left, padding.right] : [padding.top, padding.bottom];
  const [top, bottom] = [before, after];
  for (const { low, high } of axis === 'y' ? parent.labels.map((label) => pass.spanOf(label)) : []) {
    if (high.value <= inner.low.value) before = Math.max(before, top + high.value - outer.low.value);
    if (low.value >= inner.high.value) after = Math.max(after, bottom + outer.high.value - low.value);
  }
  pass.program.distance(outer.low, inner.low).atLeast(before);
  pass.program.distance(inner.high, outer.high).atLeast(after);
}

/** Under `compact.stability`, the members that arrive with positions stay near them. All may shift alike. */
export function stayNear(pass: Pass, { container: { members, options } }: Group): void {
  const { program, axis } = pass;
  // Positions count from the corner of the parent, which in a pool is a lane.
  for (const placed of groupBy(options.stability ? members.filter(hasPlace) : [], ({ parent }) => parent).values()) {
    const origin = program.variable(pass.spanOf(placed[0]).low.value - Number(placed[0].json[axis]));
    for (const node of placed.length > 1 ? placed : [])
      program.distance(shifted(origin, Number(node.json[axis])), pass.spanOf(node).low).costsOff(PRICES.stay);
  }
}
