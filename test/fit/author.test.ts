import { describe, expect, test } from 'vitest';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { checked, PARTITION, reportOf } from '../elk/engines.ts';
import { chain, connect, diagram, fan, find, layerOf, layersOf, nest } from '../support/diagrams.ts';
import { passes, placed } from '../support/flaws.ts';
import { seeds } from '../support/problems.ts';
import { compare, paneOf } from './compare.ts';

const BREAKING = 'elk.layered.cycleBreaking.strategy';
/** So small that anything would be done for size. */
const PANE = paneOf(300, 300);

const turnedIn = async (graph, options = PANE) => reportOf(await checked(graph, options)).reversedEdges;
const backwardIn = (graph) =>
  graph.edges
    .filter(({ sources, targets }) => find(graph, sources[0]).x > find(graph, targets[0]).x)
    .map(({ id }) => id);

describe('cycles', () => {
  test.each(['GREEDY', 'DEPTH_FIRST'])('%s decides the edges on them, and the rest may fold', async (strategy) => {
    const graph = diagram(`${chain(8, 'c')}>c0 c5>c2 c7>${chain(16)}`, { root: { [BREAKING]: strategy } });
    const { ours, theirs, zoom } = await compare(graph, paneOf(800, 600));
    expect(backwardIn(ours).filter((id) => /^c\dc/.test(id))).toEqual(backwardIn(theirs));
    expect(zoom).toBeGreaterThanOrEqual(0.6);
  });

  test.each(['MODEL_ORDER', 'INTERACTIVE'])('%s decides every edge, so nothing is folded', async (strategy) => {
    const graph = diagram(`${chain(14)} n9>n3`, { root: { [BREAKING]: strategy } });
    for (const [i, node] of graph.children.entries()) Object.assign(node, { x: 100 * i, y: 0 });
    expect(await turnedIn(graph)).toEqual(['n9n3']);
  });

  const RETRIES = [
    ['start>send>wait>done wait>send', ['waitsend']],
    ['cart>pay>check>ship check>failed>pay', ['failedpay']],
    ['a>b>c>d>e>f e>b', ['eb']],
    ['a>b>c>d c>x c>y c>z c>a', ['ca']],
  ];
  describe.each([
    ['by default', {}],
    ['under CYCLES_ONLY', { 'compact.reversals': 'CYCLES_ONLY', ...PANE }],
    ['under CYCLES_ONLY and MIN_LENGTH', { 'compact.reversals': 'CYCLES_ONLY', 'compact.objective': 'MIN_LENGTH' }],
  ])('%s', (_, options) => {
    test.each(RETRIES)('%s breaks at its return edge', async (text, returns) => {
      expect(await turnedIn(diagram(text), options)).toEqual(returns);
    });
  });

  test('a constraint overrules a named strategy, with a warning', async () => {
    const graph = await checked(diagram(chain(8), { root: { [BREAKING]: 'MODEL_ORDER', 'compact.maxLayers': 4 } }));
    expect(reportOf(graph).reversedEdges).toHaveLength(1);
    expect(graph.compact.warnings).toEqual([expect.stringContaining('"root"')]);
  });

  test('the other objectives say that they do not obey a named strategy', async () => {
    const graph = diagram(chain(8), { root: { [BREAKING]: 'MODEL_ORDER', 'compact.objective': 'MIN_WIDTH' } });
    expect((await checked(graph)).compact.warnings).toEqual([expect.stringContaining('MODEL_ORDER')]);
  });
});

describe('no edge is turned just to fit', () => {
  test('in a tree with more leaves than levels', async () => {
    const teams = [...'abcd'].flatMap((boss) => [
      `top>${boss}`,
      ...[1, 2].map((i) => `${boss}>${boss}${i}>${boss}${i}x`),
    ]);
    expect(await turnedIn(diagram(teams.join(' ')), paneOf(150, 900))).toEqual([]);
  });

  test('on a merged trunk', async () => {
    const ladder = Array.from({ length: 8 }, (_, i) => `m${i}>a${i}>m${i + 1} m${i}>b${i}>m${i + 1}`).join(' ');
    expect(await turnedIn(diagram(ladder))).not.toEqual([]);
    expect(await turnedIn(diagram(ladder, { root: { 'elk.layered.mergeEdges': true } }))).toEqual([]);
  });

  test('with a positive priority.direction', async () => {
    const graph = diagram(chain(16));
    for (const edge of graph.edges)
      if (edge.id !== 'n9n10') edge.layoutOptions = { 'elk.layered.priority.direction': 1 };
    expect(await turnedIn(graph)).toEqual(['n9n10']);
  });
});

test.each(['semiInteractive', 'forceNodeModelOrder'])('siblings keep the order that %s asks for', async (option) => {
  const root = { 'elk.direction': 'DOWN', [`elk.layered.crossingMinimization.${option}`]: true };
  if (option !== 'semiInteractive') root['elk.layered.considerModelOrder.strategy'] = 'NODES_AND_EDGES';
  const graph = diagram(`hub a b c hub>c hub>a hub>b ${chain(6, 'p')}>hub a>end b>end c>end>${chain(6)}`, { root });
  const order = option === 'semiInteractive' ? 'bca' : 'abc';
  for (const id of order) find(graph, id).layoutOptions = { 'elk.position': `(${order.indexOf(id)},0)` };
  const { ours, gain } = await compare(graph, paneOf(800, 250));
  expect(gain).toBeGreaterThan(1.3);
  expect([...'abc'].sort((u, v) => find(ours, u).x - find(ours, v).x).join('')).toBe(order);
});

test('a partition takes no more layers than ELK gives it', async () => {
  const graph = diagram(`${fan(16)} ${fan(16).replace(/hub>(\w+)/g, '$1>sink')}`, {
    root: { 'elk.partitioning.activate': true },
  });
  for (const node of graph.children) node.layoutOptions = { [PARTITION]: { hub: 0, sink: 2 }[node.id] ?? 1 };
  expect(new Set(Object.values(layersOf(await checked(graph, paneOf(900, 200)))))).toEqual(new Set([0, 1, 2]));
});

/** The edges that pass through a third leaf when drawn in three steps, from side to side. */
function blockedIn(graph) {
  const { nodes, edges } = placed(graph);
  return [...edges.values()].filter(({ source, target }) => {
    const [start, end] = [
      { x: source.x + source.width, y: source.y + source.height / 2 },
      { x: target.x, y: target.y + target.height / 2 },
    ];
    const x = (start.x + end.x) / 2;
    const line = [start, { x, y: start.y }, { x, y: end.y }, end];
    return nodes.some((node) => !node.json.children && node !== source && node !== target && passes(line, node));
  }).length;
}

/** Groups in a row, in each of which a chain runs from the last node of the one before. */
function groupsOf(ids, length) {
  const graph = diagram([...ids].join(' '), { root: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } });
  for (const id of ids) nest(graph, id, chain(length, id));
  return connect(
    graph,
    [...ids]
      .slice(1)
      .map((id, i) => `${ids[i]}${length - 1}>${id}0`)
      .join(' '),
  );
}

test("with hostRoutesEdges, no more of a host's step edges pass through nodes than in stock's drawing", async () => {
  const inputs = [
    diagram(chain(20)),
    diagram(fan(20)),
    groupsOf('pq', 9),
    groupsOf('pqr', 6),
    groupsOf('pqrst', 3),
    ...seeds(9).map((seed) => asDiagram(randomDag(18, 20, seed, 4))),
  ];
  let without = 0;
  for (const input of inputs) {
    const { ours, theirs } = await compare(structuredClone(input), { ...PANE, 'compact.hostRoutesEdges': true });
    expect(blockedIn(ours)).toBeLessThanOrEqual(blockedIn(theirs));
    without += blockedIn(await checked(input, PANE)) - blockedIn(theirs);
  }
  expect(without).toBeGreaterThan(0);
});

test('under stability, nodes that stay in their layer keep the order that they arrive in', async () => {
  const graph = await checked(diagram(fan(5)));
  const leaves = graph.children.filter((node) => layerOf(node) === 1);
  for (const [i, node] of leaves.entries()) node.y = [300, 0, 200, 400, 100][i];
  await checked(graph, { 'compact.stability': 1 });
  expect(leaves.sort((a, b) => a.y - b.y).map(({ id }) => id)).toEqual(['n1', 'n4', 'n2', 'n0', 'n3']);
});

test('a cycle is not mended if that would show the diagram smaller', async () => {
  const { ours, gain } = await compare(diagram('start>send>wait>done wait>send'), paneOf(380));
  expect([gain, reportOf(ours).reversedEdges]).toEqual([1, ['sendwait']]);
});

test('siblings in a fixed order are not split into rows, where the later would start before the earlier', async () => {
  const root = { 'elk.direction': 'DOWN', 'elk.layered.crossingMinimization.semiInteractive': true };
  const input = (options) => {
    const graph = diagram([...'abcdefghijkl'].join(' '), {
      root: { 'elk.separateConnectedComponents': false, ...options },
    });
    for (const [i, node] of graph.children.entries()) node.layoutOptions = { 'elk.position': `(${i},0)` };
    return graph;
  };
  expect((await compare(input({ 'elk.direction': 'DOWN' }), paneOf(340))).gain).toBeGreaterThan(2);
  const xs = (await checked(input(root), paneOf(340))).children.map(({ x }) => x);
  expect(xs).toEqual([...xs].sort((a, b) => a - b));
});
