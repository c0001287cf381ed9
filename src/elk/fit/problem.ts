import { clamp, groupBy, maxOf, minOf, sumOf } from '../../core/lists.ts';
import { isForced, type Problem, type SizeGoal } from '../../core/problem.ts';
import { T } from '../../search/anneal.ts';
import { toExtent } from '../direction.ts';
import { withAnchors } from '../model/anchors.ts';
import type { Part } from '../model/parts.ts';
import { prioritisedArcs, SCALE_PER_MOVE, withFewestReversals } from '../model/prices.ts';
import type { Node } from '../read/diagram.ts';
import type { Shape, Shapes } from '../sketch/shapes.ts';

/** What a drawing of the expected size costs. Every other price is a share of it. */
export const WHOLE = 1000;
/** Reversing every edge costs this many times the whole, and so does lengthening every edge by a layer. */
const REVERSAL = T('rev', 1.05);
/** A backward edge between fixed ports goes around both nodes. */
const PER_FIXED_PORT = T('port', 0.15);
/** Straight edges make ELK's drawing this much broader than the fullest layer. */
/** The share of edges that need a track of their own between two layers. */

/** GLP-MS* in pixels, with a price on reversal. `shapeOf` gives each member's shape. */
export function fitProblem(
  part: Part,
  shapes: Shapes,
  shapeOf: (node: Node) => Shape,
  anchors: Map<Node, number>,
): Problem {
  const { container, skeleton, members, exits } = part;
  const { spacing } = shapes;
  const { reversalCost: price = 1, stability = 0 } = container.options;
  const links = Math.max(1, skeleton.links.length);
  const lengthCost = (WHOLE * T('len', 0.071)) / links;

  const labels = skeleton.links.flatMap(({ edge }) =>
    edge.centreLabels.length > 0 ? [shapes.label(edge.centreLabels)] : [],
  );
  const arcs = prioritisedArcs(part).map((arc, i) => {
    const link = skeleton.links[i];
    if (!link) return arc;
    const { edge, tail, head } = link;
    const fixedPorts = [shapes.dock(edge.source, tail), shapes.dock(edge.target, head)].filter(Boolean).length;
    const reversal =
      (WHOLE * T('revModel', 3) * REVERSAL * price * (1 + PER_FIXED_PORT * fixedPorts)) /
      50 /
      (links / 50) ** T('pow', 0.3);
    return {
      ...arc,
      breadth: Math.round(spacing.edgeEdge) + 1,
      lengthCost: arc.lengthCost * lengthCost,
      reversalCost: isForced(arc) ? Infinity : arc.reversalCost * reversal,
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
    areaWidth: room.breadth / T('slack', 1.4),
    areaDepth: room.depth,
    layerDepth: Math.max(
      1,
      thinnest + spacing.nodeNodeBetweenLayers + labelDepth * Math.min(1, (3 * labels.length) / links),
    ),
    routingDepth: T('trackShare', 0.31) * spacing.edgeEdgeBetweenLayers,
  };
  const area = sumOf(vertices, ({ breadth, depth }) => breadth * (depth + size.layerDepth));
  size.weight = WHOLE / (1.3 * Math.sqrt(area / (size.areaWidth * size.areaDepth)));
  const anchored = withAnchors(vertices, part, anchors, WHOLE * SCALE_PER_MOVE * stability);
  return withFewestReversals({ ...skeleton.problem, vertices: anchored, arcs, size }, part);
}
