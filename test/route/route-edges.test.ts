import { expect, test } from 'vitest';
import { routeEdges } from '../../src/index.ts';
import { stock } from '../elk/engines.ts';
import { nodesOf } from '../support/diagrams.ts';
import { flawsOf } from '../support/flaws.ts';
import { drawing } from '../support/pictures.ts';
import { seeds } from '../support/problems.ts';
import { randomPage } from '../support/random-page.ts';

const ROW = { a: [20, 60], b: [160, 60], c: [300, 60] };
const placesIn = (graph) =>
  nodesOf(graph)
    .slice(1)
    .map(({ x, y, width, height }) => [x, y, width, height]);

test('leads edges and loops round the nodes, and leaves the input as it was', async () => {
  const graph = drawing(
    ROW,
    { 'a>c': [], 'c>a': [], 'a>b': [], 'b>b': [] },
    { 'a>c': { labels: [{ text: 'far', width: 30, height: 14 }] } },
  );
  const before = structuredClone(graph);
  const routed = await routeEdges(graph);
  expect(graph).toEqual(before);
  expect([flawsOf(routed), routed.compact.warnings]).toEqual([[], []]);
  expect(routed.edges[3].sections[0].bendPoints).toHaveLength(3);
});

test('moves no node in any page, and passes through none', async () => {
  for (const seed of seeds(24)) {
    const drawn = await stock.layout(randomPage(seed));
    const routed = await routeEdges(drawn);
    expect(placesIn(routed)).toEqual(placesIn(drawn));
    expect(
      flawsOf(routed).filter((flaw) => /passes through|no route|misses|slanted/.test(flaw)),
      `seed ${seed}`,
    ).toEqual([]);
  }
});

test('routes only the named edges, clear of the others', async () => {
  const graph = await routeEdges(drawing(ROW, { 'a>c': [], 'a>b': [] }));
  graph.children[1].y = 200;
  const again = await routeEdges(graph, { edges: ['a>b'] });
  expect(again.edges[0]).toEqual(graph.edges[0]);
  expect(flawsOf(again)).toEqual([]);
});

test('routes between nodes at negative coordinates', async () => {
  const { edges } = await routeEdges(drawing({ a: [-400, -90], b: [-200, -90] }, { 'a>b': [] }));
  expect(edges[0].sections[0]).toMatchObject({ startPoint: { x: -340, y: -75 }, endPoint: { x: -200, y: -75 } });
});

test('warns of nodes that overlap', async () => {
  const { compact } = await routeEdges(drawing({ ...ROW, d: [170, 70] }, { 'a>c': [] }));
  expect(compact.warnings.join()).toMatch(/"[bd]" overlaps "[bd]".*Move one/);
});

test.each([
  [drawing({ ...ROW, d: [] }), {}, /"d" has no position. Give it an x and a y/],
  [drawing(ROW), { edges: ['gone'] }, /No edge has the id "gone"/],
  [drawing(ROW), { edges: 'a>b' }, /Give a list/],
  [drawing(ROW), { layoutOptions: { 'elk.json.shapeCoords': 'ROOT' } }, /shapeCoords. Remove/],
])('refuses bad input %#', async (graph, args, message) => {
  await expect(routeEdges(graph, args)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
