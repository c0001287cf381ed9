import { expect, test } from 'vitest';
import { assignLayers } from '../../src/index.ts';
import { chain, connect, diagram, drawingOf, layerOf, layersOf, misplaced, nest } from '../support/diagrams.ts';
import { checked, layout, reportOf } from './engines.ts';

const withPlainEdges = (graph) => ({
  ...graph,
  edges: graph.edges.map(({ id, sources: [source], targets: [target] }) => ({ id, source, target })),
});

test('React Flow: plain edges, stale positions and fields of its own', async () => {
  const graph = withPlainEdges(diagram(chain(14)));
  const onClick = () => {};
  for (const [i, node] of graph.children.entries())
    Object.assign(node, { position: { x: 1, y: 2 }, x: 900 - 70 * i, y: 5 * i, data: { onClick }, type: 'input' });
  for (const edge of graph.edges) Object.assign(edge, { animated: true, sourceHandle: null, label: 'text' });
  await layout(graph, { 'elk.algorithm': 'layered', 'elk.direction': 'DOWN' });
  const clean = await layout(diagram(chain(14)), { 'elk.direction': 'DOWN' });
  expect(graph.children).toMatchObject(clean.children);
  expect(graph.children[0]).toMatchObject({ position: { x: 1, y: 2 }, data: { onClick }, type: 'input' });
  expect(graph.edges[0]).toMatchObject({ source: 'n0', animated: true, sections: [expect.any(Object)] });
});

test('sprotty: old positions and routes', async () => {
  const graph = diagram(chain(14));
  for (const [i, node] of graph.children.entries()) Object.assign(node, { x: -100 * i, y: 40 * (i % 3) });
  for (const edge of graph.edges)
    edge.sections = [{ id: `${edge.id}_s`, startPoint: { x: 5, y: 5 }, endPoint: { x: 0, y: 0 } }];
  expect(drawingOf((await layout(graph)).children)).toEqual(drawingOf((await layout(diagram(chain(14)))).children));
});

test('cytoscape: live cyclic references, and a bare aspectRatio that is NaN', async () => {
  const graph = withPlainEdges(diagram(chain(14)));
  const cy = {
    graph,
    get destroyed() {
      throw new Error('A host object was read.');
    },
  };
  const elements = [...graph.children, ...graph.edges];
  for (const element of elements) element._cyEle = { cy, element };
  const layoutOptions = { algorithm: 'layered', aspectRatio: Number.NaN };
  expect((await assignLayers(graph, { layoutOptions })).children[0]._cyEle.cy === cy).toBe(true);
  await layout(graph, layoutOptions);
  const clean = await layout(diagram(chain(14)));
  expect(elements.slice(0, 14).map(({ x, y }) => [x, y])).toEqual(clean.children.map(({ x, y }) => [x, y]));
});

test.each([false, true])('Mermaid: INCLUDE_CHILDREN, loose values and empty labels (nested: %s)', async (isNested) => {
  const root = {
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'elk.algorithm': 'elk.layered',
    'elk.direction': 'DOWN',
    'nodePlacement.strategy': 'BRANDES_KOEPF',
    'elk.layered.mergeEdges': undefined,
    'elk.layered.cycleBreaking.strategy': undefined,
    'elk.layered.unnecessaryBendpoints': true,
    'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
    'spacing.baseValue': 35,
  };
  const graph = diagram(`${chain(16)} n9>n2`, { root });
  if (isNested) connect(nest(graph, 'n5', 'x>y'), 'n1>y');
  for (const [i, edge] of graph.edges.entries()) {
    const layoutOptions = { 'edgeLabels.inline': 'true', 'edgeLabels.placement': 'CENTER' };
    edge.labels = [
      i % 5 ? { text: '', width: 0, height: 0, layoutOptions } : { text: 'yes', width: 30, height: 20, layoutOptions },
    ];
  }
  await checked(graph);
  expect(reportOf(graph).layers).toBeLessThan(16);
  expect(Object.values(layersOf(graph))).not.toContain(undefined);
});

test('options objects that are frozen, or shared by all nodes, are not written to', async () => {
  const graph = diagram(chain(5));
  const layoutOptions = Object.freeze({ 'elk.portConstraints': 'FREE' });
  for (const node of graph.children) node.layoutOptions = layoutOptions;
  await layout(graph, Object.freeze({ 'compact.objective': 'MIN_LENGTH' }));
  expect(graph.children.map(layerOf)).toEqual([0, 1, 2, 3, 4]);
  expect(misplaced(graph.children)).toEqual([]);
});
