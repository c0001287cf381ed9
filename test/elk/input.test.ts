import { describe, expect, test } from 'vitest';
import { contentOf, diagram, drawingOf, find, layerOf, misplaced, nest } from '../support/diagrams.ts';
import { layout, QUICK, refusal, reportOf, stock } from './engines.ts';

const box = (id) => ({ id, width: 40, height: 20 });
const edge = (id, source, target) => ({ id, sources: [source], targets: [target] });
const edited = (edit) => {
  const graph = diagram('a>b>c');
  edit(graph, ...graph.children);
  return graph;
};

describe('bad input is refused by name, and left as it was', () => {
  test.each([
    ['a missing node', (graph) => graph.edges.push(edge('e', 'a', 'ghost')), /"e".*"ghost"/],
    [
      'a missing node of a plain edge',
      (graph) => graph.edges.push({ id: 'e', source: 'ghost', target: 'a' }),
      /"e".*"ghost"/,
    ],
    [
      'an edge with one end',
      (graph) => graph.edges.push({ id: 'e', sources: ['a'], targets: [] }),
      /"e" has no target/,
    ],
    ['a hyperedge', (graph) => graph.edges[0].targets.push('c'), /"ab" is a hyperedge/],
    ['a node without an id', (_, a) => Object.assign(a, { children: [{}] }), /id of a node of "a" is missing/],
    ['an edge without an id', (graph) => delete graph.edges[0].id, /id of an edge of "root" is missing/],
  ])('%s', async (_, edit, message) => {
    const graph = edited(edit);
    expect(await refusal(graph)).toMatch(message);
    expect(graph).toEqual(edited(edit));
  });

  test.each([[undefined], [null], ['{}'], [[]]])('%j for a graph', async (graph) => {
    expect(await refusal(graph)).toMatch(/Give an ELK JSON node/);
  });

  test('a node that contains itself', async () => {
    expect(await refusal(edited((graph, a) => Object.assign(a, { children: [graph] })))).toMatch(/contains itself/);
  });

  test("an error of ELK's own is passed on", async () => {
    const make = () => nest(diagram('a>p', { p: { 'elk.algorithm': 'no-such' } }), 'p', 'x>y');
    const graph = make();
    await expect(layout(graph)).rejects.toThrow(/no-such/);
    expect(graph).toEqual(make());
  });
});

describe.each([{}, QUICK])('oddities that stock elkjs accepts, with %j', (options) => {
  test.each([
    ['two nodes with one id', (graph) => graph.children.push(box('b'))],
    ['two edges with one id', (graph) => graph.edges.push(edge('ab', 'a', 'c'))],
    ['one id at two levels', (_, a) => Object.assign(a, { children: [box('x'), box('root')] })],
    ['a node and a port with one id', (_, a) => Object.assign(a, { ports: [{ id: 'c' }] })],
    ['a node and an edge with one id', (graph) => Object.assign(graph.edges[0], { id: 'c' })],
    ['one node listed twice', (graph, a) => graph.children.push(a)],
    ['no sizes', (graph) => Object.assign(graph, { children: graph.children.map(({ id }) => ({ id })) })],
    ['sizes of 0', (_, a) => Object.assign(a, { width: 0, height: 0 })],
    ['a negative size', (_, a) => Object.assign(a, { width: -1, height: -1 })],
    ['a size far below 0', (_, __, b) => Object.assign(b, { width: -300 })],
    ['an infinite size', (_, a) => Object.assign(a, { height: Infinity })],
    ['a size that is NaN', (_, a) => Object.assign(a, { width: Number.NaN })],
    ['a port of negative size', (_, a) => Object.assign(a, { ports: [{ id: 'p', width: -2, height: -2 }] })],
    ["a node's label of negative size", (_, a) => Object.assign(a, { labels: [{ text: 'x', width: 9, height: -7 }] })],
    [
      "an edge's label of negative size",
      (graph) => Object.assign(graph.edges[0], { labels: [{ text: 'x', width: -2, height: -2 }] }),
    ],
    ['a huge size', (_, a) => Object.assign(a, { width: 1e6 })],
    ['sizes as text', (_, a) => Object.assign(a, { width: '80', height: '30' })],
    ['positions that are NaN', (_, a) => Object.assign(a, { x: Number.NaN, y: Number.NaN })],
    ['empty lists', (_, a) => Object.assign(a, { children: [], ports: [], labels: [], edges: [] })],
    ['null for lists and options', (_, a) => Object.assign(a, { children: null, ports: null, layoutOptions: null })],
    ['a label without text', (graph) => Object.assign(graph.edges[0], { labels: [{ width: 30, height: 9 }] })],
    [
      'a label with a number for text',
      (graph) => Object.assign(graph.edges[0], { labels: [{ text: 7, width: 9, height: 9 }] }),
    ],
    ['an edge listed in one of its ends', (graph, a) => Object.assign(a, { edges: [graph.edges.pop()] })],
    ['an edge to the root', (graph) => graph.edges.push(edge('up', 'a', 'root'))],
    [
      'an unknown port on a plain edge',
      (graph) => graph.edges.push({ id: 'e', source: 'a', sourcePort: 'p', target: 'c' }),
    ],
    [
      'a node that is not laid out',
      (graph) => graph.children.push({ ...box('z'), layoutOptions: { 'elk.noLayout': true } }),
    ],
    [
      'one options object for all',
      (graph) =>
        graph.children.reduce((shared, node) => Object.assign(node, { layoutOptions: shared }).layoutOptions, {
          note: 1,
        }),
    ],
  ])('%s', async (_, edit) => {
    const baseline = await stock.layout(edited(edit)).catch(() => undefined);
    const graph = await layout(edited(edit), options).catch((error) => (baseline ? Promise.reject(error) : undefined));
    if (!baseline) return expect(graph?.compact.warnings ?? []).toEqual([]);
    expect(contentOf(graph)).toEqual(contentOf(baseline));
    expect(reportOf(graph).reason).toBeUndefined();
    expect(graph.edges.map(({ sections }) => sections?.length)).toEqual(
      baseline.edges.map(({ sections }) => sections?.length),
    );
    expect(graph.children.filter(({ x }) => x > 2e6)).toEqual([]);
  });

  test('a hyperedge where the algorithm ignores edges', async () => {
    const make = () => edited((graph) => graph.edges[0].targets.push('c'));
    const layoutOptions = { 'elk.algorithm': 'box' };
    expect(drawingOf(await layout(make(), layoutOptions))).toEqual(
      drawingOf(await stock.layout(make(), { layoutOptions })),
    );
  });
});

describe('any id works', () => {
  test.each([
    [['__proto__', 'constructor', 'toString', 'hasOwnProperty']],
    [[1, '1', 0, '0']],
    [['compact-spacer-1', 'compact-spacer-2', 'compact-spacer-3', 'compact']],
    [['', ' ', '<a href="x">', '図😀']],
  ])('%j', async (ids) => {
    const graph = {
      id: 'root',
      children: ids.map(box),
      edges: ids
        .slice(1)
        .map((id, i) => ({ ...edge(i + 10, ids[i], id), labels: [{ text: 'x', width: 9, height: 9 }] })),
    };
    await layout(graph, { 'compact.objective': 'MIN_LENGTH' });
    expect(graph.children.map((node) => [node.id, layerOf(node)])).toEqual(ids.map((id, i) => [id, i]));
    expect(misplaced(graph.children)).toEqual([]);
  });

  test('and so does __proto__ as an option or a group', async () => {
    const on = JSON.parse(
      '{"a": {"__proto__": "x", "compact.sameLayer": "__proto__"}, "c": {"compact.sameLayer": "__proto__"}}',
    );
    const graph = await layout(diagram('a>b>c', on));
    expect(graph.children.map(layerOf)).toSatisfy(([a, , c]) => a === c);
    expect(Object.keys(find(graph, 'a').layoutOptions)).toContain('__proto__');
  });
});
