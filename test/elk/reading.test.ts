// Input that ELK reads in a way of its own. Read in any other, the report would not match the drawing.
import { describe, expect, test } from 'vitest';
import { diagram, find, layersOf, nest } from '../support/diagrams.ts';
import { CHOICE, checked, layout, refusal } from './engines.ts';

const SHORTEST = { 'compact.objective': 'MIN_LENGTH' };

test.each([7, 0, true])('a label with the text %j takes a layer, like any other', async (text) => {
  const graph = diagram('a>b a>c');
  graph.edges[0].labels = [{ text, width: 40, height: 12 }];
  await checked(graph, SHORTEST);
  expect(find(graph, 'b').x).toBe(find(graph, 'c').x);
});

test('INCLUDE_CHILDREN passes through a parent with another algorithm', async () => {
  const build = (maxLayers) => {
    const root = { 'elk.algorithm': 'box', 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' };
    const graph = nest(diagram('p', { root, p: { 'compact.maxLayers': maxLayers } }), 'p', 'a>b>q');
    find(nest(graph, 'q', 'x'), 'p').edges.push({ id: 'ax', sources: ['a'], targets: ['x'] });
    return graph;
  };
  expect(await refusal(build(2))).toMatch(/compact\.maxLayers = 2.*edge "ax"/);
  expect(layersOf(await checked(build(3), SHORTEST))).toMatchObject({ a: 0, b: 1, q: 2 });
});

test.each([
  [false, undefined],
  [true, 0],
])('with mergeEdges = %s, a comment beside another incoming edge has the layer %s', async (merges, layer) => {
  const graph = diagram('a>b note>b', { root: { 'elk.layered.mergeEdges': merges }, note: { 'elk.commentBox': true } });
  expect(layersOf(await checked(graph, SHORTEST))).toEqual({ a: 0, b: 1, note: layer });
});

describe('a layerChoiceConstraint', () => {
  const choosing = (choice, root = {}) => diagram('a>b>c>d a>z', { root, z: { [CHOICE]: choice } });
  const INTERACTIVE = { 'elk.interactiveLayout': true };

  test.each([1001, 2 ** 31 - 1])('of %i, past the limit, means last', async (choice) => {
    expect(layersOf(await checked(choosing(choice)))).toEqual({ a: 0, b: 1, c: 2, d: 3, z: 3 });
  });

  test.each([
    [2, 2],
    [4, 4],
    [5, 3],
    [99, 3],
  ])('of %i gives layer %i under interactiveLayout, and leaves no layer empty', async (choice, layer) => {
    const graph = await layout(choosing(choice, INTERACTIVE));
    expect(layersOf(graph)).toEqual({ a: 0, b: 1, c: 2, d: 3, z: layer });
    expect(graph.compact.warnings).toEqual([]);
  });

  test('keeps its order among others that are past the end', async () => {
    const on = { root: INTERACTIVE, a: { [CHOICE]: 8 }, b: { [CHOICE]: 4 }, c: { [CHOICE]: 2 }, d: { [CHOICE]: 4 } };
    const graph = await layout(diagram('a>b c d', on));
    expect(layersOf(graph)).toEqual({ a: 2, b: 1, c: 0, d: 1 });
    expect(graph.compact.warnings).toEqual([]);
  });

  test('is taken at its word otherwise', async () => {
    expect(layersOf(await checked(choosing(9)))).toMatchObject({ a: 0, z: 9 });
  });
});

describe('the sections of an edge', () => {
  const point = { x: 500, y: 500 };
  const withOldRoute = (root) => {
    const graph = diagram('a>b', { root });
    const section = { id: 'mine', startPoint: point, bendPoints: [{ ...point }], endPoint: point, style: { dash: 2 } };
    graph.edges[0].sections = [section];
    return [graph, section];
  };

  test.each([{}, SHORTEST, { 'elk.layered.layering.strategy': 'LONGEST_PATH' }])(
    'keep their identity and unknown fields under %j, and lose old bends',
    async (root) => {
      const [graph, section] = withOldRoute(root);
      const { style } = section;
      const [drawn] = (await layout(graph)).edges[0].sections;
      expect([drawn === section, drawn.style === style, drawn.id]).toEqual([true, true, 'mine']);
      expect(drawn.endPoint.x).toBe(find(graph, 'b').x);
      expect(drawn).not.toHaveProperty('bendPoints');
    },
  );

  test('are left as they are under noLayout', async () => {
    const [graph, section] = withOldRoute({});
    graph.edges[0].layoutOptions = { 'elk.noLayout': true };
    const before = structuredClone(section);
    expect((await layout(graph)).edges[0].sections).toMatchObject([before]);
  });
});
