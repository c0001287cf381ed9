import { forViewport } from './comparison.mjs';
import { directionOf, extentOf } from './drawing.mjs';
import { generator } from './graphs.mjs';

/** The layer that each node of a flat drawing stands in. ELK's own layerings have no `layerId`. */
function layersOf(graph) {
  const direction = directionOf(graph);
  const extents = graph.children.map((json) => ({
    id: json.id,
    ...extentOf({ x: json.x, y: json.y, json }, direction),
  }));
  const layers = new Map();
  let [layer, end] = [-1, -Infinity];
  for (const { id, from, to } of extents.sort((a, b) => a.from - b.from)) {
    if (from >= end) layer++;
    end = Math.max(end, to);
    layers.set(id, layer);
  }
  return layers;
}

/** Adds a node, with an edge from or to a node that is there. */
function edit(graph, seed) {
  const below = generator(Math.imul(seed, 0x9e3779b1));
  const { id, width, height } = graph.children[below(graph.children.length)];
  const [tail, head] = below(2) ? [id, 'added'] : ['added', id];
  graph.children.push({ id: 'added', width, height });
  graph.edges.push({ id: 'added-edge', sources: [tail], targets: [head] });
  return graph;
}

/** Lays a graph out, edits the result and lays that out. Counts the nodes that are drawn in the same layer. */
export async function keptLayers(elk, graph, { aspect, layoutOptions, seed }) {
  const first = await elk.layout(forViewport(graph, aspect), { layoutOptions });
  const before = layersOf(first);
  const after = layersOf(await elk.layout(edit(first, seed), { layoutOptions }));
  return { nodes: before.size, kept: [...before].filter(([id, layer]) => after.get(id) === layer).length };
}
