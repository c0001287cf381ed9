import { along, edgesOf, layerOf, misplaced, nodesOf } from './diagrams.ts';
import { STALE_Y } from './random-diagram.ts';

const option = (element, id) => element.layoutOptions?.[id];

/** Every way in which a result, with its options under their usual ids, breaks a constraint, or differs from its report. */
export function faultsOf(graph, isTurnable = false) {
  const ownerOf = new Map(nodesOf(graph).flatMap((node) => [node, ...(node.ports ?? [])].map(({ id }) => [id, node])));
  const directions = new Map(directionsIn(graph));
  const edges = edgesOf(graph);
  return nodesOf(graph)
    .filter(({ children }) => children)
    .flatMap((parent) => {
      const report = graph.compact.containers.find(({ id }) => id === parent.id);
      const nodes = parent.children.filter((node) => !option(node, 'elk.commentBox') || layerOf(node) !== undefined);
      if (report.status === 'elk') {
        const stale = nodes.some((node) => layerOf(node) !== undefined) ? ['a layerId without our layers'] : [];
        return /best drawing|asks for ELK's|edges both ways|algorithm "box"/.test(report.reason)
          ? stale
          : [report.reason];
      }
      const childWith = (id) => nodes.find((node) => nodesOf(node).includes(ownerOf.get(id)));
      const links = edges
        .map((edge) => ({ edge, from: childWith(edge.sources[0]), to: childWith(edge.targets[0]) }))
        .filter(({ from, to }) => from && to && from !== to);
      const { direction } = report;
      const isFree =
        nodesOf(graph).some((node) => /FREE|WRITTEN/.test(option(node, 'compact.direction'))) || isTurnable;
      const groups = report.goal === 'FIT' ? connectedGroups(nodes, links) : [nodes];
      // Settling keeps whole layers only where a constraint or the objective speaks of them.
      const isLoose = report.goal === 'FIT' && !namesLayers(parent, nodes);
      return [
        ...(isFree || direction === directions.get(parent) ? [] : ['the direction']),
        ...(isLoose ? links.map(({ from, to }) => [from, to]) : groups).flatMap((group) => misplaced(group, direction)),
        ...(!isLoose && groups.length === 1 && isPlain(parent, edges) ? split(unstacked(nodes, links), direction) : []),
        ...[...brokenRules(parent, nodes, links, report)].filter((rule) => !isExcused(rule, parent, graph)),
      ].map((fault) => `${parent.id}: ${fault}`);
    });
}

/** The edges of a random diagram that have new ends, and still a bend of their old route. */
export const staleRoutes = (graph) =>
  edgesOf(graph).flatMap(({ id, sections: [{ startPoint, bendPoints = [] } = {}] = [] }) =>
    startPoint?.y !== STALE_Y && bendPoints.some(({ y }) => y === STALE_Y) ? id : [],
  );

/** Each node with its direction. `outer` is that of the run that the node may be included in. */
function* directionsIn(node, outer = undefined, inherited = undefined) {
  const handling = option(node, 'elk.hierarchyHandling') ?? inherited;
  const includes = handling === 'INCLUDE_CHILDREN' && option(node, 'elk.algorithm') !== 'box';
  const direction = (includes && outer) || (option(node, 'elk.direction') ?? 'RIGHT');
  yield [node, direction];
  for (const child of node.children ?? []) yield* directionsIn(child, includes ? direction : undefined, handling);
}

/** A `layerConstraint` speaks of the layers around a node, and the others of those in it. */
function namesLayers(parent, nodes) {
  const names = ({ layoutOptions = {} }, pattern) => Object.keys(layoutOptions).some((key) => pattern.test(key));
  return (
    option(parent, 'compact.settle') === 'NEVER' ||
    names(parent, /maxLayers|maxNodesPerLayer|partitioning.activate/) ||
    nodes.some((node) => names(node, /layerConstraint/))
  );
}

/** Whether nothing but the nodes themselves makes the layers deep. */
const isPlain = ({ children }, edges) =>
  !children.some((node) => node.ports?.length || node.labels?.length || option(node, 'elk.commentBox')) &&
  !edges.some(({ labels, sources, targets }) => labels?.length || sources[0] === targets[0]);

/** Only our router can draw an edge within a layer. */
const isRouted = ({ sections }) => sections?.length > 0;

/** The nodes, without the layers that may hold a stack: those in which a hub has three neighbours. */
function unstacked(nodes, links) {
  const ends = links.flatMap(({ from, to }) => [`${layerOf(to)} ${from.id}`, `${layerOf(from)} ${to.id}`]);
  const stacked = ends
    .filter((end) => ends.filter((other) => other === end).length > 2)
    .map((end) => Number.parseInt(end, 10));
  return nodes.filter((node) => !stacked.includes(layerOf(node)));
}

/** Nodes that are drawn clear of the deepest node in their layer. */
function split(nodes, direction) {
  const depth = (node) => along(node, direction).reduce((start, end) => end - start);
  return nodes.flatMap((node) => {
    const [deepest] = nodes.filter((other) => layerOf(other) === layerOf(node)).sort((a, b) => depth(b) - depth(a));
    const [[start, end], [first, last]] = [along(node, direction), along(deepest, direction)];
    // A node of size -1 lies a pixel outside its layer.
    return start > last + 1.5 || end < first - 1.5 ? [`${node.id} apart from ${deepest.id}`] : [];
  });
}

function connectedGroups(nodes, links) {
  const groupOf = new Map(nodes.map((node) => [node, [node]]));
  for (const { from, to } of links) {
    const group = [...new Set([...groupOf.get(from), ...groupOf.get(to)])];
    for (const node of group) groupOf.set(node, group);
  }
  return [...new Set(groupOf.values())];
}

function* brokenRules(parent, nodes, links, report) {
  const last = Math.max(...nodes.map(layerOf));
  if (report.layers !== last + 1) yield 'the reported number of layers';
  if (last >= option(parent, 'compact.maxLayers')) yield 'maxLayers';
  if (!(report.bound <= report.objective)) yield 'the bound';
  const reversed = links.filter(({ from, to }) => layerOf(from) > layerOf(to)).map(({ edge }) => edge.id);
  if (String(reversed.sort()) !== String([...report.reversedEdges].sort())) yield 'the reported reversed edges';

  const reached = (start) => {
    const seen = new Set([start]);
    for (const node of seen) for (const { from, to } of links) if (from === node) seen.add(to);
    return seen;
  };
  for (const { edge, from, to } of links) {
    const span = layerOf(to) - layerOf(from);
    if (Math.abs(span) < (option(edge, 'compact.minLength') ?? Number(!isRouted(edge))))
      yield `the length of ${edge.id}`;
    if (span < 0 && option(edge, 'compact.keepDirection')) yield `the direction of ${edge.id}`;
    if (span < 0 && option(parent, 'compact.reversals') === 'CYCLES_ONLY' && !reached(to).has(from))
      yield `${edge.id} is on no cycle`;
  }
  const endOf = (node) => option(node, 'elk.layered.layering.layerConstraint');
  const [before, after] = ['FIRST_SEPARATE', 'LAST_SEPARATE'].map((end) => +nodes.some((node) => endOf(node) === end));
  const isPartitioned = option(parent, 'elk.partitioning.activate');
  for (const node of nodes) {
    const layer = layerOf(node);
    if (layer === undefined) yield `no layer for ${node.id}`;
    const choice = option(node, 'elk.layered.layering.layerChoiceConstraint');
    const wanted = [
      { FIRST_SEPARATE: 0, FIRST: before, LAST: last - after, LAST_SEPARATE: last }[endOf(node)],
      choice > 1000 ? last - (endOf(node) === 'LAST_SEPARATE' ? 0 : after) : choice,
    ];
    if (wanted.some((value) => value !== undefined && value !== layer)) yield `the layer of ${node.id}`;
    if (nodes.filter((other) => layerOf(other) === layer).length > option(parent, 'compact.maxNodesPerLayer'))
      yield 'maxNodesPerLayer';
    for (const other of nodes) {
      const group = option(node, 'compact.sameLayer');
      if (group && group === option(other, 'compact.sameLayer') && layer !== layerOf(other)) yield `sameLayer ${group}`;
      if (/SEPARATE/.test(endOf(node)) && endOf(node) !== endOf(other) && layer === layerOf(other))
        yield `the separate layer of ${node.id}`;
      const isEarlier = option(node, 'elk.partitioning.partition') < option(other, 'elk.partitioning.partition');
      if (isPartitioned && isEarlier && layer >= layerOf(other)) yield `the partition of ${node.id}`;
    }
  }
}

/** A warning excuses only the rules that it names. */
function isExcused(rule, parent, graph) {
  const excuses = [
    [/edges were turned that would keep/, /^the direction|is on no cycle/],
    [/minLength/, /^the length/],
    [/keepDirection/, /^the direction/],
    [/layerChoiceConstraint|layerConstraint/, /^the (separate )?layer of/],
    [/partition/, /^the partition/],
    [/sameLayer/, /^sameLayer/],
  ];
  const warnings = graph.compact.warnings.filter((text) => text.includes(`in "${parent.id}"`));
  return excuses.some(([warned, excused]) => excused.test(rule) && warnings.some((text) => warned.test(text)));
}
