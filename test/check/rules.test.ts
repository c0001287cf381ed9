// What the caller asked for holds in every arrangement.
import { expect, test } from 'vitest';
import { sceneOf } from '../../src/cli/svg.ts';
import { checked, END, elk, reportOf } from '../elk/engines.ts';
import { compare, paneOf } from '../fit/compare.ts';
import { chain, connect, diagram, fan, find, layersOf, nest, nodesOf } from '../support/diagrams.ts';
import { flawsOf } from '../support/flaws.ts';

const set = (element, options) => Object.assign(element, { layoutOptions: { ...element.layoutOptions, ...options } });

function stages() {
  const graph = diagram('p q r', { root: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } });
  for (const id of 'pqr') nest(graph, id, `${chain(4, id)} ${id}0>${id}x`);
  return connect(graph, 'p3>q0 q3>r0');
}

test('an arrangement that cannot meet a rule is dropped', async () => {
  const graph = diagram(fan(40));
  const hub = find(graph, graph.edges[0].sources[0]);
  await checked(set(hub, { [END]: 'LAST' }) && graph, paneOf(500, 400));
  expect(graph.children.filter(({ x }) => x > hub.x)).toEqual([]);
});

test('stability holds inside rows of groups', async () => {
  const graph = stages();
  for (const node of nodesOf(graph).filter(({ children }) => !children))
    set(node, { 'elk.layered.layering.layerId': node.id[1] === 'x' ? '3' : node.id[1] });
  const before = layersOf(graph);
  await checked(graph, { 'compact.stability': 1000, ...paneOf(500) });
  expect(graph.width).toBeLessThan(500 / 0.6);
  for (const id of ['px', 'qx', 'rx']) expect(layersOf(graph)[id]).toBe(before[id]);
});

test('a free output port stays on the side to which its group flows', async () => {
  const graph = stages();
  for (const id of ['p3', 'q3']) {
    find(graph, id).ports = [{ id: `${id}.out`, width: 6, height: 6 }];
    graph.edges.find(({ sources }) => sources[0] === id).sources = [`${id}.out`];
  }
  await checked(graph, paneOf(450));
  expect(find(graph, 'q').y).toBeGreaterThan(find(graph, 'p').y + find(graph, 'p').height);
  for (const id of ['p3', 'q3']) expect(find(graph, id).ports[0].x).toBe(find(graph, id).width);
});

test.each([
  {},
  {
    'elk.layered.crossingMinimization.forceNodeModelOrder': true,
    'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  },
])('partners lie in the order of the input, with room for their labels and no fold, under %j', async (options) => {
  const graph = diagram('q0>a0 q0>q1 q1>a1 q1>q2 q2>a2 q2>q3 q3>a3', { root: { 'elk.direction': 'DOWN', ...options } });
  for (const node of graph.children) set(node, { 'compact.sameLayer': node.id[1] });
  for (const edge of graph.edges) edge.labels = [{ text: 'why', width: 90, height: 14 }];
  await checked(graph);
  expect([flawsOf(graph), reportOf(graph).reversedEdges]).toEqual([[], []]);
  for (const i of [0, 1, 2, 3]) expect(find(graph, `a${i}`).x).toBeGreaterThan(find(graph, `q${i}`).x);
});

test('an edge within a layer finds its way to a port that another edge hems in', async () => {
  const graph = diagram('top>left top>right left>right left>end', { root: { 'elk.direction': 'UP' } });
  for (const id of ['left', 'right']) set(find(graph, id), { 'compact.sameLayer': 'pair' });
  const ports = [{ id: 'in', width: 6, height: 6, layoutOptions: { 'elk.port.side': 'SOUTH' } }];
  set(Object.assign(find(graph, 'right'), { ports }), { 'elk.portConstraints': 'FIXED_SIDE' });
  graph.edges[2].targets = ['in'];
  expect(flawsOf(await checked(graph))).toEqual([]);
});

test('a diagram that only a broken rule makes readable is still made readable', async () => {
  const graph = diagram('a b c', { root: { 'compact.maxLayers': 1, 'elk.direction': 'DOWN' } });
  for (const id of 'abc') set(nest(graph, id, chain(4, id)) && find(graph, id), { 'elk.direction': 'RIGHT' });
  expect((await compare(graph, { ...paneOf(520), 'compact.direction': 'FREE' })).zoom).toBeGreaterThanOrEqual(0.6);
});

test('onProgress is called when a stack wins', async () => {
  const heard = [];
  const graph = await elk.layout(diagram(fan(24), { root: { 'elk.direction': 'DOWN' } }), {
    layoutOptions: paneOf(500),
    onProgress: (progress) => heard.push(progress),
  });
  expect(reportOf(graph).layers).toBe(2);
  expect(graph.width).toBeLessThan(500 / 0.6);
  expect(heard.at(-1).objective).toBeCloseTo(reportOf(graph).objective);
});

test('the picture of a diagram that has turned dashes just the reversed edges', async () => {
  const graph = await checked(diagram(`${chain(12)} n2>side n9>n7`), { ...paneOf(300), 'compact.direction': 'FREE' });
  expect(reportOf(graph).direction).toBe('DOWN');
  expect(sceneOf(graph).edges.flatMap(({ id, isBackward }) => (isBackward ? id : []))).toEqual(
    reportOf(graph).reversedEdges,
  );
});
