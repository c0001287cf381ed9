import { forViewport } from './comparison.mjs';
import { generator } from './graphs.mjs';

/** The column that each node of a flat drawing to the right stands in. ELK's own layerings have no `layerId`. */
function columnsOf({ children }) {
  const columns = new Map();
  let [column, end] = [-1, -Infinity];
  for (const { id, x, width } of children.toSorted((a, b) => a.x - b.x)) {
    if (x >= end) column++;
    end = Math.max(end, x + width);
    columns.set(id, column);
  }
  return columns;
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
  const before = columnsOf(first);
  const after = columnsOf(await elk.layout(edit(first, seed), { layoutOptions }));
  return { nodes: before.size, kept: [...before].filter(([id, column]) => after.get(id) === column).length };
}
