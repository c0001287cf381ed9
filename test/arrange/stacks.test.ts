import { describe, expect, test } from 'vitest';
import { assignLayers } from '../../src/index.ts';
import { checked, DIRECTIONS, reportOf, stock } from '../elk/engines.ts';
import { compare, paneOf } from '../fit/compare.ts';
import { along, diagram, fan, find, layerOf } from '../support/diagrams.ts';
import { crossingsOf, flawsOf, placed } from '../support/flaws.ts';

const DOWN = { root: { 'elk.direction': 'DOWN' } };
const leavesOf = (graph) => graph.children.filter(({ id }) => /^n/.test(id));
const trunksOf = (graph) =>
  new Set([...placed(graph).edges.values()].map(({ points: [{ x, y }] }) => `${x},${y}`)).size;
const countOf = (nodes, axis) => new Set(nodes.map((node) => node[axis])).size;

describe.each(DIRECTIONS)('towards %s', (direction) => {
  const on = { root: { 'elk.direction': direction } };
  const across = /LEFT|RIGHT/.test(direction) ? 'y' : 'x';

  test.each([
    ['from', fan(36)],
    ['to', fan(36).replace(/hub>(\w+)/g, '$1>hub')],
  ])('the leaves with edges %s one hub form a grid in input order, on one trunk', async (way, text) => {
    const { ours, zoom } = await compare(diagram(text, on), paneOf(640, 560));
    expect(zoom).toBeGreaterThan(0.7);
    expect([flawsOf(ours), crossingsOf(ours)]).toEqual([[], 0]);
    expect(reportOf(ours)).toMatchObject({ direction, layers: 2, reversedEdges: [] });
    const leaves = leavesOf(ours);
    expect(countOf(leaves, 'x') * countOf(leaves, 'y')).toBeLessThan(36 + countOf(leaves, across));
    const inReadingOrder = [...leaves].sort(
      (a, b) => along(a, direction)[0] - along(b, direction)[0] || a[across] - b[across],
    );
    expect(inReadingOrder).toEqual(leaves);
    if (way === 'from') expect(trunksOf(ours)).toBe(1);
  });
});

test('managers share a layer, and each team is one block below its manager', async () => {
  const teams = [...'abcde'].map((boss) => `top>${boss} ${fan(11).replaceAll('hub>n', `${boss}>${boss}`)}`);
  const { ours, zoom } = await compare(diagram(teams.join(' '), DOWN), paneOf(900, 600));
  expect(zoom).toBeGreaterThan(0.65);
  expect([flawsOf(ours), crossingsOf(ours)]).toEqual([[], 0]);
  const blocks = [...'abcde'].map((id) => {
    const [boss, team] = [find(ours, id), ours.children.filter((node) => node.id !== id && node.id.startsWith(id))];
    expect([layerOf(boss), ...new Set(team.map(layerOf))]).toEqual([1, 2]);
    const [left, right] = [Math.min(...team.map(({ x }) => x)), Math.max(...team.map(({ x, width }) => x + width))];
    expect(boss.x + boss.width > left && boss.x < right).toBe(true);
    return [left, right];
  });
  const sides = blocks.sort(([a], [b]) => a - b).flat();
  expect(sides).toEqual([...sides].sort((a, b) => a - b));
});

test('tables that refer to a hub and to each other are stacked in pairs', async () => {
  const { ours, zoom } = await compare(diagram(`${fan(24)} n2>n3 n8>n9 n15>n20`, DOWN), paneOf(500));
  expect(zoom).toBeGreaterThan(0.7);
  expect(flawsOf(ours)).toEqual([]);
  expect(find(ours, 'n20').x).toBe(find(ours, 'n15').x);
});

test.each([
  ['labels', (i) => ({ labels: [{ text: 'label', width: 20 + i, height: 14 }] })],
  ['different options', (i) => ({ layoutOptions: { 'elk.edge.thickness': 1 + (i % 2) } })],
])('edges with %s share no trunk', async (_, fields) => {
  const graph = diagram(fan(16), DOWN);
  graph.edges = graph.edges.map((edge, i) => ({ ...edge, ...fields(i) }));
  const { ours, gain } = await compare(graph, paneOf(500));
  expect(gain).toBeGreaterThan(2);
  expect([flawsOf(ours), crossingsOf(ours)]).toEqual([[], 0]);
  expect(trunksOf(ours)).toBeGreaterThan(1);
});

test('a leaf with a constraint stays out of the stack, and keeps it', async () => {
  const graph = await checked(diagram(fan(20), { ...DOWN, hubn7: { 'compact.minLength': 2 } }), paneOf(500));
  expect(
    leavesOf(graph)
      .filter((node) => layerOf(node) !== 1)
      .map(({ id }) => id),
  ).toEqual(['n7']);
  expect(graph.width).toBeLessThan(500 / 0.6);
});

test('no stack is made for a host that routes the edges, or by assignLayers', async () => {
  const hosted = await checked(diagram(fan(30), DOWN), { ...paneOf(500), 'compact.hostRoutesEdges': true });
  const assigned = await stock.layout(await assignLayers(diagram(fan(30), DOWN), { layoutOptions: paneOf(500) }));
  for (const leaves of [hosted, assigned].map(leavesOf))
    expect(countOf(leaves, 'y')).toBe(new Set(leaves.map(layerOf)).size);
});

test('under stability, a stack keeps its columns when a leaf is added', async () => {
  const options = { ...paneOf(600), 'compact.stability': 1 };
  const graph = await checked(diagram(fan(23), DOWN), options);
  const before = leavesOf(graph).map(({ x, y }) => [x, y]);
  graph.children.push({ id: 'new', width: 80, height: 30 });
  graph.edges.push({ id: 'hubnew', sources: ['hub'], targets: ['new'] });
  await checked(graph, options);
  expect(
    leavesOf(graph)
      .slice(0, -1)
      .map(({ x, y }) => [x, y]),
  ).toEqual(before);
});
