import { describe, expect, test } from 'vitest';
import { checked, layout, reportOf } from '../elk/engines.ts';
import { compare, paneOf, routeOf } from '../fit/compare.ts';
import { chain, connect, diagram, find, layerOf, nest } from '../support/diagrams.ts';
import { crossingsOf, flawsOf, passes, placed } from '../support/flaws.ts';

const SIDES = { RIGHT: ['WEST', 'EAST'], DOWN: ['NORTH', 'SOUTH'], LEFT: ['EAST', 'WEST'] };
const portOf = (id, side, size = 6) => ({ id, width: size, height: size, layoutOptions: { 'elk.port.side': side } });

function withPorts(graph, direction = 'RIGHT') {
  for (const node of graph.children) {
    node.ports = SIDES[direction].map((side, i) => portOf(`${node.id}.${i}`, side));
    node.layoutOptions = { 'elk.portConstraints': 'FIXED_SIDE' };
  }
  for (const edge of graph.edges)
    Object.assign(edge, { sources: [`${edge.sources}.1`], targets: [`${edge.targets}.0`] });
  return graph;
}

const distinct = (values) => new Set(values.map(Math.round)).size;

describe.each(Object.keys(SIDES))('towards %s, the branches between a split and a join form a grid', (direction) => {
  const text = Array.from({ length: 24 }, (_, i) => `split>a${i}>b${i}>join`).join(' ');
  test.each([
    ['without ports', (graph) => graph],
    ['with ports', (graph) => withPorts(graph, direction)],
  ])('%s', async (_, prepare) => {
    const graph = prepare(diagram(text, { root: { 'elk.direction': direction } }));
    const { zoom } = await compare(graph, paneOf(800, 560));
    expect(zoom).toBeGreaterThanOrEqual(0.6);
    expect([flawsOf(graph), crossingsOf(graph), reportOf(graph).reversedEdges]).toEqual([[], 0, []]);
    const firsts = graph.children.filter(({ id }) => id[0] === 'a');
    expect(distinct(firsts.map(({ x }) => x)) * distinct(firsts.map(({ y }) => y))).toBeLessThan(36);
  });
});

test.each(['SOUTH', 'NORTH'])(
  'the leaves at %s ports lie in one row beside their owner, in the order of those ports',
  async (side) => {
    const graph = withPorts(diagram(chain(16)));
    const owner = Object.assign(find(graph, 'n3'), { width: 200 });
    for (const id of ['x', 'y', 'z']) {
      owner.ports.push(portOf(`to-${id}`, side));
      graph.children.push({ id, width: 70, height: 40 });
      graph.edges.push({ id: `e-${id}`, sources: [`to-${id}`], targets: [id] });
    }
    await checked(graph, paneOf(700, 500));
    expect([flawsOf(graph), crossingsOf(graph)]).toEqual([[], 0]);
    const leaves = ['x', 'y', 'z'].map((id) => find(graph, id));
    expect(distinct(leaves.map(({ y }) => y))).toBe(1);
    expect(leaves[0].y > owner.y).toBe(side === 'SOUTH');
    expect(Math.abs(leaves[0].y - owner.y)).toBeLessThan(110);
  },
);

test('a wrap leaves its port outwards, and passes over no other', async () => {
  const graph = withPorts(diagram(chain(14)));
  for (const node of graph.children) node.ports.push(portOf(`${node.id}.spare`, 'EAST', 0));
  await checked(graph, paneOf(500, 400));
  expect(reportOf(graph).reversedEdges).not.toEqual([]);
  const { boxes, edges } = placed(graph);
  for (const edge of graph.edges) {
    const [start, bend] = routeOf(edge);
    const { x, y } = boxes.get(`${edge.sources[0].split('.')[0]}.spare`);
    expect(bend.x).toBeGreaterThan(start.x + 1);
    expect(passes(edges.get(edge.id).line, { x: x - 3, y: y - 3, width: 6, height: 6 })).toBe(false);
  }
});

test('a loop is entered at its head, though that turns two edges and not one', async () => {
  const graph = await checked(withPorts(diagram('open>next>test test>keep>next test>drop>next next>close')));
  expect(reportOf(graph).reversedEdges.sort()).toEqual(['dropnext', 'keepnext']);
});

test('what hangs from an attachment lies in a row beyond it', async () => {
  const graph = withPorts(diagram(chain(16)));
  for (const [hub, id] of ['n3>store', 'n3>model', 'store>index', 'store>cache'].map((text) => text.split('>'))) {
    find(graph, hub).ports.push(portOf(`to-${id}`, 'SOUTH'));
    const layoutOptions = { 'elk.portConstraints': 'FIXED_SIDE' };
    graph.children.push({ id, width: 70, height: 40, layoutOptions, ports: [portOf(`${id}.up`, 'NORTH')] });
    graph.edges.push({ id: `e-${id}`, sources: [`to-${id}`], targets: [`${id}.up`] });
  }
  await checked(graph, paneOf(700, 500));
  const [store, model, index, cache] = ['store', 'model', 'index', 'cache'].map((id) => find(graph, id));
  expect([flawsOf(graph), crossingsOf(graph), model.y, cache.y]).toEqual([[], 0, store.y, index.y]);
  expect(index.y).toBeGreaterThan(store.y + store.height);
  expect(Math.abs((index.x + cache.x) / 2 - store.x)).toBeLessThan(35);
});

test('a loop in a group is entered at the node to which the outside leads', async () => {
  const graph = diagram('open box close', { root: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } });
  nest(graph, 'box', 'next>test test>keep>next test>drop>next');
  await checked(connect(graph, 'open>next next>close'));
  expect(graph.compact.containers[1].reversedEdges.sort()).toEqual(['dropnext', 'keepnext']);
});

test('a wrap between ports stays in the gutter between its rows', async () => {
  const graph = withPorts(diagram(`${chain(14)} n2>aside n4>aside`));
  await checked(graph, paneOf(500, 400));
  const wraps = graph.edges.filter(({ id }) => reportOf(graph).reversedEdges.includes(id));
  expect(wraps).not.toEqual([]);
  for (const heights of wraps.map((edge) => routeOf(edge).map(({ y }) => y)))
    expect(heights).toEqual([...heights].sort((a, b) => a - b));
});

test('an attachment that lies past another layer claims none', async () => {
  const graph = withPorts(diagram(chain(16)));
  const tools = Array.from({ length: 9 }, (_, i) => ({ id: `t${i}`, width: 90, height: 40 }));
  for (const { id } of tools) {
    find(graph, 'n2').ports.push(portOf(`to-${id}`, 'SOUTH', 2));
    graph.edges.push({ id: `e-${id}`, sources: [`to-${id}`], targets: [id] });
  }
  graph.children.push(...tools);
  await layout(graph, paneOf(1000, 500));
  const owner = find(graph, 'n2');
  const isPast = (tool) =>
    graph.children.some(({ id, x, width }) => {
      const [first, last] = [tool, owner].sort((a, b) => a.x - b.x);
      return (
        id[0] === 'n' &&
        layerOf(find(graph, id)) !== layerOf(owner) &&
        first.x + first.width <= x &&
        x + width <= last.x
      );
    });
  expect(tools.filter(isPast)).not.toEqual([]);
  expect(tools.map(layerOf)).toEqual(tools.map((tool) => (isPast(tool) ? undefined : layerOf(owner))));
});
