import { clamp, groupBy, maxOf, minOf, sumOf } from '../core/lists.ts';
import { isForced, type Problem, type SizeGoal } from '../core/problem.ts';
import { toExtent } from '../elk/direction.ts';
import { withAnchors } from '../elk/model/anchors.ts';
import type { Part } from '../elk/model/parts.ts';
import { prioritisedArcs, SCALE_PER_MOVE, withFewestReversals } from '../elk/model/prices.ts';
import type { Node } from '../elk/read/diagram.ts';
import type { Shape, Shapes } from './sketch/shapes.ts';

/** What a drawing of the expected size costs. Every other price is a share of it. */
export const WHOLE = 1000;
/** A backward edge costs this share of the whole, over the number of edges to the power of `DILUTION`. */
const REVERSAL = 0.05;
export const DILUTION = 0.3;
/** Backward edges bring crossings, which the model cannot see. So it multiplies their price by this. */
export const CROSSING_PROXY = 2;
/** Lengthening every edge by a layer costs this share of the whole. */
const LENGTH = 0.071;
/** A backward edge between fixed ports goes around both nodes. */
const PER_FIXED_PORT = 0.08;
/** Straight edges make ELK's drawing this much broader than the fullest layer. */
const SLACK = 1.4;
/** The share of edges that need a track of their own between two layers. */
const TRACK_SHARE = 0.31;

/** GLP-MS* in pixels, with a price on reversal that `reluctance` multiplies. `shapeOf` gives each member's shape. */
export function fitProblem(
  part: Part,
  shapes: Shapes,
  shapeOf: (node: Node) => Shape,
  anchors: Map<Node, number>,
  reluctance: number,
): Problem {
  const { container, skeleton, members, exits } = part;
  const { spacing } = shapes;
  const { reversalCost: price = 1, stability = 0 } = container.options;
  const links = Math.max(1, skeleton.links.length);
  const lengthCost = (WHOLE * LENGTH) / links;
  const reversalCost = (WHOLE * CROSSING_PROXY * REVERSAL * price * reluctance) / links ** DILUTION;

  const labels = skeleton.links.flatMap(({ edge }) =>
    edge.centreLabels.length > 0 ? [shapes.label(edge.centreLabels)] : [],
  );
  const arcs = prioritisedArcs(part).map((arc, i) => {
    const link = skeleton.links[i];
    if (!link) return arc;
    const { edge, tail, head } = link;
    const fixedPorts = [shapes.dock(edge.source, tail), shapes.dock(edge.target, head)].filter(Boolean).length;
    return {
      ...arc,
      breadth: Math.round(spacing.edgeEdge) + 1,
      lengthCost: arc.lengthCost * lengthCost,
      reversalCost: isForced(arc) ? Infinity : arc.reversalCost * reversalCost * (1 + PER_FIXED_PORT * fixedPorts),
    };
  });

  const nodesOf = groupBy(members, (node) => skeleton.vertexOf.get(node));
  const thinnest = minOf(members, (node) => shapeOf(node).depth);
  const fed = new Set(skeleton.links.map(({ head }) => head));
  const inputs = groupBy(
    exits.filter(({ isOutgoing }) => !isOutgoing),
    ({ member }) => member,
  );
  // Where it costs nothing, a source stays at the start. An edge from the border is as long as its node is late.
  const pullOf = (node: Node) => lengthCost * (inputs.has(node) ? 1 : fed.has(node) ? 0 : 0.1);
  const vertices = skeleton.problem.vertices.map((vertex, v) => {
    const nodes = nodesOf.get(v) ?? [];
    return {
      ...vertex,
      breadth: Math.ceil(sumOf(nodes, (node) => Math.max(1, shapeOf(node).breadth + spacing.nodeNode))),
      depth: maxOf(nodes, (node) => shapeOf(node).depth - thinnest),
      pull: sumOf(nodes, pullOf),
    };
  });

  const labelDepth = sumOf(labels, ({ depth }) => depth + spacing.nodeNodeBetweenLayers) / (labels.length || 1);
  const room = toExtent({ width: clamp(container.viewport, 1e-3, 1e3), height: 1 }, container.direction);
  const size: SizeGoal = {
    kind: 'fit',
    weight: 1,
    least: 0,
    areaWidth: room.breadth / SLACK,
    areaDepth: room.depth,
    layerDepth: Math.max(
      1,
      thinnest + spacing.nodeNodeBetweenLayers + labelDepth * Math.min(1, (3 * labels.length) / links),
    ),
    routingDepth: TRACK_SHARE * spacing.edgeEdgeBetweenLayers,
  };
  const area = sumOf(vertices, ({ breadth, depth }) => breadth * (depth + size.layerDepth));
  size.weight = WHOLE / (1.3 * Math.sqrt(area / (size.areaWidth * size.areaDepth)));
  const anchored = withAnchors(vertices, part, anchors, WHOLE * SCALE_PER_MOVE * stability);
  return withFewestReversals({ ...skeleton.problem, vertices: anchored, arcs, size }, part);
}
