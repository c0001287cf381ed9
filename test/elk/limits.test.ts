import { expect, test } from 'vitest';
import { LIMITS } from '../../src/core/limits.ts';
import { diagram, fan, layerOf, layersOf } from '../support/diagrams.ts';
import { CHOICE, layout, OBJECTIVES, QUICK, refusal, reportOf, STRATEGY } from './engines.ts';

function nested(depth) {
  let graph = { id: 'leaf', width: 10, height: 10 };
  for (let i = 0; i < depth; i++) graph = { id: `p${i}`, children: [graph] };
  return graph;
}

test.each([
  ['children', 'nodes'],
  ['edges', 'edges'],
  ['ports', 'ports'],
  ['labels', 'labels'],
])('too many %s are refused before any is read', async (list, kind) => {
  const graph = { id: 'root', [list]: new Array(LIMITS[kind] + 1) };
  expect(await refusal(graph)).toContain(`more than ${LIMITS[kind]} ${kind}`);
});

test('nodes count across levels, even if their objects are shared', async () => {
  let graph = { id: 'leaf' };
  for (let i = 0; i < 60; i++) graph = { id: `p${i}`, children: [graph, graph] };
  expect(await refusal(graph)).toContain(`more than ${LIMITS.nodes} nodes`);
});

test('nesting is laid out up to its limit, and refused past it', async () => {
  const graph = nested(LIMITS.nesting);
  let leaf = graph;
  while (leaf.children) [leaf] = leaf.children;
  leaf.ports = [{ id: 'port', labels: [{ text: 'label' }] }];
  await layout(graph, QUICK);
  expect(layerOf(leaf)).toBe(0);
  for (const depth of [LIMITS.nesting + 1, 100_000])
    expect(await refusal(nested(depth))).toContain(`more than ${LIMITS.nesting} levels`);
});

test.each([
  ['root', 'compact.maxLayers', LIMITS.layers],
  ['root', 'compact.maxNodesPerLayer', LIMITS.nodes],
  ['root', 'compact.reversalCost', LIMITS.price],
  ['root', 'compact.stability', LIMITS.price],
  ['ab', 'compact.minLength', LIMITS.minLength],
  ['root', 'compact.viewportWidth', LIMITS.pixels],
  ['root', 'compact.viewportHeight', LIMITS.pixels],
])('on %s, %s = 1e9 is refused with its range', async (id, key, most) => {
  expect(await refusal(diagram('a>b', { [id]: { [key]: 1e9 } }))).toMatch(new RegExp(`${key}.* to ${most}\\.$`));
});

test.each(OBJECTIVES)('the loosest bounds cost nothing under %s', async (objective) => {
  const root = { 'compact.maxLayers': LIMITS.layers, 'compact.maxNodesPerLayer': LIMITS.nodes };
  const graph = await layout(diagram('a>b', { root }), { 'compact.objective': objective });
  expect(layersOf(graph)).toEqual({ a: 0, b: 1 });
});

test('a minLength that stretches many edges is refused in sum', async () => {
  expect(await refusal(diagram(fan(50)), { 'compact.minLength': 1000 })).toContain(`limit is ${LIMITS.stretch}`);
});

test('pins that stretch many edges are ignored as in stock elkjs, with a warning', async () => {
  const graph = await layout(diagram(fan(50), { hub: { [CHOICE]: 0 } }), { ...QUICK, [CHOICE]: 1000 });
  expect(graph.compact.warnings).toEqual([expect.stringMatching(`layerChoice.*limit is ${LIMITS.stretch}.*ignored`)]);
  expect(reportOf(graph).layers).toBeLessThan(50);
});

test('a pin has no limit where ELK layers, and ignores it', async () => {
  const graph = await layout(diagram('a>b', { root: { [STRATEGY]: 'LONGEST_PATH' }, b: { [CHOICE]: 1e9 } }));
  expect(reportOf(graph).status).toBe('elk');
});
