import { describe, expect, test } from 'vitest';
import { assignLayers, withCompactLayering } from '../../src/index.ts';
import { checked, DIRECTIONS, reportOf, STRATEGY, stock } from '../elk/engines.ts';
import {
  chain,
  chainWithOutsideLabels,
  connect,
  diagram,
  find,
  layerOf,
  layersOf,
  misplaced,
  nest,
} from '../support/diagrams.ts';
import { flawsOf } from '../support/flaws.ts';
import { sample } from '../support/thorough.ts';
import { paneOf, routeOf } from './compare.ts';

const PANE = paneOf(500, 500);
const SIDES = { RIGHT: ['WEST', 'EAST'], LEFT: ['EAST', 'WEST'], DOWN: ['NORTH', 'SOUTH'], UP: ['SOUTH', 'NORTH'] };

function withPorts(graph, direction) {
  for (const node of graph.children) {
    node.layoutOptions = { 'elk.portConstraints': 'FIXED_SIDE' };
    node.ports = SIDES[direction].map((side, i) => ({
      id: `${node.id}.${i}`,
      layoutOptions: { 'elk.port.side': side },
    }));
  }
  for (const edge of graph.edges)
    Object.assign(edge, { sources: [`${edge.sources}.1`], targets: [`${edge.targets}.0`] });
  return graph;
}

/** Expects rows of like length that start together and follow in order, with each wrap between its two rows. */
function expectLinesOfText(graph, direction) {
  const [across, size] = /LEFT|RIGHT/.test(direction) ? ['y', 'height'] : ['x', 'width'];
  const { children, edges } = graph;
  const wraps = [...edges.keys()].filter((i) => layerOf(children[i + 1]) < layerOf(children[i]));
  expect(wraps.length).toBeGreaterThan(0);
  expect(layerOf(children[0])).toBe(0);
  for (const i of wraps) {
    const [end, start] = [children[i], children[i + 1]];
    expect(layerOf(start)).toBe(0);
    expect(layerOf(end)).toBeGreaterThanOrEqual(reportOf(graph).layers - 2);
    expect(start[across]).toBeGreaterThan(end[across] + end[size]);
    const route = routeOf(edges[i]);
    expect(route.filter((point) => point[across] < end[across] || point[across] > start[across] + start[size])).toEqual(
      [],
    );
    // It leaves, runs back and arrives, with no jog. From a port it must also turn round each end.
    expect(route.length).toBeLessThanOrEqual(end.ports ? 6 : 4);
    expect(route.filter(({ x, y }, k) => k > 0 && x !== route[k - 1].x && y !== route[k - 1].y)).toEqual([]);
  }
}

describe.each(sample(DIRECTIONS, 3))('towards %s, a chain folds like lines of text', (direction) => {
  const input = (options = {}) => diagram(chain(28), { root: { 'elk.direction': direction, ...options } });

  test('as it is', async () => expectLinesOfText(await checked(input(), PANE), direction));

  test('between fixed ports', async () => {
    const graph = await checked(withPorts(input(), direction), PANE);
    expectLinesOfText(graph, direction);
    for (const { sections, targets } of graph.edges) expect(sections[0].outgoingShape).toBe(targets[0]);
  });

  test('under model order', async () => {
    const graph = input({ 'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES' });
    expectLinesOfText(await checked(graph, PANE), direction);
  });

  test('when stock elkjs draws the result of assignLayers', async () => {
    const fixed = await assignLayers(input(), { layoutOptions: PANE });
    expectLinesOfText(await stock.layout(JSON.parse(JSON.stringify(fixed))), direction);
  });
});

test('edges with `source` and `sourcePort` fold alike, and keep their ends', async () => {
  for (const graph of [diagram(chain(28)), withPorts(diagram(chain(28)), 'RIGHT')]) {
    graph.edges = graph.edges.map(({ id, sources: [from], targets: [to] }) => ({
      id,
      source: from.split('.')[0],
      target: to.split('.')[0],
      ...(from.includes('.') && { sourcePort: from, targetPort: to }),
    }));
    const ends = structuredClone(graph.edges);
    await withCompactLayering(stock).layout(graph, { layoutOptions: PANE });
    expectLinesOfText(graph, 'RIGHT');
    expect(graph.edges).toMatchObject(ends);
  }
});

test('a flow wraps at its narrow place', async () => {
  const wide = (a, b, name) => [1, 2, 3].map((i) => `${a}>${name}${i}>${name}${i}x>${b}`).join(' ');
  const graph = await checked(diagram(`s>a ${wide('a', 'b', 'u')} b>c ${wide('c', 'd', 'v')} d>t`), paneOf(540, 500));
  expect(reportOf(graph).reversedEdges).toEqual(['bc']);
});

test('a row of groups wraps between them, in their order', async () => {
  const root = {
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  };
  const graph = diagram('p q r s', { root });
  for (const id of 'pqrs') nest(graph, id, chain(4, id));
  await checked(connect(graph, 'p3>q0 q3>r0 r3>s0'), paneOf(900, 500));
  expect(graph.compact.containers.flatMap(({ reversedEdges }) => reversedEdges)).toEqual(['q3r0']);
  expect(find(graph, 'r').y).toBeGreaterThan(find(graph, 'p').y + find(graph, 'p').height);
});

test('five edges between two groups are not led round the whole drawing', async () => {
  const root = {
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  };
  const lanes = [...'abcde'];
  for (const width of [200, 250, 300]) {
    const graph = diagram('start p q r', { root });
    nest(graph, 'p', lanes.map((lane) => `${chain(3, lane)} ${lane}0>${lane}3>${lane}2`).join(' '));
    for (const id of 'qr') nest(graph, id, chain(2, id));
    connect(graph, `${lanes.map((lane) => `start>${lane}0 ${lane}2>q0`).join(' ')} q1>r0`);
    await checked(graph, paneOf(width));
    const top = Math.min(...graph.children.map(({ y }) => y));
    const bottom = Math.max(...graph.children.map(({ y, height }) => y + height));
    const outside = graph.edges.filter((edge) => routeOf(edge).some(({ y }) => y < top || y > bottom));
    expect(outside).toEqual([]);
    expect(graph.width).toBeLessThan((await stock.layout(structuredClone(graph))).width);
  }
});

test('loose nodes that share their layers fill rows in the order of the input', async () => {
  const root = {
    'elk.direction': 'DOWN',
    'elk.separateConnectedComponents': false,
    'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  };
  const layers = Object.values(layersOf(await checked(diagram([...'abcdefghijkl'].join(' '), { root }), paneOf(340))));
  expect(layers).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2]);
});

test('a chain is still folded where ELK fails on a given order', async () => {
  const refusing = {
    layout: (graph, args) =>
      graph.layoutOptions?.['elk.layered.crossingMinimization.semiInteractive']
        ? Promise.reject(new Error('Comparison method violates its general contract'))
        : stock.layout(graph, args),
  };
  const graph = await withCompactLayering(refusing).layout(diagram(chain(30)), { layoutOptions: PANE });
  expect(reportOf(graph).layers).toBeLessThan(10);
});

test('a wrap that stock elkjs draws from assignLayers strikes no label outside a node', async () => {
  const fixed = await assignLayers(chainWithOutsideLabels(20), { layoutOptions: paneOf(420, 420) });
  expect(reportOf(fixed).reversedEdges.length).toBeGreaterThan(0);
  expect(flawsOf(await stock.layout(fixed))).toEqual([]);
});

test('a group that is told nothing has its reported layers, even if ELK draws it differently the second time', async () => {
  let drawings = 0;
  const fickle = {
    layout(graph, args) {
      const group = find(graph, 'p');
      if (drawings++ > 0) group.layoutOptions = { ...group.layoutOptions, [STRATEGY]: 'LONGEST_PATH' };
      return stock.layout(graph, args);
    },
  };
  const input = nest(diagram(`${chain(30)} n29>p`), 'p', 'a>b>c a>e');
  find(input, 'p').layoutOptions = { 'compact.reversals': 'CYCLES_ONLY' };
  const graph = await withCompactLayering(fickle).layout(input, { layoutOptions: PANE });
  expect(drawings).toBeGreaterThan(1);
  expect(layersOf(graph)).toMatchObject({ a: 0, b: 1, c: 2, e: 1 });
  expect(misplaced(find(graph, 'p').children, 'RIGHT')).toEqual([]);
});
