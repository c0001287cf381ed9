// GLSP's real engine and model, with edges at ports and between groups.
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { createProject } from './project.mjs';

const require = createRequire(createProject().path('server.cjs'));
require('reflect-metadata');
const { Container } = require('inversify');
const { GEdge, GGraph, GLabel, GModelIndex, GNode, GPort, LayoutEngine, ModelState } = require('@eclipse-glsp/server');
const { ElkLayoutModule } = require('@eclipse-glsp/layout-elk');
const { CompactLayoutModule } = require('elkjs-compact/glsp');

const port = (id) => GPort.builder().id(id).size(8, 8).build();
const label = (id) => GLabel.builder().id(id).text(id).size(30, 10).build();
const node = (id, ...children) =>
  GNode.builder()
    .id(id)
    .size(80, 40)
    .addChildren(port(`${id}.in`), port(`${id}.out`), ...children)
    .build();

function edge(id) {
  const [source, target] = id.split('>');
  return GEdge.builder()
    .id(id)
    .sourceId(source)
    .targetId(target)
    .add(label(`${id} label`))
    .build();
}

/** Two nodes, and two groups of two. The root lists the edges, as in most GLSP servers. */
function modelOf(...edges) {
  const groups = [node('G', node('c'), node('d')), node('H', node('e'), node('f'))];
  const children = [node('a', label('name')), node('b'), ...groups, ...edges.map(edge)];
  return GGraph.builder().id('root').addChildren(children).build();
}

/** Lays the model out, and gives a function that finds its elements. */
async function layOut(root, module = new CompactLayoutModule()) {
  const index = new GModelIndex();
  index.indexRoot(root);
  const container = new Container();
  container.bind(ModelState).toConstantValue({ root, index });
  container.load(module);
  await container.get(LayoutEngine).layout();
  return (id) => index.get(id);
}

function cornerOf({ position, parent }) {
  if (!parent) return { x: 0, y: 0 };
  const { x, y } = cornerOf(parent);
  return { x: x + position.x, y: y + position.y };
}

/** How far a point is from a shape's border, along an axis. */
function distanceTo(shape, point, origin) {
  const [{ x, y }, { width, height }] = [cornerOf(shape), shape.size];
  const [left, top] = [x - origin.x - point.x, y - origin.y - point.y];
  return Math.abs(Math.max(left, -left - width, top, -top - height));
}

function expectAttached(find, id) {
  const { sourceId, targetId, routingPoints, parent } = find(id);
  expect(routingPoints.length).toBeGreaterThan(1);
  expect(distanceTo(find(sourceId), routingPoints[0], cornerOf(parent))).toBeLessThan(1);
  expect(distanceTo(find(targetId), routingPoints.at(-1), cornerOf(parent))).toBeLessThan(1);
}

describe.each([
  ['from port to port', 'a.out>b.in'],
  ['from a port to a node', 'a.out>b'],
  ['from a node to a port', 'a>b.in'],
  ['between ports in a group', 'c.out>d.in'],
  ["from a group's port to a port inside", 'G.in>c.in'],
  ['into a group', 'a>c'],
  ['between two groups', 'd.out>e.in'],
])('an edge %s', (_, id) => {
  it("is dropped by GLSP's own module", async () => {
    const find = await layOut(modelOf(id), new ElkLayoutModule({ algorithms: ['layered'] }));
    expect(find(id).routingPoints).toEqual([]);
  });

  it('is routed from end to end', async () => expectAttached(await layOut(modelOf(id)), id));
});

it.each(['c>d', 'a.out>a.in', 'c.out>c.in', 'G.in>c'])('%s is routed from end to end', async (id) => {
  expectAttached(await layOut(modelOf(id)), id);
});

it('an edge that a group lists is in the coordinates of that group', async () => {
  const root = GGraph.builder().id('root');
  root.addChildren(node('a'), node('G', node('c'), node('d'), edge('a>c'), edge('c.out>d.in')));
  const find = await layOut(root.build());
  for (const id of ['a>c', 'c.out>d.in']) expectAttached(find, id);
});

it("an edge's label moves with its route", async () => {
  const find = await layOut(modelOf('a>G', 'c>d'));
  const [{ x }, [start, end]] = [find('c>d label').position, find('c>d').routingPoints];
  expect(x).toBeGreaterThan(start.x);
  expect(x).toBeLessThan(end.x);
});

it('a chain from port to port is folded', async () => {
  const nodes = Array.from({ length: 16 }, (_, i) => node(`n${i}`));
  const ids = nodes.slice(1).map((_, i) => `n${i}.out>n${i + 1}.in`);
  const root = GGraph.builder().id('root').addChildren(nodes).addChildren(ids.map(edge)).build();
  const pane = { 'compact.viewportWidth': '640', 'compact.viewportHeight': '480' };
  const find = await layOut(root, new CompactLayoutModule({ defaultLayoutOptions: pane }));
  expect(new Set(nodes.map(({ position }) => position.x)).size).toBeLessThan(9);
  for (const id of ids) expectAttached(find, id);
});

it('a group keeps its direction when an edge crosses its border', async () => {
  const apply = ({ id }) => (id === 'G' ? { 'elk.direction': 'DOWN' } : undefined);
  const module = new (class extends CompactLayoutModule {
    bindLayoutConfigurator = () => ({ dynamicValue: () => ({ apply }) });
  })();
  const find = await layOut(modelOf('a>c', 'c>d'), module);
  expect(find('d').position.y).toBeGreaterThan(find('c').position.y + 40);
  for (const id of ['a>c', 'c>d']) expectAttached(find, id);
});

it.each([
  ['ends on a label', 'name>b', {}],
  ['crosses a border that the server keeps closed', 'a>c', { 'elk.hierarchyHandling': 'SEPARATE_CHILDREN' }],
])('an edge that %s is left out, and the rest is laid out', async (_, id, defaultLayoutOptions) => {
  const find = await layOut(modelOf(id, 'a.out>b.in'), new CompactLayoutModule({ defaultLayoutOptions }));
  expect(find(id).routingPoints).toEqual([]);
  expectAttached(find, 'a.out>b.in');
});
