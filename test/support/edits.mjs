// Series of single edits, as people make them, and what they do to a drawing.
import { directionOf, extentOf } from '../bench/drawing.mjs';
import { generator } from '../bench/graphs.mjs';

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];
const leavesOf = (graph) =>
  nodesOf(graph).flatMap((parent) =>
    (parent.children ?? []).filter(({ children }) => !children?.length).map((node) => ({ node, parent })),
  );
const edgesOf = (graph) => nodesOf(graph).flatMap((holder) => (holder.edges ?? []).map((edge) => ({ edge, holder })));
const edgeFor = (id, source, target) => ({ id, sources: [source], targets: [target] });
const endsOf = (node) => [node, ...(node.ports ?? [])].map(({ id }) => id);

function addBeside({ node, parent }, id) {
  parent.children.push({ id, width: node.width, height: node.height });
  parent.edges ??= [];
}

/** Each changes the graph, and returns false if it cannot. `pick` takes one of a list. */
export const EDITS = {
  leaf(graph, id, pick) {
    const { node, parent } = pick(leavesOf(graph));
    addBeside({ node, parent }, id);
    parent.edges.push(edgeFor(`to ${id}`, node.id, id));
  },
  /** To one of the next few siblings. */
  edge(graph, id, pick) {
    const { node, parent } = pick(leavesOf(graph));
    const target = pick(parent.children.slice(parent.children.indexOf(node) + 1).slice(0, 4));
    if (!target) return false;
    parent.edges = [...(parent.edges ?? []), edgeFor(id, node.id, target.id)];
  },
  /** Into the middle of an edge. */
  insert(graph, id, pick) {
    const { node, parent } = pick(leavesOf(graph));
    const found = pick(edgesOf(graph).filter(({ edge }) => endsOf(node).includes(edge.sources[0])));
    if (!found) return false;
    addBeside({ node, parent }, id);
    parent.edges.push(edgeFor(`to ${id}`, found.edge.sources[0], id));
    found.edge.sources = [id];
  },
  /** A node with one edge. */
  remove(graph, _, pick) {
    const edges = edgesOf(graph);
    const at = (node) =>
      edges.filter(({ edge }) => [...edge.sources, ...edge.targets].some((end) => endsOf(node).includes(end)));
    const leaf = pick(
      leavesOf(graph).filter(({ node, parent }) => at(node).length === 1 && parent.children.length > 1),
    );
    if (!leaf) return false;
    const [{ edge, holder }] = at(leaf.node);
    leaf.parent.children.splice(leaf.parent.children.indexOf(leaf.node), 1);
    holder.edges.splice(holder.edges.indexOf(edge), 1);
  },
  /** As a longer name does. */
  widen(graph, _, pick) {
    pick(leavesOf(graph)).node.width += 30;
  },
};

/** The graph after each of `steps` edits of the given kinds. */
export function* seriesOf(first, { seed, steps = 20, kinds = Object.keys(EDITS) }) {
  const below = generator(Math.imul(seed, 0x9e3779b1));
  const pick = (items) => items[below(items.length)];
  const graph = structuredClone(first);
  for (let step = 0; step < steps; step++) {
    const id = `new${step}`;
    if (EDITS[pick(kinds)](graph, id, pick) === false) EDITS.leaf(graph, id, pick);
    yield structuredClone(graph);
  }
}

/** Where each node stands, by id. Its layer is its `layerId`, or without one the band that it shares with its siblings. */
function placesOf(graph) {
  const places = new Map();
  for (const parent of nodesOf(graph)) {
    const direction = directionOf({ layoutOptions: { ...graph.layoutOptions, ...parent.layoutOptions } });
    const extents = (parent.children ?? []).map((json) => ({ json, ...extentOf({ ...json, json }, direction) }));
    let [band, end] = [-1, -Infinity];
    for (const { json, from, to } of extents.sort((a, b) => a.from - b.from)) {
      if (from >= end) band++;
      end = Math.max(end, to);
      const layer = Number(json.layoutOptions?.['elk.layered.layering.layerId'] ?? band);
      const across = /DOWN|UP/.test(direction) ? json.x + json.width / 2 : json.y + json.height / 2;
      places.set(json.id, { parent: parent.id, layer, across });
    }
  }
  return places;
}

/** Of the `nodes` in both drawings, those that `kept` their layer. Of the `pairs` that stayed in one layer, those `inOrder`. */
export function calmOf(before, after) {
  const [old, now] = [placesOf(before), placesOf(after)];
  const both = [...now].filter(([id]) => old.has(id)).map(([id, place]) => ({ ...place, old: old.get(id) }));
  const kept = both.filter((node) => node.layer === node.old.layer);
  const pairs = kept.flatMap((a, i) =>
    kept.slice(i + 1).flatMap((b) => (a.parent === b.parent && a.layer === b.layer ? [[a, b]] : [])),
  );
  const inOrder = pairs.filter(([a, b]) => a.across < b.across === a.old.across < b.old.across);
  return { nodes: both.length, kept: kept.length, pairs: pairs.length, inOrder: inOrder.length };
}

/** Has one engine draw a graph and its series. It gives `calmOf` each step, and the last graph with its drawing. */
export async function drawSeries(elk, first, options) {
  let [graph, drawing] = [first, await elk.layout(structuredClone(first))];
  const steps = [];
  for (graph of seriesOf(first, options)) {
    const before = drawing;
    drawing = await elk.layout(structuredClone(graph));
    steps.push(calmOf(before, drawing));
  }
  return { steps, graph, drawing };
}

export const zoomOf = ({ width, height }, pane) => Math.min(1, pane.width / width, pane.height / height);

/** The graph, to be drawn for a pane of that many pixels. */
export const forPane = (graph, { width, height }) => ({
  ...graph,
  layoutOptions: { ...graph.layoutOptions, 'compact.viewportWidth': width, 'compact.viewportHeight': height },
});
