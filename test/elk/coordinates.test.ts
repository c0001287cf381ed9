import { expect, test } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { chain, connect, diagram, find, layersOf, nest, nodesOf } from '../support/diagrams.ts';
import { pick, seeds } from '../support/problems.ts';
import { randomDiagram } from '../support/random-diagram.ts';
import { IS_OLDEST, layout, SMALL_PANE, STRATEGY, stock } from './engines.ts';

const [SHAPES, EDGES] = ['elk.json.shapeCoords', 'elk.json.edgeCoords'];

/** Every position in a drawing, to a thousandth of a pixel. */
const geometryOf = (graph) =>
  JSON.parse(
    JSON.stringify(graph, (key, value) => {
      if (/^(\$H|compact|layoutOptions)$/.test(key)) return undefined;
      return typeof value === 'number' ? Math.round(1000 * value + 0.123) / 1000 : value;
    }),
  );

function sample() {
  const root = { ...SMALL_PANE, 'compact.effort': 'FAST', 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' };
  const graph = nest(nest(diagram(`a>b>p ${chain(14)}`, { root }), 'p', 'c>q'), 'q', chain(6, 'm'));
  return connect(graph, 'm5>n0');
}

test.each([{ [SHAPES]: 'ROOT' }, { [EDGES]: 'ROOT' }, { [SHAPES]: 'ROOT', [EDGES]: 'PARENT' }])(
  '%j changes how the drawing is written, and nothing else',
  async (options) => {
    const [relative, written] = [await layout(sample()), await layout(sample(), options)];
    expect(relative.compact.containers[0].reversedEdges).not.toEqual([]);
    expect(layersOf(written)).toEqual(layersOf(relative));
    expect(written.compact).toEqual(relative.compact);

    const offset = find(relative, 'p').x + find(relative, 'q').x;
    const shift = (option) => (!IS_OLDEST && options[option] === 'ROOT' ? offset : 0);
    expect(find(written, 'm3').x).toBeCloseTo(find(relative, 'm3').x + shift(SHAPES));
    const [before, after] = [relative, written].map((graph) => find(graph, 'm2m3').sections[0].endPoint.x);
    expect(after).toBeCloseTo(before + shift(EDGES));
  },
);

test('any mix of modes is written as stock elkjs writes it', async () => {
  let compared = 0;
  for (const seed of seeds(30)) {
    const [random, graph] = [new Random(seed), randomDiagram(seed)];
    const modes = () => ({
      ...(random.below(2) && { [SHAPES]: pick(random, ['ROOT', 'ROOT', 'PARENT', 'INHERIT']) }),
      ...(random.below(2) && { [EDGES]: pick(random, ['ROOT', 'PARENT', 'CONTAINER', 'INHERIT']) }),
    });
    for (const node of nodesOf(graph)) {
      Object.assign(node.layoutOptions, modes(), { [STRATEGY]: 'NETWORK_SIMPLEX', 'compact.takeOver': false });
      for (const edge of node.edges ?? []) delete edge.sections;
    }
    const layoutOptions = modes();
    const expected = await stock.layout(structuredClone(graph), { layoutOptions }).catch(() => undefined);
    if (!expected) continue;
    compared++;
    expect(geometryOf(await layout(graph, layoutOptions)), `seed ${seed}`).toEqual(geometryOf(expected));
  }
  expect(compared).toBeGreaterThan(seeds(30).length / 3);
});
