export const LAYER_ID = 'elk.layered.layering.layerId';

/**
 * A flat diagram from text such as `a>b b>c d`. The edge from a to b has the id `ab`. `on` maps the ids of nodes,
 * edges and `root` to their layout options.
 */
export function diagram(text, on = {}) {
  const words = text
    .trim()
    .split(/\s+/)
    .map((word) => word.split('>'));
  const withOptions = (element) =>
    Object.hasOwn(on, element.id) ? { ...element, layoutOptions: { ...on[element.id] } } : element;
  return withOptions({
    id: 'root',
    children: [...new Set(words.flat())].map((id) => withOptions({ id, width: 80, height: 30 })),
    edges: words.flatMap((path) =>
      path.slice(1).map((to, i) => withOptions({ id: path[i] + to, sources: [path[i]], targets: [to] })),
    ),
  });
}

export const chain = (length, prefix = 'n') => Array.from({ length }, (_, i) => prefix + i).join('>');
export const fan = (leaves) => Array.from({ length: leaves }, (_, i) => `hub>n${i}`).join(' ');

/** A chain of narrow nodes, each with a wider label below it. */
export function chainWithOutsideLabels(length) {
  const graph = diagram(chain(length));
  const layoutOptions = { 'elk.nodeLabels.placement': '[OUTSIDE,V_BOTTOM,H_CENTER]' };
  for (const node of graph.children)
    Object.assign(node, { width: 30, layoutOptions, labels: [{ text: 'name', width: 70, height: 14 }] });
  return graph;
}

export const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

export const edgesOf = (graph) => nodesOf(graph).flatMap(({ edges = [] }) => edges);

export const routedEdges = (graph) => edgesOf(graph).flatMap(({ id, sections }) => (sections?.length ? id : []));

export const layerOf = (node) =>
  node.layoutOptions?.[LAYER_ID] === undefined ? undefined : Number(node.layoutOptions[LAYER_ID]);

/** The `layerId` of every node below the root, by id. */
export const layersOf = (graph) =>
  Object.fromEntries(
    nodesOf(graph)
      .slice(1)
      .map((node) => [node.id, layerOf(node)]),
  );

export const scaleOf = ({ width, height }, aspectRatio = 1.6) => Math.min(aspectRatio / width, 1 / height);

/** The interval that a drawn node covers, rising along the flow. */
export function along(node, direction = 'RIGHT') {
  const [start, given] = /DOWN|UP/.test(direction) ? [node.y, node.height] : [node.x, node.width];
  const size = Math.max(given, 0);
  return /LEFT|UP/.test(direction) ? [-start - size, -start] : [start, start + size];
}

/** Pairs of nodes that are not drawn as their layers say: earlier layers wholly before, and no layer split by another. */
export function misplaced(nodes, direction, layer = layerOf) {
  const placed = nodes
    .filter((node) => layer(node) !== undefined)
    .map((node) => ({ id: node.id, k: layer(node), span: along(node, direction) }));
  return placed.flatMap((a) =>
    placed.filter((b) => a.k < b.k && a.span[1] > b.span[0] + 0.5).map((b) => `${a.id} before ${b.id}`),
  );
}

const GEOMETRY = ['x', 'y', 'width', 'height', 'sections', 'junctionPoints', 'container'];

/** A graph without the given fields, at every level, and without options objects that this leaves empty. */
function without(value, fields) {
  if (Array.isArray(value)) return value.map((item) => without(item, fields));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([key]) => !fields.includes(key));
  const kept = entries.map(([key, item]) => [key, without(item, fields)]);
  return Object.fromEntries(
    kept.filter(([key, item]) => key !== 'layoutOptions' || Object.keys(item ?? {}).length > 0),
  );
}

/** What a layout must leave as it was. */
export const contentOf = (graph) => without(graph, [...GEOMETRY, '$H', 'compact', LAYER_ID]);

/** What two layouts must share to be the same drawing. */
export const drawingOf = (graph) => without(graph, ['$H', 'compact']);

/** The node or edge with the given id. */
export const find = (graph, id) =>
  nodesOf(graph)
    .flatMap((node) => [node, ...(node.edges ?? [])])
    .find((element) => element.id === id);

/** Makes a node of `graph` the parent of the diagram in `text`. */
export function nest(graph, id, text, on = {}) {
  const { children, edges } = diagram(text, on);
  Object.assign(find(graph, id), { children, edges });
  return graph;
}

/** Adds the edges in `text` to a node. Their ends may be nodes or ports at any level. */
export function connect(owner, text) {
  owner.edges.push(...diagram(text).edges);
  return owner;
}
