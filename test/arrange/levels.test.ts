import { describe, expect, test } from 'vitest';
import { assignLayers } from '../../src/index.ts';
import { checked, DIRECTIONS, OBJECTIVES, reportOf } from '../elk/engines.ts';
import { compare, paneOf } from '../fit/compare.ts';
import { chain, diagram, find, layerOf } from '../support/diagrams.ts';
import { crossingsOf, flawsOf, lengthOf, placed } from '../support/flaws.ts';

const pair = { 'compact.sameLayer': 'pair' };
const peers = (direction = 'DOWN') =>
  diagram('app>main>spare>tape', { root: { 'elk.direction': direction }, main: pair, spare: pair });

describe('sameLayer on linked nodes', () => {
  test.each(DIRECTIONS.map((direction, i) => [direction, OBJECTIVES[i]]))(
    'gives a straight edge between their facing sides, towards %s under %s',
    async (direction, objective) => {
      const graph = await checked(peers(direction), { 'compact.objective': objective });
      expect(layerOf(find(graph, 'main'))).toBe(layerOf(find(graph, 'spare')));
      expect(flawsOf(graph)).toEqual([]);
      expect(placed(graph).edges.get('mainspare').points).toHaveLength(2);
    },
  );

  test('leaves room for a label, and for an edge each way', async () => {
    const graph = peers();
    find(graph, 'mainspare').labels = [{ text: 'copies to', width: 90, height: 14 }];
    graph.edges.push({ id: 'back', sources: ['spare'], targets: ['main'] });
    expect(flawsOf(await checked(graph))).toEqual([]);
  });

  test('puts them side by side, among other peers', async () => {
    const graph = await checked(
      diagram('top>a top>b top>c top>d a>d', { root: { 'elk.direction': 'DOWN' }, a: pair, d: pair }),
    );
    expect(placed(graph).edges.get('ad').points).toHaveLength(2);
  });

  test('is refused by assignLayers, since stock ELK cannot draw it', async () => {
    await expect(assignLayers(peers())).rejects.toThrow(/sameLayer.*"main".*"spare"/);
  });
});

describe('SNAKE', () => {
  const options = { ...paneOf(640, 400), 'compact.fold': 'SNAKE' };

  test.each(DIRECTIONS)('folds a chain as an S towards %s', async (direction) => {
    const { ours, zoom } = await compare(diagram(chain(26), { root: { 'elk.direction': direction } }), options);
    expect(zoom).toBeGreaterThan(0.8);
    expect([flawsOf(ours), crossingsOf(ours), ours.compact.warnings]).toEqual([[], 0, []]);
    for (const { points } of placed(ours).edges.values())
      expect([points.length, lengthOf(points) < 60]).toEqual([2, true]);
    const steps = ours.children.slice(1).map((node, i) => layerOf(node) - layerOf(ours.children[i]));
    expect(steps.map((step) => '-|+'[step + 1]).join('')).toMatch(/^(\++\|-+\|?)+\+*$/);
    expect(reportOf(ours).reversedEdges).toHaveLength(steps.filter((step) => step < 0).length);
  });

  test('turns where a single edge joins the rows, and keeps a loop', async () => {
    const graph = await checked(diagram(`${chain(24)} n4>x>n6 n11>y>n13 n20>n18`), options);
    expect([flawsOf(graph), graph.compact.warnings]).toEqual([[], []]);
    expect(graph.width).toBeLessThan(640 / 0.6);
  });

  test('gives way to LINES with a warning where our routes are not used', async () => {
    const graph = await assignLayers(diagram(chain(26)), { layoutOptions: options });
    expect(graph.compact.warnings).toEqual([expect.stringMatching(/"root".*SNAKE/)]);
  });
});
