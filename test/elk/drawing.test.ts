import { describe, expect, test } from 'vitest';
import { along, chain, connect, diagram, fan, find, layerOf, layersOf, nest, nodesOf } from '../support/diagrams.ts';
import { checked, DIRECTIONS, END, PARTITION, QUICK, reportOf } from './engines.ts';

const label = (text = 'label') => ({ text, width: 50, height: 12 });
const unrouted = (graph) => nodesOf(graph).flatMap(({ edges = [] }) => edges.filter(({ sections }) => !sections));

describe.each(DIRECTIONS)('ELK draws the solved layers towards %s', (direction) => {
  const root = { ...QUICK, 'elk.direction': direction };

  test('with mixed sizes and reversed edges', async () => {
    const graph = diagram(`${chain(16)} n3>n9 n12>n2`, { root });
    for (const [i, node] of graph.children.entries())
      Object.assign(node, { width: 20 + 70 * (i % 3), height: 20 + 60 * (i % 2) });
    await checked(graph);
    expect(reportOf(graph).layers).toBeLessThan(16);
    for (const { id, sources, targets } of graph.edges) {
      const [from, to] = [sources, targets].map(([end]) => along(find(graph, end), direction));
      expect(to[1] <= from[0], id).toBe(reportOf(graph).reversedEdges.includes(id));
    }
  });

  test('with edge labels', async () => {
    const graph = diagram(`${fan(8)} n0>n1 n1>hub`, { root });
    for (const [i, edge] of graph.edges.entries()) if (i % 3 !== 2) edge.labels = [label(i === 4 ? '' : 'label')];
    await checked(graph);
    expect(graph.children).toHaveLength(9);
    expect(graph.edges[0].labels[0].x).toBeGreaterThan(0);
  });

  test('with fixed ports on every side', async () => {
    const graph = diagram(chain(9), { root });
    const sides = ['EAST', 'WEST', 'NORTH', 'SOUTH'];
    for (const node of graph.children) {
      node.layoutOptions = { 'elk.portConstraints': 'FIXED_SIDE' };
      node.ports = sides.map((side) => ({
        id: node.id + side,
        width: 5,
        height: 5,
        layoutOptions: { 'elk.port.side': side },
      }));
    }
    for (const [i, edge] of graph.edges.entries()) {
      edge.sources[0] += sides[i % 4];
      edge.targets[0] += sides[(i >> 1) % 4];
    }
    expect(unrouted(await checked(graph))).toEqual([]);
  });

  test('with self-loops, parallel edges and two-cycles', async () => {
    const graph = diagram('a>a a>b b>a b>c c>c c>d', { root });
    graph.edges.push({ id: 'twin', sources: ['c'], targets: ['d'] });
    find(graph, 'aa').labels = [label()];
    expect(unrouted(await checked(graph))).toEqual([]);
    expect(reportOf(graph).reversedEdges).not.toContain('aa');
  });

  test('with comment boxes, which take no layer when they hang on one node', async () => {
    const comment = { 'elk.commentBox': true };
    const graph = await checked(diagram(`${chain(6)} note>n2 both>n1 both>n4`, { root, note: comment, both: comment }));
    expect(layersOf(graph)).toMatchObject({ note: undefined, both: expect.any(Number) });
  });

  test('with several components, which share the layers', async () => {
    const graph = await checked(diagram(`${chain(7)} a>b>c d e`, { root }));
    expect(graph.children.map(layerOf)).not.toContain(undefined);
  });

  test('in nested parents with directions of their own', async () => {
    const graph = diagram('a>p>q>b', { root, p: { 'elk.direction': 'UP' }, q: { 'elk.direction': 'LEFT' } });
    nest(nest(nest(graph, 'p', chain(7)), 'q', 'x>y>r'), 'r', chain(5, 'm'));
    await checked(graph);
    expect(graph.compact.containers.map(({ id }) => id)).toEqual(['root', 'p', 'q', 'r']);
    expect(Object.values(layersOf(graph))).not.toContain(undefined);
  });

  test('under INCLUDE_CHILDREN, with edges across levels', async () => {
    const graph = diagram('a>b p q', { root: { ...root, 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } });
    nest(nest(nest(graph, 'p', chain(7)), 'q', 'x>y r'), 'r', 'u>v');
    connect(graph, 'b>n3 n6>x n0>v y>a u>y');
    find(graph, 'n6x').labels = [label()];
    expect(unrouted(await checked(graph))).toEqual([]);
    expect(Object.values(layersOf(graph))).not.toContain(undefined);
  });

  test.each(['SEPARATE_CHILDREN', 'INCLUDE_CHILDREN'])(
    'with parents that shrink or grow under %s',
    async (handling) => {
      const graph = diagram('a>p a>q a>dot', { root: { ...root, 'elk.hierarchyHandling': handling } });
      nest(nest(graph, 'p', 'x'), 'q', 'y');
      for (const [id, size] of Object.entries({ p: 900, q: 0, dot: 0 }))
        Object.assign(find(graph, id), { width: size, height: size });
      graph.layoutOptions['compact.objective'] = 'MIN_LENGTH';
      expect(layersOf(await checked(graph))).toMatchObject({ p: 1, q: 1, dot: 1 });
    },
  );

  test.each(['SEPARATE_CHILDREN', 'INCLUDE_CHILDREN'])(
    'with flanking ports at nodes of three sizes under %s',
    async (handling) => {
      const p = { 'elk.direction': direction, 'elk.portConstraints': 'FIXED_SIDE' };
      const graph = diagram('p', { root: { ...root, 'elk.hierarchyHandling': handling }, p });
      const group = { 'compact.sameLayer': 'all' };
      const layoutOptions = { 'elk.port.side': /UP|DOWN/.test(direction) ? 'EAST' : 'SOUTH' };
      const parent = find(nest(graph, 'p', 'a b c', { a: group, b: group, c: group }), 'p');
      parent.ports = ['i', 'j', 'k', 'o', 'u', 'v'].map((id) => ({ id, layoutOptions }));
      Object.assign(find(connect(parent, 'i>a>o j>b>u k>c>v'), 'b'), { width: 75, height: 35 });
      Object.assign(find(parent, 'c'), { width: 0, height: 0 });
      expect(layersOf(await checked(graph))).toEqual({ p: 0, a: 0, b: 0, c: 0 });
    },
  );

  test('with layer constraints, even against the edges', async () => {
    const ends = { n2: 'FIRST', n4: 'LAST', s: 'FIRST_SEPARATE', t: 'LAST_SEPARATE' };
    const on = Object.fromEntries(Object.entries(ends).map(([id, end]) => [id, { [END]: end }]));
    const graph = await checked(diagram(`${chain(7)} s>n0 n6>t`, { root, ...on }));
    const last = reportOf(graph).layers - 1;
    expect(layersOf(graph)).toMatchObject({ s: 0, n2: 1, n4: last - 1, t: last });
  });

  test('with partitions, even against the edges', async () => {
    const on = Object.fromEntries([5, 5, 1, 1, 9, 9].map((value, i) => [`n${i}`, { [PARTITION]: value }]));
    const graph = await checked(
      diagram(`${chain(6)} n0>free`, { root: { ...root, 'elk.partitioning.activate': true }, ...on }),
    );
    expect(reportOf(graph).reversedEdges).toContain('n1n2');
  });
});

test('partitions count only where they are activated', async () => {
  const graph = diagram('a>b', { a: { [PARTITION]: 2 }, b: { [PARTITION]: 1 } });
  expect(layersOf(await checked(graph, QUICK))).toEqual({ a: 0, b: 1 });
});

test('a parent far larger than its siblings keeps to its layer', async () => {
  const graph = nest(diagram('a>p>b>c a>c'), 'p', 'x>y');
  find(graph, 'x').width = 200_000;
  expect(layersOf(await checked(graph, { 'compact.objective': 'MIN_LENGTH' }))).toMatchObject({ p: 1, b: 2 });
});

test('a flanking port with no edge inside leaves no empty layer behind', async () => {
  const graph = nest(diagram('p', { p: { 'elk.portConstraints': 'FIXED_SIDE' } }), 'p', 'a b');
  const port = (id, side) => ({ id, layoutOptions: { 'elk.port.side': side } });
  connect(Object.assign(find(graph, 'p'), { ports: [port('in', 'WEST'), port('loose', 'SOUTH')] }), 'in>a');
  expect(layersOf(await checked(graph, QUICK))).toEqual({ p: 0, a: expect.any(Number), b: expect.any(Number) });
});

test('a flanking port with edges both ways leaves only its own parent to ELK', async () => {
  const graph = nest(diagram('x>p', { p: { 'elk.portConstraints': 'FIXED_SIDE' } }), 'p', 'a>b');
  const ports = [{ id: 'bus', layoutOptions: { 'elk.port.side': 'NORTH' } }];
  connect(Object.assign(find(graph, 'p'), { ports }), 'bus>a b>bus');
  expect(layersOf(await checked(graph))).toEqual({ x: 0, p: 1, a: undefined, b: undefined });
  expect(reportOf(graph, 'p').reason).toContain('"bus"');
});

test.each(['a>x', 'x>a'])('the label of %s takes no layer inside a parent with fixed sides', async (text) => {
  const root = { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN', 'elk.direction': 'DOWN' };
  const graph = connect(nest(diagram('a p', { root, p: { 'elk.portConstraints': 'FIXED_SIDE' } }), 'p', 'x'), text);
  graph.edges[0].labels = [label()];
  expect(layersOf(await checked(graph, QUICK)).x).toBe(0);
});

test("a port's old position does not turn its edge", async () => {
  const graph = nest(diagram('p', { p: { 'elk.direction': 'UP' } }), 'p', 'a');
  const ports = [{ id: 'in', x: -6, y: 1, width: 6, height: 6 }];
  connect(Object.assign(find(graph, 'p'), { height: 200, ports }), 'in>a');
  expect(layersOf(await checked(graph, QUICK))).toEqual({ p: 0, a: 0 });
});
