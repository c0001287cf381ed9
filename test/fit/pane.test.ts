import { describe, expect, test } from 'vitest';
import { withCompactLayering } from '../../src/index.ts';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { checked, DIRECTIONS, reportOf, stock } from '../elk/engines.ts';
import { chain, diagram, fan, layersOf, nest, nodesOf } from '../support/diagrams.ts';
import { seeds } from '../support/problems.ts';
import { compare, paneOf } from './compare.ts';

const geometryOf = (graph) =>
  nodesOf(graph).map(({ x, y, width, height, edges = [] }) => [x, y, width, height, edges.map((e) => e.sections)]);

describe.each(['FAST', 'BALANCED'])('with %s', (effort) => {
  const options = { 'compact.effort': effort };

  test.each(['a>b>c', 'a>b>d a>c>d', 'a>b>c>d b>e x>y', chain(12), fan(12)])(
    '%s is readable, and comes out as stock draws it for the cost of one drawing',
    async (text) => {
      let drawings = 0;
      const counting = withCompactLayering({
        layout(graph, args) {
          drawings++;
          return stock.layout(graph, args);
        },
      });
      const ours = await counting.layout(diagram(text), { layoutOptions: options });
      expect(geometryOf(ours)).toEqual(geometryOf(await stock.layout(diagram(text))));
      expect(drawings).toBe(1);
      expect(Object.values(layersOf(ours))).not.toContain(undefined);
    },
  );

  test('a long chain becomes readable with few wraps', async () => {
    const { ours, zoom } = await compare(diagram(chain(40)), options);
    expect(zoom).toBeGreaterThan(0.85);
    expect(reportOf(ours).reversedEdges.length).toBeLessThan(4);
  });

  test('a wide fan is spread, with its hub still first', async () => {
    const { ours, gain } = await compare(diagram(fan(40)), options);
    expect(gain).toBeGreaterThan(1.25);
    expect(reportOf(ours).reversedEdges).toEqual([]);
  });

  test('no drawing has to be shown smaller, in any pane', async () => {
    for (const seed of seeds(10)) {
      const pane = [paneOf(200, 800), paneOf(400), paneOf(500, 500), paneOf(640, 400), paneOf(1200, 200)][seed % 5];
      const vertices = 6 + ((5 * seed) % 17);
      const { gain } = await compare(asDiagram(randomDag(vertices, vertices + 3, seed, 6)), { ...options, ...pane });
      expect(gain, `seed ${seed}`).toBeGreaterThanOrEqual(1);
    }
  });
});

test('the same chain folds in a small pane and not in a large one', async () => {
  expect(reportOf(await checked(diagram(chain(16)), paneOf(500, 400))).layers).toBeLessThan(8);
  expect(reportOf(await checked(diagram(chain(16)), paneOf(2000, 400))).layers).toBe(16);
});

test.each(DIRECTIONS)('a pane that scrolls down limits the width alone, towards %s', async (direction) => {
  const { ours, zoom } = await compare(diagram(chain(30), { root: { 'elk.direction': direction } }), paneOf(600));
  expect(zoom).toBeGreaterThan(0.8);
  expect(reportOf(ours).reversedEdges.length > 0).toBe(/LEFT|RIGHT/.test(direction));
});

test('without pixels, the pane has the shape of the aspect ratio', async () => {
  const widths = [];
  for (const ratio of [0.25, 1, 4]) {
    const graph = await checked(diagram(chain(60), { root: { 'elk.direction': 'RIGHT', 'elk.aspectRatio': ratio } }));
    widths.push(graph.width / Math.sqrt(1280 * 800 * ratio));
  }
  expect(widths.filter((width) => width < 0.6 || width > 1.4)).toEqual([]);
});

test('a tiny pane and free reversals give the largest drawing', async () => {
  const { ours, theirs } = await compare(diagram(chain(12)), { ...paneOf(16, 10), 'compact.reversalCost': 0 });
  expect(theirs.width / Math.max(ours.width, 1.6 * ours.height)).toBeGreaterThan(2.5);
});

test('real sizes count: the same chain of tall nodes needs no fold', async () => {
  const sized = (width, height) => {
    const graph = diagram(chain(8));
    for (const node of graph.children) Object.assign(node, { width, height });
    return checked(graph);
  };
  expect(reportOf(await sized(20, 400)).layers).toBe(8);
  expect(reportOf(await sized(400, 20)).layers).toBeLessThan(5);
});

test('components that fill the pane together are not folded one by one', async () => {
  const rows = [...'abcdefgh'].map((prefix) => chain(6, prefix));
  expect(reportOf(await checked(diagram(rows.join(' ')), paneOf(640, 400))).reversedEdges).toEqual([]);
});

test('parents that must stay in a row are folded inside, and alike', async () => {
  const row = diagram('p>q>r');
  for (const id of 'pqr') nest(row, id, chain(12, id));
  for (const edge of row.edges) edge.layoutOptions = { 'compact.keepDirection': true };
  const { ours, gain } = await compare(row);
  expect(gain).toBeGreaterThan(2);
  expect(new Set(ours.children.map((group) => Object.values(layersOf(group)).join())).size).toBe(1);
});

test('a fold is solved by QLA, and the report says how near', async () => {
  const { formulation, solveGap, objective, bound } = reportOf(await checked(diagram(chain(30))));
  expect(formulation).toBe('QLA');
  expect(solveGap).toBeLessThanOrEqual(0.02);
  expect(bound).toBeLessThanOrEqual(objective);
});

test('whoever asks for a proof gets the proven layering', async () => {
  const { ours, gain } = await compare(diagram(`${chain(12)} n3>a>n5`), {
    ...paneOf(500, 400),
    'compact.effort': 'EXACT',
  });
  expect(reportOf(ours)).toMatchObject({ status: 'optimal', solveGap: 0 });
  expect(gain).toBeGreaterThan(1.5);
});
