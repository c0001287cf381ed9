import { asDiagram, randomDag } from './graphs.mjs';

const tree = (vertices, parentOf) => ({
  vertices,
  arcs: Array.from({ length: vertices - 1 }, (_, i) => [parentOf(i + 1), i + 1]),
});

/** Parents of nine children each, joined in a tree. */
function smallParents(nodes) {
  const count = Math.max(1, Math.round(nodes / 10));
  const root = asDiagram(tree(count, (v) => Math.floor((v - 1) / 3)));
  root.children = root.children.map(({ id }, i) => ({ ...asDiagram(randomDag(9, 11, i + 1), `${id}.`), id }));
  return root;
}

/** The same, with edges between the children of parents. */
function linkedGroups(nodes) {
  const root = smallParents(nodes);
  const edges = root.edges.flatMap(({ id, sources, targets }) =>
    [8, 5].map((from, i) => ({ id: `${id}.${i}`, sources: [childOf(sources, from)], targets: [childOf(targets, i)] })),
  );
  function childOf([parent], index) {
    return root.children.find(({ id }) => id === parent).children[index].id;
  }
  return { ...root, edges, layoutOptions: { ...root.layoutOptions, 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } };
}

/** ELK graphs with a given number of nodes. Random arcs are short, or ELK's own work would grow with their square. */
export const SHAPES = {
  sparse: (nodes) => asDiagram(randomDag(nodes, Math.round(1.5 * nodes), 1, 30)),
  chain: (nodes) => asDiagram(tree(nodes, (v) => v - 1)),
  star: (nodes) => asDiagram(tree(nodes, () => 0)),
  dense: (nodes) => asDiagram(randomDag(nodes, Math.min(5 * nodes, Math.floor(nodes ** 2 / 4)), 1, 30)),
  parents: smallParents,
  groups: linkedGroups,
};
