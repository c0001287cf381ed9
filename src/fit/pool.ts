import type { PoolShapes } from '../arrange/lanes.ts';
import { groupBy, maxOf, minOf, sumOf } from '../core/lists.ts';
import { isForced, isOrder, type Problem, ZOOM_COST } from '../core/problem.ts';
import { type Node, type Part, priorityFactor, type Size, toExtent, withAnchors, withLanes } from '../elk/index.ts';
import { legibilitySlope, PRICES } from './prices.ts';
import { COMFORT, ENDLESS, lengthCostOf } from './problem.ts';

/** GLP-MS* in pixels for a pool, which has the pane to itself. */
export function poolProblem(
  part: Part,
  anchors: Map<Node, number>,
  shapes: PoolShapes,
  pane: Size,
  minZoom: number,
): Problem {
  const { container, members, skeleton } = part;
  const { direction, spacing } = shapes;
  const edges = skeleton.links.length || 1;
  const breadthOf = (node: Node) => Math.ceil(Math.max(1, shapes.of(node).breadth + spacing.nodeNode));
  const thinnest = minOf(members, (node) => shapes.of(node).depth);
  const nodesOf = groupBy(members, (node) => skeleton.vertexOf.get(node));
  const vertices = skeleton.problem.vertices.map((vertex, v) => ({
    ...vertex,
    breadth: sumOf(nodesOf.get(v) ?? [], breadthOf),
    depth: maxOf(nodesOf.get(v) ?? [], (node) => shapes.of(node).depth - thinnest),
  }));
  const arcs = skeleton.problem.arcs.map((arc, i) => {
    const link = skeleton.links[i];
    if (!link) return arc;
    return {
      ...arc,
      breadth: isOrder(arc) ? 0 : Math.round(spacing.edgeEdge) + 1,
      lengthCost: lengthCostOf({ edges }) * priorityFactor(link, 'shortnessPriority'),
      reversalCost: isForced(arc) ? Infinity : ZOOM_COST * PRICES.overruled,
    };
  });
  const room = toExtent(pane, direction);
  const size = {
    kind: 'fit' as const,
    weight: ZOOM_COST * legibilitySlope(minZoom, minZoom || 1),
    areaWidth: Math.min(room.breadth, ENDLESS),
    areaDepth: Math.min(room.depth, ENDLESS),
    least: 1 / Math.min(1, COMFORT * minZoom || 1),
    layerDepth: Math.max(1, thinnest + spacing.nodeNodeBetweenLayers),
    routingDepth: 0,
  };
  const anchored = withAnchors(vertices, part, anchors, ZOOM_COST * PRICES.move * (container.options.stability ?? 0));
  const problem = { ...skeleton.problem, vertices: anchored, arcs, size };
  return withLanes(problem, part, breadthOf, (lane) => Math.ceil(shapes.leastBreadthOf(lane)));
}
