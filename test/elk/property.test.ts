import { expect, test } from 'vitest';
import { assignLayers } from '../../src/index.ts';
import { contentOf, edgesOf, layersOf, nodesOf, routedEdges } from '../support/diagrams.ts';
import { faultsOf, staleRoutes } from '../support/faults.ts';
import { seeds } from '../support/problems.ts';
import { randomDiagram } from '../support/random-diagram.ts';
import { elk, IS_OLDEST, stock } from './engines.ts';

const saved = (graph) => JSON.parse(JSON.stringify(graph));

/** Under `INCLUDE_CHILDREN`, elkjs 0.8.2 fails on this as soon as two nodes share a layer, whoever assigns it. */
const hasNestedModelOrder = (graph) =>
  graph.layoutOptions['elk.hierarchyHandling'] === 'INCLUDE_CHILDREN' &&
  graph.children.flatMap(nodesOf).some(({ layoutOptions }) => layoutOptions['elk.layered.considerModelOrder.strategy']);

/** Runs a check on each random diagram that stock elkjs lays out. */
async function forDiagrams(count, make, check) {
  let compared = 0;
  for (const seed of seeds(count)) {
    const baseline = await stock.layout(make(seed)).catch(() => undefined);
    if (!baseline || (IS_OLDEST && hasNestedModelOrder(baseline))) continue;
    compared++;
    await check(make(seed), baseline, `seed ${seed}`);
  }
  expect(compared).toBeGreaterThan(seeds(count).length / 3);
}

test('whatever stock elkjs lays out comes back whole, in the reported layers, with every constraint held', () =>
  forDiagrams(100, randomDiagram, async (graph, baseline, seed) => {
    const content = contentOf(graph);
    const sections = edgesOf(graph).map((edge) => edge.sections?.[0]);
    await elk.layout(graph);
    expect(faultsOf(graph), seed).toEqual([]);
    expect(graph.compact.warnings.join(), seed).not.toContain('contradict');
    expect(contentOf(graph), seed).toEqual(content);
    expect(routedEdges(graph), seed).toEqual(expect.arrayContaining(routedEdges(baseline)));
    expect(staleRoutes(graph), seed).toEqual([]);
    for (const [i, edge] of edgesOf(graph).entries())
      if (sections[i]) expect(edge.sections[0], seed).toMatchObject({ id: `${edge.id}:old`, note: { kept: true } });
  }));

test('the same holds in every arrangement, in a pane that is too small', () =>
  forDiagrams(60, randomDiagram, async (graph, baseline, seed) => {
    const content = contentOf(graph);
    const [, n] = seed.split(' ');
    const layoutOptions = {
      'compact.viewportWidth': [60, 150, 2000][n % 3],
      'compact.viewportHeight': [2000, 100, 60][n % 3],
      'compact.direction': n % 4 === 0 ? 'WRITTEN' : 'FREE',
      'compact.fold': n % 5 < 2 ? 'SNAKE' : 'LINES',
    };
    await elk.layout(graph, { layoutOptions });
    expect.soft(faultsOf(graph, true), seed).toEqual([]);
    expect.soft(contentOf(graph), seed).toEqual(content);
    expect.soft(routedEdges(graph), seed).toEqual(expect.arrayContaining(routedEdges(baseline)));
    expect.soft(staleRoutes(graph), seed).toEqual([]);
    expect.soft(JSON.stringify(graph), seed).not.toMatch(/compact-part|"(x|y|width|height)":null/);
  }));

test("arbitrary constraints of ELK's own are held or warned of", () =>
  forDiagrams(
    30,
    (seed) => randomDiagram(seed, true),
    async (graph, _, seed) => expect(faultsOf(await elk.layout(graph)), seed).toEqual([]),
  ));

test('stock elkjs draws what assignLayers gives in the layers of layout', () =>
  forDiagrams(20, randomDiagram, async (graph, _, seed) => {
    const drawn = await stock.layout(saved(await assignLayers(graph)));
    for (const parent of nodesOf(drawn))
      parent.children &&= parent.children.filter(({ id }) => !id.startsWith('compact-spacer'));
    await elk.layout(graph);
    expect(layersOf(drawn), seed).toEqual(layersOf(graph));
    const twins = nodesOf(drawn);
    for (const [i, node] of nodesOf(graph).entries()) {
      const { x, y, width, height } = twins[i];
      Object.assign(node, { x, y, width, height });
    }
    expect(faultsOf(graph), seed).toEqual([]);
  }));
