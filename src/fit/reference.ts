import { components, incidence, type Link, sortedBy, strongComponents } from '../core/graph.ts';
import { groupBy, minOf } from '../core/lists.ts';
import type { Layering } from '../core/problem.ts';
import { score } from '../core/score.ts';
import {
  centreAcross,
  cycleBreakingOf,
  type Geometry,
  geometryOf,
  hasFixedOrder,
  hasFixedSides,
  isElkRule,
  isLocalRule,
  isReleased,
  layeringOf,
  linksOf,
  type Node,
  type Part,
  priorityFactor,
  returnLinks,
  settledLinks,
  stockGroups,
} from '../elk/index.ts';
import { Builder } from '../search/construct.ts';
import { PRICES } from './prices.ts';
import type { Stock } from './stock.ts';

/** A link between the indices of two members, with what turning it would mean. */
export interface ReferenceLink extends Link {
  /** Whether it points backwards in ELK's drawing, and whether it should: it is the return edge of a cycle. */
  isBackward: boolean;
  isReturn: boolean;
  isOnCycle: boolean;
  /** Whether the author's options leave it no other direction than ELK's. */
  isSettled: boolean;
  /** Its price for pointing backwards. */
  backwardPrice: number;
  /** Its price for each layer that it spans, where the author asks for a short edge. */
  spanPrice: number;
}

/** A part as ELK draws it by itself, which every other layering is measured against. */
export interface Reference {
  part: Part;
  /** The skeleton's vertex for each member. */
  vertices: Int32Array;
  /** The layer of each member. Where ELK's cannot be read, the classic layering stands in. */
  layers: Int32Array;
  /** The same as a layering of the skeleton, if it is ELK's and meets every rule. */
  layering: Layering | undefined;
  /** Whether ELK's drawing may be the result. It is so without a `layering` if there is no rule to check. */
  isAllowed: boolean;
  geometry: Geometry;
  /** The members that should be neighbours in their layer. */
  pairs: number[][];
  hasFixedOrder: boolean;
  /** The square root of its share of the diagram's nodes. */
  share: number;
  /** The share of its members that have fixed ports, whose routes the model does not see. */
  ported: number;
  links: ReferenceLink[];
  /** Whether ELK breaks a cycle at another edge than its return edge. */
  hasWrongReturn: boolean;
  /** The links at each member, and the members by layer. */
  touching: ReferenceLink[][];
  sequence: number[];
  /** Members in one layer that share a predecessor or a successor, with the indices of their links to it. */
  peers: { members: number[]; links: number[] }[];
  /** The components that have a single first member. Any of `firsts` may take its place. */
  starts: { members: number[]; firsts: number[] }[];
  /** The layer that each member arrives with under `compact.stability`. */
  anchors: Map<Node, number>;
  /** Where those members arrive across the flow, if they have positions. `NaN` for the others. */
  arrival: number[] | undefined;
}

/** `drawnLayers` are the layers that ELK's drawing shows in the part's container. */
export function referenceOf(
  part: Part,
  anchors: Map<Node, number>,
  drawnLayers: Map<Node, number> | undefined,
  stock: Stock,
  allPairs: [Node, Node][],
): Reference {
  const { container, members, skeleton, rules } = part;
  const plain = linksOf(part);
  const vertices = Int32Array.from(members, (node) => skeleton.vertexOf.get(node) as number);
  const shown = drawnLayers && Int32Array.from(members, (node) => drawnLayers.get(node) ?? 0);
  const isRead = shown && plain.every(({ tail, head }) => shown[tail] !== shown[head]);
  const layers = isRead ? shown : memberLayers({ vertices }, new Builder(skeleton.problem).ranks);
  const own = isRead && drawnLayers ? layeringOf(skeleton, drawnLayers) : undefined;
  // ELK packs components with no regard for our rules that span them.
  const isWhole = rules.every((rule) => isLocalRule(rule) || isElkRule(rule)) || stockGroups(container).length === 1;
  const layering = own && isWhole && score(skeleton.problem, own).valid ? own : undefined;

  const isPlaced = (node: Node) => anchors.has(node) && Number.isFinite(node.json.x) && Number.isFinite(node.json.y);
  const arrival = members.map((node) => (isPlaced(node) ? centreAcross(node.json, container.direction) : Number.NaN));
  const links = describeLinks(part, plain, layers, stock.edges);
  const geometry = geometryOf(part, stock.drawn);
  const pairs = (hasFixedOrder(container) ? [] : allPairs)
    .map((pair) => pair.map((node) => members.indexOf(node)))
    .filter(([v]) => v >= 0);
  const { across } = geometry;
  const isParted = ([u, v]: number[]) =>
    (across[v] - across[u]) * (v - u) < 0 ||
    across.some((at, w) => layers[w] === layers[u] && (at - across[u]) * (at - across[v]) < 0);
  return {
    pairs,
    part,
    vertices,
    layers,
    layering,
    isAllowed: layering ? !pairs.some(isParted) : shown !== undefined && rules.every(({ kind }) => kind === 'edge'),
    geometry,
    hasFixedOrder: hasFixedOrder(container),
    share: Math.sqrt(members.length / stock.nodes),
    ported: members.filter((node) => node.ports.length > 0 && hasFixedSides(node)).length / members.length,
    links,
    hasWrongReturn: links.some(({ isReturn, isBackward }) => isReturn && !isBackward),
    touching: incidence(members.length, links),
    sequence: sortedBy(layers),
    peers: peersOf(links, layers),
    starts: startsOf(links, layers),
    anchors,
    arrival: arrival.some((centre) => !Number.isNaN(centre)) ? arrival : undefined,
  };
}

export function memberLayers({ vertices }: Pick<Reference, 'vertices'>, layering: Layering): Int32Array {
  const layers = new Int32Array(vertices.length);
  for (let v = 0; v < layers.length; v++) layers[v] = layering[vertices[v]];
  return layers;
}

function describeLinks(part: Part, links: Link[], layers: Int32Array, edges: number): ReferenceLink[] {
  const { container, members, skeleton, exits } = part;
  const cycle = strongComponents(members.length, links);
  const settled = settledLinks(part, links, layers);
  const touching = incidence(members.length, links);
  const isBackward = ({ tail, head }: Link) => layers[tail] > layers[head];
  const isOnCycle = ({ tail, head }: Link) => cycle[tail] === cycle[head];
  // Following the input only decides between choices that turn equally few edges.
  const followed = returnLinks(members.length, links);
  // But a loop that can be entered at just one node starts there.
  const inputs = exits.flatMap(({ member, isOutgoing }) => (isOutgoing ? [] : { head: members.indexOf(member) }));
  const entries = groupBy([...links.filter((link) => !isOnCycle(link)), ...inputs], ({ head }) => cycle[head]);
  const closesLoop = (link: Link) => entries.get(cycle[link.head])?.every(({ head }) => head === link.head);
  const isFewest = followed.size <= links.filter(isBackward).length;
  const isFollowed = !cycleBreakingOf(container) && (isFewest || [...followed].every(closesLoop));
  const isFew = (start: number, from: keyof Link, to: keyof Link) => {
    const seen = new Set([start]);
    let nodes = 0;
    for (const v of seen) {
      nodes += leavesIn(members[v]);
      if (nodes >= 3) return false;
      for (const link of touching[v]) if (link[from] === v && seen.size < 3) seen.add(link[to]);
    }
    return true;
  };
  const endsSoon = members.map((_, v) => isFew(v, 'tail', 'head'));
  const startsLate = members.map((_, v) => isFew(v, 'head', 'tail'));

  return links.map((link, i) => {
    const isPlain = isReleased(container, skeleton.links[i]) && !isOnCycle(link);
    const priority = isPlain ? 1 : priorityFactor(skeleton.links[i], 'directionPriority');
    const factor = (container.options.reversalCost ?? 1) * priority;
    const isFold = !isOnCycle(link) && !isBackward(link);
    const isStub = isFold && (startsLate[link.tail] || endsSoon[link.head]);
    const { source, target } = skeleton.links[i].edge;
    const fixedEnds = [source, target].filter(({ node, port }) => port && hasFixedSides(node)).length;
    return {
      ...link,
      isBackward: isBackward(link),
      isReturn: isFollowed ? followed.has(link) : isBackward(link),
      isOnCycle: isOnCycle(link),
      isSettled: settled[i],
      backwardPrice: (factor * (PRICES.backward + fixedEnds * PRICES.roundNode + (isStub ? PRICES.stub : 0))) / edges,
      spanPrice: (PRICES.span * Math.min(10, priorityFactor(skeleton.links[i], 'shortnessPriority') - 1)) / edges,
    };
  });
}

const leavesIn = ({ children }: Node): number => children.reduce((sum, child) => sum + leavesIn(child), 0) || 1;

function peersOf(links: ReferenceLink[], layers: Int32Array): Reference['peers'] {
  const by = (common: keyof Link, end: keyof Link) =>
    [...groupBy(links.keys(), (i) => links[i][common] + layers[links[i][end]] * layers.length).values()]
      .filter((group) => group.length > 1)
      .map((group) => ({ members: group.map((i) => links[i][end]), links: group }));
  return [...by('tail', 'head'), ...by('head', 'tail')];
}

function startsOf(links: ReferenceLink[], layers: Int32Array): Reference['starts'] {
  const leader = components(layers.length, links);
  const fed = new Set(links.map(({ head }) => head));
  return [...groupBy(leader.keys(), (v) => leader[v]).values()].flatMap((members) => {
    const first = minOf(members, (v) => layers[v]);
    const [start, second] = members.filter((v) => layers[v] === first);
    if (second !== undefined || members.length === 1) return [];
    // A cycle has no start of its own, so the input's first node will do as well.
    return [{ members, firsts: fed.has(start) ? [start, members[0]] : [start] }];
  });
}
