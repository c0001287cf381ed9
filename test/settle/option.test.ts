import { describe, expect, test } from 'vitest';
import { checked, layout, refusal, stock } from '../elk/engines.ts';
import { paneOf, routeOf } from '../fit/compare.ts';
import { chain, diagram, find, nest } from '../support/diagrams.ts';

const fork = (root = {}) => diagram('a>b a>c b>d c>d', { root });
const geometryOf = ({ children, edges }) => [children.map(({ x, y }) => [x, y]), edges.map(routeOf)];
const middleOf = ({ y, height }) => y + height / 2;
const isSymmetric = (graph) => {
  const [a, b, c] = [...'abc'].map((id) => middleOf(find(graph, id)));
  return Math.abs(2 * a - b - c) < 0.01;
};

describe('compact.settle', () => {
  test('AUTO leaves a diagram that can be read as ELK draws it', async () => {
    expect(geometryOf(await checked(fork()))).toEqual(geometryOf(await stock.layout(fork())));
    expect(isSymmetric(await checked(fork()))).toBe(false);
  });

  test.each(['FIT', 'MIN_LENGTH'])('ALWAYS settles it under %s', async (objective) => {
    expect(isSymmetric(await checked(fork(), { 'compact.settle': 'ALWAYS', 'compact.objective': objective }))).toBe(
      true,
    );
  });

  test("AUTO settles a diagram that is too small, and NEVER keeps ELK's coordinates", async () => {
    expect(isSymmetric(await checked(fork(), { 'compact.reversals': 'CYCLES_ONLY', ...paneOf(150) }))).toBe(true);
    const kept = await checked(fork(), {
      'compact.settle': 'NEVER',
      'compact.reversals': 'CYCLES_ONLY',
      ...paneOf(150),
    });
    expect(geometryOf(kept)).toEqual(geometryOf(await stock.layout(fork())));
  });

  test.each(['SPLINES', 'POLYLINE'])('ALWAYS says that it leaves %s as they are', async (routing) => {
    const graph = await layout(fork({ 'elk.edgeRouting': routing }), { 'compact.settle': 'ALWAYS' });
    expect(geometryOf(graph)).toEqual(geometryOf(await stock.layout(fork({ 'elk.edgeRouting': routing }))));
    expect(graph.compact.warnings.join()).toMatch(/compact.settle = ALWAYS is ignored/);
  });

  test('names its values when it gets another', async () => {
    expect(await refusal(fork(), { 'compact.settle': 'SOMETIMES' })).toMatch(/AUTO.*ALWAYS.*NEVER/);
  });
});

test('a fixed port stays where it is on its node, and a group keeps its least size', async () => {
  const graph = diagram('a>g g>b');
  nest(graph, 'g', 'x>y');
  find(graph, 'g').layoutOptions = { 'elk.nodeSize.constraints': 'MINIMUM_SIZE', 'elk.nodeSize.minimum': '(400,200)' };
  const port = { id: 'p', x: 80, y: 3, width: 6, height: 6, layoutOptions: { 'elk.port.side': 'EAST' } };
  Object.assign(find(graph, 'a'), { ports: [port], layoutOptions: { 'elk.portConstraints': 'FIXED_POS' } });
  graph.edges[0].sources = ['p'];
  await checked(graph, { 'compact.settle': 'ALWAYS' });
  expect(port).toMatchObject({ y: 3 });
  expect(routeOf(graph.edges[0])[0].y).toBeCloseTo(find(graph, 'a').y + 6);
  expect(find(graph, 'g').width).toBeGreaterThanOrEqual(400);
  expect(find(graph, 'g').height).toBeGreaterThanOrEqual(200);
});

test('the rows of a fold start flush, and a wide node in one opens no gap in another', async () => {
  const graph = diagram(chain(18));
  find(graph, 'n2').width = 260;
  await checked(graph, paneOf(560, 300));
  const starts = graph.children.filter((node, i) => i === 0 || node.x < graph.children[i - 1].x);
  expect(starts.length).toBeGreaterThan(1);
  for (const { x } of starts) expect(x).toBeCloseTo(starts[0].x);
  const gaps = graph.children.slice(1).map(({ x }, i) => x - graph.children[i].x - graph.children[i].width);
  expect(Math.max(...gaps)).toBeLessThan(40);
});
