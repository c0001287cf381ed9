import { clamp, groupBy, maxOf, minOf, sumOf } from '../core/lists.ts';
import { type Arc, isForced, type Problem, type SizeGoal, type Vertex, ZOOM_COST } from '../core/problem.ts';
import { score } from '../core/score.ts';
import { type Node, priorityFactor, type Shapes, toExtent, withAnchors, withFewestReversals } from '../elk/index.ts';
import { findStart } from '../search/start.ts';
import { crossingsPrice, legibilitySlope, PRICES } from './prices.ts';
import type { Reference } from './reference.ts';
import type { Stock } from './stock.ts';

/** The share of edges that need a track of their own between two layers. */
const TRACK_SHARE = 0.3;
/** The model gains nothing from a zoom of more than this many times `compact.minZoom`. */
export const COMFORT = 1.2;
/** It aims higher by this much where all nodes have fixed ports, since ELK's drawings then fall short of it. */
const FOR_PORTS = 0.3;
/** A side along which the pane scrolls holds this many pixels. */
export const ENDLESS = 1e9;

/**
 * GLP-MS* in pixels, with `PRICES` made linear. What the author's options settle is a constraint, unless no layering
 * then meets the part's rules.
 */
export function fitProblem(reference: Reference, shapes: Shapes, stock: Stock): Problem {
  const { part, layering, anchors } = reference;
  const vertices = verticesOf(reference, shapes, stock);
  const arcs = arcsOf(reference, shapes, stock);
  const sized = { ...part.skeleton.problem, vertices, arcs };
  const anchored = withAnchors(
    vertices,
    part,
    anchors,
    ZOOM_COST * PRICES.move * (part.container.options.stability ?? 0),
  );
  const free = { ...sized, size: sizeGoalOf(reference, sized, shapes, stock), vertices: anchored };
  const strict = settled(reference, free, stock);
  const isPossible = layering !== undefined || typeof findStart(strict) !== 'string';
  return withFewestReversals(isPossible ? strict : free, part);
}

/** One layer of length adds about one and a half times the length of a short edge. */
export const lengthCostOf = ({ edges }: Pick<Stock, 'edges'>): number => (ZOOM_COST * PRICES.stretch * 1.5) / edges;

function arcsOf({ part, links }: Reference, shapes: Shapes, stock: Stock): Arc[] {
  const { reversalCost = 1 } = part.container.options;
  // The model cannot see rows or crossings. A fold is taken to bring half a row and one crossing.
  const foldPrice = reversalCost * (PRICES.row / 2 + crossingsPrice(stock.crossings + 6, stock.crossings + 5));
  return part.skeleton.problem.arcs.map((arc, i) => {
    const link = links[i];
    if (!link) return arc;
    const price = link.backwardPrice + (link.isReturn ? 0 : foldPrice + PRICES.wrongReturn / stock.edges);
    const wrongness = link.isBackward && !link.isReturn ? PRICES.forwardReturn / stock.edges : 0;
    const labels = part.skeleton.links[i].edge.centreLabels;
    const overruling = link.isSettled && !link.isBackward ? PRICES.overruled : 0;
    return {
      ...arc,
      // Rows and long edges are drawn straight, so the room for a label is kept along all of its edge.
      breadth: Math.round(shapes.spacing.edgeEdge + (labels.length > 0 ? shapes.label(labels).breadth : 0)) + 1,
      lengthCost: lengthCostOf(stock) * priorityFactor(part.skeleton.links[i], 'shortnessPriority'),
      // Going back to the start of a row is no worse than a short hop.
      returnShare: link.isReturn ? 0.3 : 0,
      reversalCost: isForced(arc) ? Infinity : ZOOM_COST * (price + wrongness + overruling),
    };
  });
}

function verticesOf({ part, layering, anchors }: Reference, shapes: Shapes, stock: Stock): Vertex[] {
  const { members, skeleton, exits } = part;
  const nodesOf = groupBy(members, (node) => skeleton.vertexOf.get(node));
  const thinnest = minOf(members, (node) => shapes.of(node).depth);
  // An edge from the border is as long as its node is late.
  const inputs = new Set(exits.flatMap(({ member, isOutgoing }) => (isOutgoing ? [] : [member])));
  const isAnchored = layering && anchors.size === 0;
  return skeleton.problem.vertices.map((vertex, v) => {
    const nodes = nodesOf.get(v) ?? [];
    return {
      ...vertex,
      breadth: Math.ceil(sumOf(nodes, (node) => Math.max(1, shapes.of(node).breadth + shapes.spacing.nodeNode))),
      depth: maxOf(nodes, (node) => shapes.of(node).depth - thinnest),
      pull: lengthCostOf(stock) * nodes.filter((node) => inputs.has(node)).length,
      // Each node pays its share for leaving ELK's drawing and its peers.
      ...(isAnchored && { anchor: layering[v], anchorCost: (ZOOM_COST * PRICES.change * nodes.length) / stock.edges }),
    };
  });
}

/**
 * The part gets the share of the pane that it has of ELK's drawing, so that S̄ is 1 / zoom in ELK's layers. Size costs
 * the slope of half-way to the zoom that the drawing's area allows.
 */
function sizeGoalOf(reference: Reference, problem: Problem, shapes: Shapes, stock: Stock): SizeGoal {
  const { part, layers } = reference;
  const { container, members, skeleton } = part;
  const { spacing } = shapes;
  const labels = skeleton.links.flatMap(({ edge }) =>
    edge.centreLabels.length ? [shapes.label(edge.centreLabels)] : [],
  );
  const labelDepth = sumOf(labels, ({ depth }) => depth + spacing.nodeNodeBetweenLayers) / (labels.length || 1);
  const labelShare = Math.min(1, (3 * labels.length) / (skeleton.links.length || 1));
  const thinnest = minOf(members, (node) => shapes.of(node).depth);
  const layerDepth = Math.max(1, thinnest + spacing.nodeNodeBetweenLayers + labelDepth * labelShare);
  const routingDepth = TRACK_SHARE * spacing.edgeEdgeBetweenLayers;
  const size = { ...problem.size, kind: 'fit' as const, least: 1, layerDepth, routingDepth };

  const own = new Int32Array(problem.vertices.length);
  members.forEach((node: Node, v) => {
    own[skeleton.vertexOf.get(node) as number] = layers[v];
  });
  const { width, depth } = score({ ...problem, size }, own);
  const [pane, drawn] = [stock.pane, stock.size].map((each) => toExtent(each, container.direction));
  const { zoom, minZoom, ceiling } = stock;
  const bestZoom = clamp(
    0.8 * Math.sqrt((pane.breadth * pane.depth) / (drawn.breadth * drawn.depth)) || 1,
    zoom,
    ceiling,
  );
  const share = drawn.breadth / pane.breadth > drawn.depth / pane.depth ? width / drawn.breadth : depth / drawn.depth;
  const room = (ofPart: number, ofPane: number, ofDrawing: number) =>
    clamp((ofPart * ofPane) / Math.max(1, ofDrawing), 1, ENDLESS);
  return {
    ...size,
    least: 1 / Math.max(zoom, Math.min(ceiling, (COMFORT + FOR_PORTS * reference.ported) * minZoom)),
    weight: ZOOM_COST * legibilitySlope(Math.sqrt(zoom * bestZoom), minZoom || 1) * Math.min(1, 1.5 * share || 1),
    areaWidth: room(width, pane.breadth, drawn.breadth),
    areaDepth: room(depth, pane.depth, drawn.depth),
  };
}

/** The problem with every settled link in ELK's direction, the start first, and partitions in ELK's layers. */
function settled({ part, links, layers, starts, anchors }: Reference, problem: Problem, stock: Stock): Problem {
  const { members, skeleton, rules, container } = part;
  // Where full size would not pay for folding at all, the solver need not look at it.
  const isRuled = anchors.size > 0 || rules.some(({ kind }) => /^(max|same)/.test(kind));
  const mayFold = isRuled || stock.gain > (container.options.reversalCost ?? 1) * PRICES.folding + PRICES.change;
  const arcs = problem.arcs.map((arc, i): Arc => {
    const link = links[i];
    if (!link || isForced(arc) || !(link.isSettled || (!mayFold && !link.isOnCycle))) return arc;
    const ends = link.isBackward && { tail: arc.head, head: arc.tail };
    return { ...arc, ...ends, reversalCost: Infinity };
  });

  const pins = new Map<Node, number>();
  for (const rule of rules) if (rule.kind === 'partition') pins.set(rule.node, 0);
  const [start] = starts;
  if (!isRuled && start?.members.length === members.length && start.firsts.length === 1)
    pins.set(members[start.firsts[0]], 0);
  const vertices = problem.vertices.slice();
  members.forEach((node, i) => {
    const v = skeleton.vertexOf.get(node) as number;
    if (pins.has(node) && vertices[v].pin < 0) vertices[v] = { ...vertices[v], pin: layers[i] };
  });
  return { ...problem, vertices, arcs };
}
