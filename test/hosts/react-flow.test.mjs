import { describe, expect, it } from 'vitest';
import { layoutWith } from '../../src/hosts/react-flow/layout.ts';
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

it.each(['source', 'target'])('leaves out an edge whose %s is missing, and names it', async (end) => {
  const { nodes, edges, graph } = await lay(flow('a>b>c', { ab: { [end]: 'gone', data: { route: 'stale' } } }));
  expect(graph.compact.warnings).toEqual([expect.stringMatching(`^Edge "ab" has the ${end} "gone", .* left out`)]);
  expect(edges[0].data.route).toBeUndefined();
  expectRoutes({ nodes, edges: edges.slice(1) });
});

describe('a group', () => {
  const IN = { parentId: 'g' };
  const grouped = (g, member = IN) => flow('start>a>b>end g', { g, a: member, b: member });
  const topOf = ({ nodes }) => Math.min(...nodes.filter(({ parentId }) => parentId).map(({ position }) => position.y));

  it.each([
    ['a label', { data: { label: 'Title' } }, 40],
    ['a type of its own', { type: 'lane' }, 40],
    ['measured labels', { elk: { labels: [{ text: 'Title', width: 50, height: 60 }] } }, 60],
    ['its own padding', { type: 'lane', elk: { layoutOptions: { 'org.eclipse.elk.padding': '[top=90]' } } }, 90],
  ])('with %s keeps its members below the title', async (_, g, height) => {
    for (const direction of ['RIGHT', 'DOWN', 'UP']) {
      const result = await lay(grouped(g), { layoutOptions: { 'elk.direction': direction } });
      expect(topOf(result), direction).toBeGreaterThanOrEqual(height);
    }
  });

  it('is wide enough for a long title, and leaves no room for none', async () => {
    const label = 'A title that is much longer than the members are wide';
    expect(byId((await lay(grouped({ data: { label } }))).nodes).g.width).toBeGreaterThan(7 * label.length);
    expect(topOf(await lay(grouped({ type: 'group' })))).toBeLessThan(20);
  });

  it.each([
    ['the usual size', {}, { width: 150, height: 40 }],
    ['its initial size', { initialWidth: 90, initialHeight: 30 }, { width: 90, height: 30 }],
    ['the size that its owner gives it', { width: 200, height: 60 }, { width: 200, height: 60 }],
  ])('collapses to %s while its members are hidden, and opens again', async (_, fields, size) => {
    const hide = ({ nodes, edges }, hidden) => [
      nodes.map((node) => ({ ...node, ...(node.parentId && { hidden }), ...(node.id === 'g' && fields) })),
      edges,
    ];
    const open = await lay(grouped({ data: { label: 'Title' } }));
    const closed = await lay(hide(open, true));
    expect(byId(closed.nodes).g).toMatchObject(size);
    expect(byId((await lay(hide(closed, true))).nodes).g).toMatchObject(size);
    expect((await lay(hide(closed, false))).nodes.map(({ measured }) => measured)).toEqual(
      open.nodes.map(({ measured }) => measured),
    );
  });

  it.each([
    ['ORTHOGONAL', 'left', 'right'],
    ['ORTHOGONAL', 'top', 'bottom'],
    ['SPLINES', 'left', 'right'],
    ['POLYLINE', 'top', 'bottom'],
  ])('has %s routes end on its handles at the %s and %s', async (routing, targetPosition, sourcePosition) => {
    const isFlat = sourcePosition === 'right';
    // At the group's old size: one handle a quarter along its side, and one in the middle.
    const handles = [
      { type: 'target', position: targetPosition, ...(isFlat ? { x: 0, y: 10 } : { x: 30, y: 0 }) },
      { type: 'source', position: sourcePosition, ...(isFlat ? { x: 120, y: 20 } : { x: 60, y: 40 }) },
    ];
    const on = { g: { handles }, a: IN, b: IN, c: IN, d: IN };
    const result = await lay(flow('start>g>end a>b a>c a>d>end', on), {
      layoutOptions: { 'elk.edgeRouting': routing },
    });
    const { x, y, width, height } = boxOf('g', result.nodes);
    const [into, from] = result.edges.map(({ data }) => data.route.points);
    const at = (across, down) => ({ x: expect.closeTo(x + across * width), y: expect.closeTo(y + down * height) });
    expect([into.at(-1), from[0]]).toEqual(isFlat ? [at(0, 0.25), at(1, 0.5)] : [at(0.25, 0), at(0.5, 1)]);
    if (routing !== 'ORTHOGONAL') return;
    expectRoutes(result);
    for (const points of [into, from])
      for (const [i, to] of points.slice(1).entries())
        expect(Math.min(Math.abs(to.x - points[i].x), Math.abs(to.y - points[i].y))).toBeLessThan(0.5);
  });
});

/** A chain of 25 through five groups, with handles at the left and the right. */
function stages(fields = {}) {
  const sides = { sourcePosition: 'right', targetPosition: 'left' };
  const members = Array.from({ length: 25 }, (_, i) => [`n${i}`, { parentId: `g${Math.floor(i / 5)}`, ...sides }]);
  const groups = [0, 1, 2, 3, 4].map((i) => [`g${i}`, { data: { label: `Stage ${i}` }, ...fields[`g${i}`] }]);
  return flow(`g0 g1 g2 g3 g4 ${chain(25)}`, Object.fromEntries([...groups, ...members]));
}

it('draws a chain through groups in rows of groups, and keeps them there under an edit', async () => {
  const own = { engine: new ELK(), fresh: false };
  const rowsOf = ({ nodes, graph }) => {
    expect(Math.min(PANE.width / graph.width, PANE.height / graph.height)).toBeGreaterThan(0.75);
    const groups = nodes.filter(({ parentId }) => !parentId);
    return groups.slice(1).map(({ position }, i) => position.y >= groups[i].position.y + groups[i].height);
  };
  const first = await lay(stages(), own);
  expect(rowsOf(first)).toEqual([true, true, true, true]);
  expectRoutes(first);
  const added = { ...first.nodes.at(-1), id: 'new' };
  const edited = await lay(
    [
      [...first.nodes, added],
      [...first.edges, { id: 'e', source: 'n24', target: 'new' }],
    ],
    own,
  );
  expect(rowsOf(edited)).toEqual([true, true, true, true]);
  expectRoutes(edited);
});

describe('handles follow the direction that is drawn', () => {
  const LEAVES_BY = { RIGHT: 'right', LEFT: 'left', DOWN: 'bottom', UP: 'top' };
  const MIDDLES = { right: [1, 0.5], left: [0, 0.5], bottom: [0.5, 1], top: [0.5, 0] };

  /** Gives the direction of each parent. */
  function expectTurned({ nodes, edges, graph }) {
    const directions = Object.fromEntries(graph.compact.containers.map(({ id, direction }) => [id, direction]));
    for (const node of nodes) expect(node.sourcePosition).toBe(LEAVES_BY[directions[node.parentId ?? 'root']]);
    const middleOf = (id, field) => {
      const [{ x, y, width, height }, [across, down]] = [boxOf(id, nodes), MIDDLES[byId(nodes)[id][field]]];
      return { x: expect.closeTo(x + across * width), y: expect.closeTo(y + down * height) };
    };
    for (const { source, target, data } of edges) {
      const { points } = data.route;
      expect([points[0], points.at(-1)]).toEqual([
        middleOf(source, 'sourcePosition'),
        middleOf(target, 'targetPosition'),
      ]);
    }
    expectRoutes({ nodes, edges });
    return directions;
  }

  it('under FREE, where a flow is turned, and stays so', async () => {
    const [nodes, edges] = flow(chain(12));
    const sideways = nodes.map((node) => ({ ...node, sourcePosition: 'right', targetPosition: 'left' }));
    const options = { engine: new ELK(), layoutOptions: { 'compact.direction': 'FREE' } };
    const turned = await layoutFlow(sideways, edges, { width: 300 }, options);
    expect(expectTurned(turned)).toEqual({ root: 'DOWN' });
    expect((await layoutFlow(turned.nodes, edges, { width: 300 }, options)).nodes).toEqual(turned.nodes);
  });

  it('under WRITTEN, where a group has its own', async () => {
    const input = stages({ g1: { elk: { layoutOptions: { 'elk.direction': 'DOWN' } } } });
    const result = await layoutFlow(...input, { height: 900 }, { layoutOptions: { 'compact.direction': 'WRITTEN' } });
    expect(expectTurned(result)).toMatchObject({ root: 'RIGHT', g0: 'RIGHT', g1: 'DOWN' });
  });

  it('unless a node has fixed them', async () => {
    const handles = [{ type: 'source', position: 'right', x: 120, y: 10 }];
    const layoutOptions = { 'compact.direction': 'WRITTEN', 'elk.direction': 'DOWN' };
    const { nodes, edges } = await lay(flow('a>b', { a: { handles } }), { layoutOptions });
    expect(nodes.map(({ targetPosition }) => targetPosition)).toEqual([undefined, 'top']);
    expect(edges[0].data.route.points[0]).toEqual({ x: nodes[0].position.x + 120, y: nodes[0].position.y + 10 });
  });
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
])('refuses %j', async (on, message) => {
  await expect(lay(flow('a>b', on))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

it.each(['elk.json.edgeCoords', 'elk.json.shapeCoords'])('gives the same flow with %s as without', async (option) => {
  const layoutOptions = { [option]: 'ROOT' };
  const nested = (elk) => {
    const [nodes, edges] = flow('a>b>c>d', { b: { parentId: 'g' }, c: { parentId: 'g' }, bc: { label: 'in' } });
    return [[{ id: 'g', position: { x: 0, y: 0 }, elk }, ...nodes], edges];
  };
  const pictureOf = ({ nodes, edges }) => [nodes.map(({ position }) => position), edges.map(({ data }) => data.route)];
  const plain = pictureOf(await lay(nested()));
  expect(pictureOf(await lay(nested(), { layoutOptions }))).toEqual(plain);
  expect(pictureOf(await lay(nested(), { root: { layoutOptions } }))).toEqual(plain);
  expect(pictureOf(await lay(nested({ layoutOptions })))).toEqual(plain);
});

it('keeps a pinned node wherever it stands, with the other nodes and all edges clear of it', async () => {
  const [nodes, edges] = flow('a>b>c>d>e a>f>e b>g');
  const options = { engine, fresh: true };
  for (const taken of (await lay([nodes, edges])).nodes) {
    const position = { x: taken.position.x + 30, y: taken.position.y - 25 };
    const given = nodes.map((node) => (node.id === 'c' ? { ...node, position } : node));
    const result = await layoutWith(undefined, given, edges, PANE, options, ['c', 'no such node']);
    expect(byId(result.nodes).c.position).toEqual(position);
    const boxes = result.nodes.map(({ id }) => boxOf(id, result.nodes));
    const isNear = (a, b) => a !== b && Math.abs(a.x - b.x) < SIZE.width + 10 && Math.abs(a.y - b.y) < SIZE.height + 10;
    expect(boxes.filter((a) => boxes.some((b) => isNear(a, b)))).toEqual([]);
    expectRoutes(result);
  }
});
