import { Random } from '../../src/core/random.ts';
import { nodesOf } from './diagrams.ts';
import { pick } from './problems.ts';

/** Options that change a drawing, but must not change its layers. */
const STYLES = {
  parent: {
    'elk.edgeRouting': ['SPLINES', 'POLYLINE'],
    'elk.separateConnectedComponents': [false],
    'elk.spacing.nodeNode': [0, 70],
    'elk.layered.spacing.nodeNodeBetweenLayers': [0, 1, 90],
    'elk.layered.spacing.edgeNodeBetweenLayers': [0, 40],
    'elk.layered.spacing.baseValue': [4, 50],
    'elk.layered.considerModelOrder.strategy': ['NODES_AND_EDGES', 'PREFER_EDGES'],
    'elk.layered.crossingMinimization.semiInteractive': [true],
    'elk.layered.crossingMinimization.strategy': ['INTERACTIVE', 'NONE'],
    'elk.layered.cycleBreaking.strategy': ['DEPTH_FIRST', 'MODEL_ORDER', 'INTERACTIVE'],
    'elk.layered.directionCongruency': ['ROTATION'],
    'elk.layered.edgeLabels.centerLabelPlacementStrategy': ['HEAD_LAYER', 'WIDEST_LAYER'],
    'elk.layered.feedbackEdges': [true],
    'elk.layered.interactiveReferencePoint': ['TOP_LEFT'],
    'elk.layered.mergeEdges': [true],
    'elk.layered.nodePlacement.strategy': ['NETWORK_SIMPLEX', 'LINEAR_SEGMENTS', 'SIMPLE'],
    'compact.reversalCost': [0, 30],
    'compact.stability': [1, 50],
  },
  node: {
    'elk.insideSelfLoops.activate': [true],
    'elk.alignment': ['LEFT', 'RIGHT', 'TOP', 'BOTTOM', 'CENTER'],
    'elk.portLabels.placement': ['INSIDE', '[]'],
    'elk.layered.edgeRouting.selfLoopDistribution': ['EQUALLY'],
    'elk.nodeSize.constraints': ['[NODE_LABELS, PORTS, MINIMUM_SIZE]'],
    'elk.layered.layering.layerId': ['0', '2', '9'],
  },
};

/**
 * A random ELK graph that mixes nesting, ports, labels, comments, directions, partitions and constraints. The
 * constraints are read off a hidden layering, so they can all be met. If `isContradictory`, there are only ELK's own,
 * and they are arbitrary.
 */
export const randomDiagram = (seed, isContradictory = false) => new Generator(seed, isContradictory).diagram();

/** Where old routes run, and no new one does. */
export const STALE_Y = -4321;

const isComment = (node) => node.layoutOptions['elk.commentBox'];

class Generator {
  count = 0;
  /** The parents that are laid out in one run with their nested parents. */
  including = new Set();

  constructor(seed, isContradictory) {
    this.random = new Random(seed);
    this.isContradictory = isContradictory;
    const usual = {
      nest: 0.25,
      port: 0.6,
      label: 0.4,
      comment: 0.15,
      rule: 0.25,
      loop: 0.15,
      style: 0.15,
      stale: 1,
      odd: 0.2,
    };
    this.rates = Object.fromEntries(Object.entries(usual).map(([name, rate]) => [name, this.pick(0, 0, rate)]));
    if (isContradictory) this.rates.rule = 0.4;
    this.isIncluded = this.sometimes(0.4);
  }

  pick = (...choices) => pick(this.random, choices);
  sometimes = (chance) => this.random.next() < (this.rates[chance] ?? chance);
  newId = (prefix) => `${prefix}${this.count++}`;

  diagram() {
    const layoutOptions = {
      'compact.objective': this.pick('FIT', 'FIT', 'MAX_SCALE', 'MIN_WIDTH', 'MIN_LENGTH'),
      'compact.effort': this.pick('FAST', 'FAST', 'BALANCED'),
      'elk.aspectRatio': this.pick(0.25, 0.7, 1.6, 4),
      ...(this.isIncluded ? { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } : {}),
    };
    let root = this.fill({ id: 'root', layoutOptions }, 0, this.isIncluded);
    if (this.sometimes('odd')) root = this.boxed(root);
    // Many hosts list every edge in the root.
    else if (this.sometimes(0.2)) root.edges = nodesOf(root).flatMap(({ edges = [] }) => edges.splice(0));
    // These diagrams are small, and FIT only changes one that does not fit its pane.
    if (this.sometimes(0.6)) root.layoutOptions['compact.viewportWidth'] = this.pick(100, 300);
    if (this.sometimes(0.6)) root.layoutOptions['compact.viewportHeight'] = this.pick(100, 300);
    if (this.sometimes(0.2)) root.layoutOptions['compact.hostRoutesEdges'] = true;
    return root;
  }

  /** Puts the diagram into a parent that has another algorithm, and hands it the hierarchy handling to pass down. */
  boxed(inner) {
    const { 'elk.hierarchyHandling': handling, ...layoutOptions } = inner.layoutOptions;
    const own = { 'elk.algorithm': 'box', ...(handling && { 'elk.hierarchyHandling': handling }) };
    return { id: 'box', layoutOptions: own, children: [{ ...inner, layoutOptions }], edges: [] };
  }

  fill(parent, depth, includes) {
    if (includes) this.including.add(parent);
    const options = Object.assign(parent.layoutOptions, this.styles('parent'));
    if (depth === 0 || this.sometimes(0.7)) options['elk.direction'] = this.pick('RIGHT', 'LEFT', 'DOWN', 'UP');
    // ELK needs one crossing minimisation for all that it lays out in one run.
    if (includes) delete options['elk.layered.crossingMinimization.strategy'];
    if (this.sometimes(0.08)) options['elk.layered.layering.strategy'] = 'LONGEST_PATH';
    if (this.sometimes(0.3)) options['compact.takeOver'] = this.sometimes(0.7);
    if (this.rates.comment > 0 && this.sometimes(0.3)) options['elk.layered.mergeEdges'] = true;
    const nodes = Array.from({ length: 1 + this.random.below(depth === 0 ? 12 : 5) }, () => this.node(depth, includes));
    Object.assign(parent, { children: [...nodes], edges: [] });

    const height = 1 + this.random.below(5);
    const hidden = new Map(nodes.map((node) => [node, this.random.below(height)]));
    this.addLinks(parent, hidden);
    if (this.isContradictory) for (const node of nodes) hidden.set(node, this.random.below(height));
    else this.addCompactRules(parent, hidden);
    this.addElkRules(parent, hidden);
    for (const node of nodes) {
      if (this.sometimes('loop')) this.connect(parent, node, node)['elk.insideSelfLoops.yo'] = this.sometimes(0.5);
      if (depth > 0 && this.sometimes(0.3) && (includes || this.rates.port > 0))
        this.connect(parent, ...this.pick([parent, node], [node, parent]));
      if (this.sometimes('comment')) this.addComment(parent, node);
    }
    return parent;
  }

  styles(kind) {
    const chosen = Object.entries(STYLES[kind]).filter(() => this.sometimes('style'));
    return Object.fromEntries(chosen.map(([key, values]) => [key, this.pick(...values)]));
  }

  label(layoutOptions) {
    const label = { text: this.pick('text', 'text', ''), width: 10 + this.random.below(60), height: 12, layoutOptions };
    if (this.sometimes('odd')) label.text = this.pick(0, 5, false);
    if (this.sometimes('odd')) Object.assign(label, this.pick({ height: -12 }, { width: -1, height: -1 }));
    return label;
  }

  node(depth, isIncluded) {
    const size = this.sometimes('style')
      ? { width: this.pick(0, 500), height: this.pick(0, 500) }
      : { width: this.pick(20, 60, 60, 140), height: this.pick(20, 30, 90) };
    const node = { id: this.newId('n'), ...size, layoutOptions: this.styles('node') };
    if (this.sometimes('odd')) Object.assign(node, this.pick({ width: -1, height: -1 }, { width: Number.NaN }));
    if (this.sometimes('stale')) Object.assign(node, { x: this.random.below(500), y: this.random.below(500) });
    if (this.sometimes('port'))
      node.layoutOptions['elk.portConstraints'] = this.pick('FIXED_SIDE', 'FIXED_SIDE', 'FIXED_ORDER', 'FIXED_POS');
    const place = this.pick(
      '[H_LEFT, V_TOP, OUTSIDE]',
      '[H_RIGHT, V_CENTER, OUTSIDE]',
      '[H_CENTER, V_CENTER, INSIDE]',
      '[]',
    );
    if (this.sometimes('label')) node.labels = [this.label({ 'elk.nodeLabels.placement': place })];
    if (depth === 2 || !this.sometimes('nest')) return node;
    const includes = this.sometimes(0.15) ? !isIncluded : isIncluded;
    if (includes !== isIncluded)
      node.layoutOptions['elk.hierarchyHandling'] = `${includes ? 'INCLUDE' : 'SEPARATE'}_CHILDREN`;
    return this.fill(node, depth + 1, includes);
  }

  /** The id of the node, or of one of its ports. */
  endAt(node, owner) {
    // A parent that is laid out by itself reaches its children only through ports.
    const needsPort = node === owner && !this.including.has(owner);
    if (!needsPort && !this.sometimes('port')) return node.id;
    node.ports ??= [];
    if (node.ports.length > 0 && this.sometimes(0.3)) return this.pick(...node.ports).id;
    const side = this.pick('EAST', 'WEST', 'EAST', 'WEST', 'NORTH', 'SOUTH');
    const along = 3 * node.ports.length + 1;
    const [x, y] = { EAST: [node.width, along], WEST: [-6, along], NORTH: [along, -6], SOUTH: [along, node.height] }[
      side
    ];
    const layoutOptions = this.sometimes(0.9) ? { 'elk.port.side': side } : {};
    const labels = this.sometimes('label') ? [this.label({})] : [];
    node.ports.push({ id: this.newId('p'), x, y, width: 6, height: 6, labels, layoutOptions });
    return node.ports.at(-1).id;
  }

  /** Returns the new edge's options. */
  connect(owner, source, target) {
    const ends = { sources: [this.endAt(source, owner)], targets: [this.endAt(target, owner)] };
    const edge = { id: this.newId('e'), ...ends, layoutOptions: {}, note: { kept: true } };
    if (this.sometimes('label')) {
      const placement = this.pick('CENTER', 'CENTER', 'CENTER', 'HEAD', 'TAIL');
      edge.labels = [
        this.label({ 'elk.edgeLabels.placement': placement, 'elk.edgeLabels.inline': this.sometimes(0.3) }),
      ];
    }
    if (this.sometimes('stale')) {
      const [startPoint, bend, endPoint] = [0, 1, 2].map(() => ({ x: this.random.below(500), y: STALE_Y }));
      edge.sections = [{ id: `${edge.id}:old`, startPoint, bendPoints: [bend], endPoint, note: { kept: true } }];
    }
    owner.edges.push(edge);
    return edge.layoutOptions;
  }

  inside(node, parent) {
    if (!this.including.has(parent) || !this.including.has(node) || this.sometimes(0.4)) return node;
    return this.inside(this.pick(...node.children.filter((child) => !isComment(child))), node);
  }

  addLinks(parent, hidden) {
    const nodes = [...hidden.keys()];
    const isRuled = () => !this.isContradictory && this.sometimes('rule');
    const cyclesOnly = isRuled();
    parent.layoutOptions['compact.reversals'] = cyclesOnly ? 'CYCLES_ONLY' : 'PRICED';
    for (let i = this.random.below(2 * nodes.length); i > 0; i--) {
      const [source, target] = [this.pick(...nodes), this.pick(...nodes)];
      const span = hidden.get(target) - hidden.get(source);
      if (span === 0) continue;
      const edge = this.connect(parent, this.inside(source, parent), this.inside(target, parent));
      if (span < 0 && cyclesOnly) this.connect(parent, target, source);
      if (span > 0 && isRuled()) edge['compact.keepDirection'] = true;
      if (isRuled()) edge['compact.minLength'] = Math.abs(span);
      if (this.sometimes('rule')) edge[`elk.layered.priority.${this.pick('direction', 'shortness')}`] = 5;
    }
  }

  addCompactRules({ layoutOptions: options }, hidden) {
    const layers = [...hidden.values()];
    const fullest = Math.max(...layers.map((layer) => layers.filter((other) => other === layer).length));
    if (this.sometimes('rule')) options['compact.maxLayers'] = Math.max(...layers) + this.pick(1, 2);
    if (this.sometimes('rule')) options['compact.maxNodesPerLayer'] = fullest;
    for (const [node, layer] of hidden)
      if (this.sometimes('rule')) node.layoutOptions['compact.sameLayer'] = `group ${layer}`;
  }

  addElkRules(parent, hidden) {
    const layers = [...hidden.values()];
    const last = Math.max(...layers);
    const isPartitioned = this.sometimes('rule');
    if (isPartitioned) parent.layoutOptions['elk.partitioning.activate'] = true;
    const isSeparate = this.sometimes(0.3);
    for (const [{ layoutOptions: own }, layer] of hidden) {
      if (isPartitioned && this.sometimes(0.8)) own['elk.partitioning.partition'] = layer >> 1;
      if (this.sometimes('rule') && this.sometimes(0.5)) own['elk.layered.layering.layerChoiceConstraint'] = layer;
      const end = layer === 0 ? 'FIRST' : layer === last ? 'LAST' : undefined;
      if (end === 'LAST' && this.sometimes('rule')) own['elk.layered.layering.layerChoiceConstraint'] = 999_999;
      const isAlone = layers.indexOf(layer) === layers.lastIndexOf(layer);
      if (end && this.sometimes('rule'))
        own['elk.layered.layering.layerConstraint'] = isSeparate && isAlone ? `${end}_SEPARATE` : end;
    }
  }

  /** Where no rule stands in the way, it may hang on no node or on two, and so take a layer. */
  addComment(parent, node) {
    // Under mergeEdges it may take a layer, for which the hidden layering has no room.
    if (this.rates.rule > 0 && parent.layoutOptions['elk.layered.mergeEdges']) return;
    const comment = {
      id: this.newId('c'),
      width: this.pick(40, 200),
      height: 15,
      layoutOptions: { 'elk.commentBox': true },
    };
    const others = this.rates.rule > 0 ? [node] : this.pick([node], [node], [], [node, parent.children[0]]);
    parent.children.push(comment);
    for (const other of others) {
      const [source, target] = this.pick([comment.id, other.id], [other.id, comment.id]);
      parent.edges.push({ id: this.newId('e'), sources: [source], targets: [target] });
    }
  }
}
