import { describe, expect, test } from 'vitest';
import { chain, connect, diagram, fan, layerOf, layersOf } from '../support/diagrams.ts';
import { sample } from '../support/thorough.ts';
import { CHOICE, checked, OBJECTIVES, reportOf, STRATEGY } from './engines.ts';

const SOLVERS = [
  { 'compact.effort': 'FAST' },
  { 'compact.effort': 'BALANCED' },
  { [STRATEGY]: 'QLA' },
  { [STRATEGY]: 'CGL' },
];
const SETTINGS = OBJECTIVES.flatMap((objective) =>
  SOLVERS.map((solver) => ({ 'compact.objective': objective, ...solver })),
);

describe.each(sample(SETTINGS, 5))('under %j', (settings) => {
  const solve = (text, on) => checked(diagram(text, on), { ...settings, 'compact.timeLimit': 300 });

  test('maxLayers folds a chain', async () => {
    const graph = await solve(chain(7), { root: { 'compact.maxLayers': 2 } });
    expect(graph.children.map(layerOf).sort()).toSatisfy((layers) => layers[0] === 0 && layers.at(-1) === 1);
  });

  test('maxNodesPerLayer puts forty children in rows of ten', async () => {
    const layers = (await solve(fan(40), { root: { 'compact.maxNodesPerLayer': 10 } })).children.map(layerOf);
    expect(Math.max(...layers.map((k) => layers.filter((other) => other === k).length))).toBeLessThanOrEqual(10);
    expect(Math.max(...layers)).toBeGreaterThanOrEqual(4);
  });

  test('layerChoiceConstraint pins nodes, even past empty layers', async () => {
    const graph = await solve('a>b>c d', { a: { [CHOICE]: 2 }, c: { [CHOICE]: 0 }, d: { [CHOICE]: 6 } });
    expect(layersOf(graph)).toMatchObject({ a: 2, c: 0, d: 6 });
  });

  test('sameLayer joins nodes, even of different components', async () => {
    const group = { 'compact.sameLayer': 'peers' };
    const { a, c, y } = layersOf(await solve('a>b>c>d x>y', { a: group, c: group, y: group }));
    expect([c, y]).toEqual([a, a]);
    expect(a).toBeGreaterThanOrEqual(0);
  });

  test('minLength stretches an edge, even past the number of nodes', async () => {
    const { a, b } = layersOf(await solve('a>b>c', { ab: { 'compact.minLength': 5 } }));
    expect(Math.abs(b - a)).toBeGreaterThanOrEqual(5);
  });

  test('keepDirection moves the reversal elsewhere', async () => {
    const keep = { 'compact.keepDirection': true };
    expect(reportOf(await solve('a>b>c>a', { bc: keep, ca: keep })).reversedEdges).toEqual(['ab']);
  });

  test('priority.direction does so too', async () => {
    const high = { 'elk.layered.priority.direction': 10 };
    expect(reportOf(await solve('a>b>c>a', { bc: high, ca: high })).reversedEdges).toEqual(['ab']);
  });

  test.each([
    ['am', 1],
    ['md', 2],
  ])('priority.shortness on %s draws the node in', async (edge, layer) => {
    const on = { a: { [CHOICE]: 0 }, d: { [CHOICE]: 3 }, [edge]: { 'elk.layered.priority.shortness': 10 } };
    expect(layersOf(await solve('a>b>c>d a>m>d', on)).m).toBe(layer);
  });

  test('CYCLES_ONLY reverses the fewest edges, all on cycles', async () => {
    const graph = await solve(`${chain(9)} n5>n2 n6>n3 n3>x>n5`, { root: { 'compact.reversals': 'CYCLES_ONLY' } });
    expect(reportOf(graph).reversedEdges).toHaveLength(2);
    for (const id of ['n0n1', 'n1n2', 'n6n7', 'n7n8']) expect(reportOf(graph).reversedEdges).not.toContain(id);
  });

  test('stability keeps the layers after an edit', async () => {
    const graph = await solve(`${chain(8)} n2>a>b`);
    const before = layersOf(graph);
    graph.children.push({ id: 'new', width: 80, height: 30 });
    await checked(connect(graph, 'n3>new'), { ...settings, 'compact.timeLimit': 300, 'compact.stability': 20 });
    expect(layersOf(graph)).toEqual({ ...before, new: expect.any(Number) });
  });
});

test('reversalCost sets how readily FIT folds', async () => {
  const reversals = async (cost) =>
    reportOf(await checked(diagram(chain(24)), { 'compact.reversalCost': cost })).reversedEdges.length;
  expect(await reversals(0)).toBeGreaterThan(0);
  expect(await reversals(1000)).toBe(0);
});

test('without stability, an old layerId has no effect', async () => {
  const graph = diagram('a>b', {
    a: { 'elk.layered.layering.layerId': '1' },
    b: { 'elk.layered.layering.layerId': '0' },
  });
  expect(layersOf(await checked(structuredClone(graph)))).toEqual({ a: 0, b: 1 });
  expect(layersOf(await checked(graph, { 'compact.stability': 1000 }))).toEqual({ a: 1, b: 0 });
});

test('a hard constraint wins over stability', async () => {
  const graph = await checked(diagram(chain(4)), { 'compact.objective': 'MIN_LENGTH' });
  graph.layoutOptions = { 'compact.maxLayers': 2, 'compact.stability': 1000 };
  expect(reportOf(await checked(graph)).layers).toBe(2);
});
