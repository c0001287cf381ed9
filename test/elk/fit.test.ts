import { describe, expect, test } from 'vitest';
import { withCompactLayering } from '../../src/index.ts';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { chain, diagram, fan, find, layerOf, layersOf, nest, scaleOf } from '../support/diagrams.ts';
import { seeds } from '../support/problems.ts';
import { checked, reportOf, stock } from './engines.ts';

/** Our result, and its scale over stock elkjs's. */
async function compare(graph, ratio = 1.6, options = {}) {
  graph.layoutOptions = { 'elk.direction': 'RIGHT', 'elk.aspectRatio': ratio, ...graph.layoutOptions };
  const theirs = await stock.layout(structuredClone(graph));
  await checked(graph, options);
  return { graph, gain: scaleOf(graph, ratio) / scaleOf(theirs, ratio) };
}

describe.each(['FAST', 'BALANCED'])('with %s', (effort) => {
  const options = { 'compact.effort': effort };

  test('a long chain is folded, and mostly runs forward', async () => {
    const { graph, gain } = await compare(diagram(chain(30)), 1.6, options);
    expect(gain).toBeGreaterThan(3);
    expect(reportOf(graph).reversedEdges.length).toBeLessThan(8);
  });

  test.each([12, 50])('the rows of a chain of %d follow each other downwards, as lines of text do', async (length) => {
    const graph = await checked(diagram(chain(length)), options);
    const starts = graph.children.filter((node) => layerOf(node) === 0).map(({ y }) => y);
    expect(starts.length).toBeGreaterThan(2);
    expect(starts).toEqual([...starts].sort((a, b) => a - b));
  });

  test('a wide fan is spread, with its hub still at the start', async () => {
    const { graph, gain } = await compare(diagram(fan(30)), 1.6, options);
    expect(gain).toBeGreaterThan(1.25);
    expect(layersOf(graph).hub).toBeLessThan(2);
  });

  test.each([
    ['a>b>c', { a: 0, b: 1, c: 2 }],
    ['a>b>d a>c>d', { a: 0, b: 1, c: 1, d: 2 }],
    ['a>b>c>d b>e', { a: 0, b: 1, c: 2, d: 3, e: 2 }],
  ])('%s reads well already, and keeps its layers', async (text, layers) => {
    expect(layersOf(await checked(diagram(text), options))).toEqual(layers);
  });

  test.each([3, 4, 5])('so does a chain of %d wide nodes', async (length) => {
    const graph = diagram(chain(length));
    for (const node of graph.children) node.width = 120;
    expect(reportOf(await checked(graph, options)).reversedEdges).toEqual([]);
  });

  test('no drawing has to be shown smaller, at any aspect ratio', async () => {
    for (const seed of seeds(10)) {
      const ratio = [0.25, 0.7, 1, 1.6, 4][seed % 5];
      const vertices = 6 + ((5 * seed) % 17);
      const { gain } = await compare(asDiagram(randomDag(vertices, vertices + 3, seed, 6)), ratio, options);
      expect(gain, `seed ${seed}`).toBeGreaterThan(1 - 1e-6);
    }
  });
});

test("a chain is still folded where ELK fails on the input's order", async () => {
  const refusing = {
    layout: (graph, args) =>
      graph.layoutOptions?.['elk.layered.considerModelOrder.strategy']
        ? Promise.reject(new Error('Comparison method violates its general contract'))
        : stock.layout(graph, args),
  };
  const graph = await withCompactLayering(refusing).layout(diagram(chain(30)));
  expect(reportOf(graph).layers).toBeLessThan(10);
});

test('the shape follows the viewport', async () => {
  const shapes = [];
  for (const ratio of [0.25, 1, 4]) {
    const { graph } = await compare(diagram(chain(40)), ratio);
    shapes.push(graph.width / graph.height / ratio);
  }
  expect(shapes.filter((shape) => shape < 0.5 || shape > 2)).toEqual([]);
});

test('components that fill the viewport together are not folded one by one', async () => {
  const rows = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'].map((prefix) => chain(6, prefix));
  const { graph } = await compare(diagram(rows.join(' ')));
  expect(reportOf(graph).reversedEdges).toEqual([]);
});

test('parents in a row are shaped for the whole drawing, so each is taller than the viewport', async () => {
  const row = diagram('p>q>r');
  for (const id of ['p', 'q', 'r']) nest(row, id, chain(12, id));
  for (const edge of row.edges) edge.layoutOptions = { 'compact.keepDirection': true };
  const { graph, gain } = await compare(row);
  expect(gain).toBeGreaterThan(2);
  for (const id of ['p', 'q', 'r']) expect(find(graph, id).width / find(graph, id).height, id).toBeLessThan(1.6);
});

test('real sizes count: the same chain of tall nodes needs no fold', async () => {
  const tall = diagram(chain(8));
  for (const node of tall.children) Object.assign(node, { width: 20, height: 400 });
  const wide = diagram(chain(8));
  for (const node of wide.children) Object.assign(node, { width: 400, height: 20 });
  expect(reportOf(await checked(tall)).layers).toBe(8);
  expect(reportOf(await checked(wide)).layers).toBeLessThan(5);
});

test('a source stays at the start where that costs nothing', async () => {
  const { s, t } = layersOf(await checked(diagram('s>a>c t>b>c')));
  expect([s, t]).toEqual([0, 0]);
});
