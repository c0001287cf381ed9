import { Random } from '../../src/core/random.ts';
import { pick } from './problems.ts';

/**
 * A random ELK graph that mixes nesting, ports, labels, comments, directions, partitions and constraints. The
 * constraints are read off a hidden layering, so they can all be met.
 */
export function randomDiagram(seed) {
  const random = new Random(seed);
  const sometimes = (chance) => random.next() < chance;
  const rate = (usual) => pick(random, [0, 0, usual]);
  const rates = {
    nest: rate(0.25),
    port: rate(0.6),
    label: rate(0.4),
    comment: rate(0.15),
    rule: rate(0.25),
    loop: rate(0.15),
  };
  const isIncluded = sometimes(0.4);
  let count = 0;
  const newId = (prefix) => `${prefix}${count++}`;
  const label = () => ({ text: pick(random, ['text', 'text', '']), width: 10 + random.below(60), height: 12 });

  const endAt = (node) => {
    if (!sometimes(rates.port)) return node.id;
    node.ports ??= [];
    if (node.ports.length > 0 && sometimes(0.3)) return pick(random, node.ports).id;
    const side = pick(random, ['EAST', 'WEST', 'EAST', 'WEST', 'NORTH', 'SOUTH']);
    node.ports.push({ id: newId('p'), width: 6, height: 6, layoutOptions: { 'elk.port.side': side } });
    return node.ports.at(-1).id;
  };
  const connect = (owner, source, target) => {
    const edge = {
      id: newId('e'),
      sources: [endAt(source)],
      targets: [endAt(target)],
      layoutOptions: {},
      note: { kept: true },
    };
    if (sometimes(rates.label))
      edge.labels = [
        { ...label(), layoutOptions: { 'elk.edgeLabels.placement': pick(random, ['CENTER', 'CENTER', 'HEAD']) } },
      ];
    owner.edges.push(edge);
    return edge.layoutOptions;
  };
  const inside = (node) =>
    isIncluded && node.children && sometimes(0.6) ? inside(pick(random, node.children.filter(isLayered))) : node;
  const isLayered = (node) => !node.layoutOptions['elk.commentBox'];

  const fill = (parent, depth) => {
    const options = parent.layoutOptions;
    parent.edges = [];
    if (depth === 0 || !isIncluded) options['elk.direction'] = pick(random, ['RIGHT', 'LEFT', 'DOWN', 'UP']);
    if (sometimes(0.2)) options['elk.edgeRouting'] = pick(random, ['SPLINES', 'POLYLINE']);
    if (sometimes(0.1)) options['elk.layered.considerModelOrder.strategy'] = 'NODES_AND_EDGES';
    if (sometimes(0.1)) options['elk.layered.feedbackEdges'] = true;
    if (sometimes(0.1)) options['elk.layered.mergeEdges'] = true;
    const nodes = Array.from({ length: 1 + random.below(depth === 0 ? 12 : 5) }, () => {
      const node = {
        id: newId('n'),
        width: pick(random, [20, 60, 60, 140]),
        height: pick(random, [20, 30, 90]),
        layoutOptions: {},
      };
      if (sometimes(rates.port))
        node.layoutOptions['elk.portConstraints'] = pick(random, ['FIXED_SIDE', 'FIXED_ORDER']);
      if (sometimes(rates.label))
        node.labels = [{ ...label(), layoutOptions: { 'elk.nodeLabels.placement': '[H_LEFT, V_TOP, OUTSIDE]' } }];
      return depth < 2 && sometimes(rates.nest) ? fill(node, depth + 1) : node;
    });
    parent.children = [...nodes];

    const height = 1 + random.below(5);
    const hidden = new Map(nodes.map((node) => [node, random.below(height)]));
    const last = Math.max(...hidden.values());
    for (let i = random.below(2 * nodes.length); i > 0; i--) {
      const [source, target] = [pick(random, nodes), pick(random, nodes)];
      const span = hidden.get(target) - hidden.get(source);
      if (span === 0) continue;
      const edge = connect(parent, inside(source), inside(target));
      if (span > 0 && sometimes(rates.rule)) edge['compact.keepDirection'] = true;
      if (sometimes(rates.rule)) edge['compact.minLength'] = Math.abs(span);
      if (sometimes(rates.rule)) edge['elk.layered.priority.direction'] = 5;
    }

    const isPartitioned = sometimes(rates.rule);
    if (isPartitioned) options['elk.partitioning.activate'] = true;
    if (sometimes(rates.rule)) options['compact.maxLayers'] = last + 1 + random.below(2);
    if (sometimes(rates.rule)) {
      options['compact.maxNodesPerLayer'] = Math.max(
        ...nodes.map((a) => nodes.filter((b) => hidden.get(a) === hidden.get(b)).length),
      );
    }
    for (const [node, layer] of hidden) {
      const own = node.layoutOptions;
      if (isPartitioned && sometimes(0.8)) own['elk.partitioning.partition'] = layer >> 1;
      if (sometimes(rates.rule)) own['compact.sameLayer'] = `group ${layer}`;
      if (sometimes(rates.rule / 2)) own['elk.layered.layering.layerChoiceConstraint'] = layer;
      if (sometimes(rates.rule) && (layer === 0 || layer === last))
        own['elk.layered.layering.layerConstraint'] = layer === 0 ? 'FIRST' : 'LAST';
      if (sometimes(rates.loop)) connect(parent, node, node);
      if (depth > 0 && sometimes(0.3) && (isIncluded || rates.port > 0)) {
        const ends = sometimes(0.5) ? [parent, node] : [node, parent];
        connect(parent, ...ends);
      }
      if (sometimes(rates.comment)) {
        const comment = { id: newId('c'), width: 40, height: 15, layoutOptions: { 'elk.commentBox': true } };
        parent.children.push(comment);
        parent.edges.push({ id: newId('e'), sources: [comment.id], targets: [node.id] });
      }
    }
    return parent;
  };

  const layoutOptions = {
    'compact.objective': pick(random, ['FIT', 'FIT', 'MAX_SCALE', 'MIN_WIDTH', 'MIN_LENGTH']),
    'compact.effort': pick(random, ['FAST', 'FAST', 'BALANCED']),
    'elk.aspectRatio': pick(random, [0.25, 0.7, 1.6, 4]),
    ...(isIncluded ? { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } : {}),
  };
  return fill({ id: 'root', layoutOptions }, 0);
}
