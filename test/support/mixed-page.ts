import { Random } from '../../src/core/random.ts';
import { nodesOf } from './diagrams.ts';
import { flawsOf } from './flaws.ts';
import { pick } from './problems.ts';
import { randomPage } from './random-page.ts';

/** A random page with all that an arrangement must not break: constraints, stability, trunks, ports and end labels. */
export function mixedPage(seed) {
  const graph = randomPage(seed);
  const random = new Random(seed + 1e6);
  const any = (...choices) => pick(random, choices);
  const set = (element, key, value) =>
    Object.assign(element, { layoutOptions: { ...element.layoutOptions, [key]: value } });
  const nodes = nodesOf(graph).slice(1);
  const [leaves, groups] = [nodes.filter(({ children }) => !children), nodes.filter(({ children }) => children)];
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const isTied = (id) => byId.get(id)?.layoutOptions?.['compact.sameLayer'];
  const loose = graph.edges.filter(({ sources, targets }) => !isTied(sources[0]) && !isTied(targets[0]));
  const some = (items, rate) => items.filter(() => random.next() < rate);

  const MIXES = {
    keepDirection: () => set(any(...loose), 'compact.keepDirection', true),
    minLength: () => set(any(...loose), 'compact.minLength', 2),
    first: () => set(graph.children[0], 'elk.layered.layering.layerConstraint', 'FIRST'),
    last: () => set(any(...graph.children.slice(1)), 'elk.layered.layering.layerConstraint', 'LAST'),
    pin: () => set(any(...graph.children.slice(1)), 'elk.layered.layering.layerChoiceConstraint', 1 + random.below(3)),
    maxLayers: () => set(graph, 'compact.maxLayers', 6 + random.below(4)),
    maxNodesPerLayer: () => set(graph, 'compact.maxNodesPerLayer', 3 + random.below(4)),
    cyclesOnly: () => set(graph, 'compact.reversals', 'CYCLES_ONLY'),
    mergeEdges: () => set(graph, 'elk.layered.mergeEdges', true),
    partitions() {
      set(graph, 'elk.partitioning.activate', true);
      for (const [i, node] of graph.children.entries())
        set(node, 'elk.partitioning.partition', Math.floor((2 * i) / graph.children.length));
    },
    stability() {
      set(graph, 'compact.stability', any(1, 100));
      for (const [i, node] of leaves.entries()) set(node, 'elk.layered.layering.layerId', String(i % 5));
    },
    endLabels() {
      for (const edge of some(graph.edges, 0.2)) {
        const layoutOptions = { 'elk.edgeLabels.placement': any('HEAD', 'TAIL') };
        edge.labels.push({ text: '1', width: 12, height: 12, layoutOptions });
      }
    },
    edgesToGroups() {
      for (const group of some(groups, 0.7)) {
        const other = any(...leaves.filter((leaf) => !nodesOf(group).includes(leaf)));
        const [from, to] = any([group, other], [other, group]);
        graph.edges.push({ id: `e${graph.edges.length}`, sources: [from.id], targets: [to.id], labels: [] });
      }
    },
    ports() {
      const sides = { RIGHT: 'WEST EAST', LEFT: 'EAST WEST', DOWN: 'NORTH SOUTH', UP: 'SOUTH NORTH' };
      const isFixed = any(true, false);
      for (const node of some(leaves, any(0.3, 1))) {
        node.ports = sides[graph.layoutOptions['elk.direction']].split(' ').map((side, i) => ({
          id: `${node.id}.${i}`,
          width: 6,
          height: 6,
          layoutOptions: isFixed ? { 'elk.port.side': side } : {},
        }));
        if (isFixed) set(node, 'elk.portConstraints', 'FIXED_SIDE');
        for (const edge of graph.edges)
          for (const [i, end] of ['targets', 'sources'].entries())
            if (edge[end][0] === node.id) edge[end] = [`${node.id}.${i}`];
      }
    },
  };
  for (const mix of some(Object.values(MIXES), 0.15)) mix();
  return graph;
}

/** The flaws of kinds that stock's drawing lacks, and that no warning tells of. */
export function newFlaws(ours, theirs) {
  const kindOf = (flaw) => flaw.replace(/\b[neg]\d+\b/g, '');
  const known = new Set(flawsOf(theirs).map(kindOf));
  const isTold = (flaw) =>
    ours.compact.warnings.some((text) => text.startsWith('No clean') && text.includes(`"${flaw.split(' ')[0]}"`));
  return flawsOf(ours).filter((flaw) => !known.has(kindOf(flaw)) && !isTold(flaw));
}
