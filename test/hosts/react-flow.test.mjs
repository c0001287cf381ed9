import { expect, it } from 'vitest';
import { layoutFlow } from '../../src/react-flow.ts';
import { ELK } from '../../src/stage/elk.ts';
import { chain, diagram } from '../support/diagrams.ts';

const PANE = { width: 800, height: 500 };
const SIZE = { width: 120, height: 40 };
const engine = new ELK();

/** Nodes and edges from text such as `a>b>c`. `on` has more fields for them, by id. */
function flow(text, on = {}) {
  const { children, edges } = diagram(text);
  return [
    children.map(({ id }) => ({ id, position: { x: 0, y: 0 }, data: { id }, measured: SIZE, ...on[id] })),
    edges.map(({ id, sources: [source], targets: [target] }) => ({ id, source, target, ...on[id] })),
  ];
}

const lay = ([nodes, edges], options) => layoutFlow(nodes, edges, PANE, { engine, fresh: true, ...options });
const byId = (items) => Object.fromEntries(items.map((item) => [item.id, item]));

function boxOf(id, nodes) {
  const { position, measured, parentId } = byId(nodes)[id];
  const origin = parentId ? boxOf(parentId, nodes) : { x: 0, y: 0 };
  return { x: origin.x + position.x, y: origin.y + position.y, ...measured };
}

/** How far a point lies outside a box. Inside, it is negative. */
const outside = ({ x, y }, box) => Math.max(box.x - x, x - box.x - box.width, box.y - y, y - box.y - box.height);

/** Each route runs from the border of its source to that of its target, and through no leaf. */
function expectRoutes({ nodes, edges }, gap = 0) {
  const leaves = nodes.filter(({ id }) => !nodes.some(({ parentId }) => parentId === id));
  for (const { source, target, data } of edges) {
    const { points } = data.route;
    expect(outside(points[0], boxOf(source, nodes))).toBeCloseTo(gap, 1);
    expect(outside(points.at(-1), boxOf(target, nodes))).toBeCloseTo(gap, 1);
    const along = points.slice(1).flatMap((to, i) =>
      [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => ({
        x: to.x + t * (points[i].x - to.x),
        y: to.y + t * (points[i].y - to.y),
      })),
    );
    expect(leaves.filter(({ id }) => along.some((point) => outside(point, boxOf(id, nodes)) < -1))).toEqual([]);
  }
}

it('folds a chain into the pane, routes its edges around the nodes, and changes nothing that it is given', async () => {
  const [nodes, edges] = flow(chain(14), { n0n1: { data: { mine: 1 } } });
  const before = structuredClone([nodes, edges]);
  const result = await layoutFlow(nodes, edges, PANE);
  expect([nodes, edges]).toEqual(before);
  expect(result.graph.width).toBeLessThan(8 * 140);
  expect(result.nodes.map(({ data }) => data)).toEqual(nodes.map(({ data }) => data));
  expect(result.edges[0].data).toMatchObject({ mine: 1, route: { path: expect.stringMatching(/^M[\d.,]+L/) } });
  expectRoutes(result);
});

it('sizes groups, places their members relative to them, and routes edges between them', async () => {
  const inner = { parentId: 'inner' };
  const on = { a: inner, b: inner, c: { parentId: 'root' }, inner: { parentId: 'root', measured: undefined } };
  const result = await lay(flow('start>a>b>c>end b>b root inner end>root', on));
  for (const { id, parentId } of result.nodes.filter((node) => node.parentId)) {
    const { x, y, width, height } = boxOf(id, result.nodes);
    for (const corner of [
      { x, y },
      { x: x + width, y: y + height },
    ])
      expect(outside(corner, boxOf(parentId, result.nodes))).toBeLessThan(0);
  }
  expect(byId(result.nodes).inner.width).toBeGreaterThan(SIZE.width);
  expectRoutes(result);
});

it('ends routes on the measured handles, and flows the way that they point', async () => {
  const handle = (type, position, x, y, id) => ({ id, type, position, x: x - 4, y: y - 4, width: 8, height: 8 });
  const handleBounds = {
    source: [handle('source', 'bottom', 30, 40, 'yes'), handle('source', 'bottom', 90, 40, 'no')],
    target: [handle('target', 'top', 60, 0, null)],
  };
  const getInternalNode = () => ({ internals: { handleBounds } });
  const result = await lay(flow('a>b a>c', { ac: { sourceHandle: 'no' } }), { getInternalNode });
  const [a, b, c] = result.nodes.map(({ position }) => position);
  expect(result.edges.map(({ data: { route } }) => [route.points[0], route.points.at(-1)])).toEqual([
    [
      { x: a.x + 30, y: a.y + 44 },
      { x: b.x + 60, y: b.y - 4 },
    ],
    [
      { x: a.x + 90, y: a.y + 44 },
      { x: c.x + 60, y: c.y - 4 },
    ],
  ]);
  expect(b.y).toBeGreaterThan(a.y + 40);
});

it('takes sourcePosition and targetPosition for handles in the middle of those sides', async () => {
  const sides = { sourcePosition: 'left', targetPosition: 'right' };
  const { nodes, edges } = await lay(flow('a>b', { a: sides, b: sides }));
  const [a, b] = nodes.map(({ position }) => position);
  expect(edges[0].data.route.points).toEqual([
    { x: a.x, y: a.y + 20 },
    { x: b.x + 120, y: b.y + 20 },
  ]);
});

it('obeys options under any of their names, those of single elements, and the origin of nodes', async () => {
  const on = { a: { origin: [0.5, 0.5] }, ab: { elk: { layoutOptions: { 'compact.minLength': '2' } } } };
  const layoutOptions = { 'org.eclipse.elk.direction': 'DOWN', 'elk.edgeRouting': 'SPLINES' };
  const { nodes, edges, graph } = await lay(flow('a>b a>c', on), { layoutOptions });
  const [a, b, c] = graph.children;
  expect(b.y).toBeGreaterThan(c.y + 40);
  expect(nodes[0].position).toEqual({ x: a.x + 60, y: a.y + 20 });
  expect(edges[1].data.route.path).toContain('C');
});

it('leaves room for labels, and leaves out what is hidden', async () => {
  const label = 'a label of some length';
  const on = { ab: { label }, c: { hidden: true, measured: undefined }, bc: { data: { route: 'stale' } } };
  const { nodes, edges, graph } = await lay(flow('a>b>c', on));
  const [a, b] = nodes.map(({ position }) => position);
  expect(edges[0].data.route.labelX - 3 * label.length).toBeGreaterThan(a.x + 120);
  expect(edges[0].data.route.labelX + 3 * label.length).toBeLessThan(b.x);
  expect(graph.children).toHaveLength(2);
  expect(edges[1].data.route).toBeUndefined();
});

it('takes an empty flow, and a pane that is not measured yet', async () => {
  expect((await layoutFlow([], [], PANE, { engine })).nodes).toEqual([]);
  expectRoutes(await layoutFlow(...flow('a>b'), { width: 0, height: 0 }, { engine }));
});

it.each([
  [{ b: { measured: undefined } }, /"b" has no size.*useNodesInitialized/],
  [{ b: { id: 'a' } }, /Two nodes have the id "a"/],
  [{ b: { parentId: 'gone' } }, /"b" has the parentId "gone", but no node/],
  [{ a: { parentId: 'b' }, b: { parentId: 'a' } }, /"b" has the parentId "a", which lies inside it/],
  [{ ab: { target: 'gone' } }, /"ab" has the target "gone"/],
])('refuses %j', async (on, message) => {
  await expect(lay(flow('a>b', on))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
