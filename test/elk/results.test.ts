import { describe, expect, test } from 'vitest';
import { assignLayers } from '../../src/index.ts';
import {
  along,
  chain,
  connect,
  contentOf,
  diagram,
  drawingOf,
  fan,
  find,
  LAYER_ID,
  layerOf,
  layersOf,
  misplaced,
  nest,
} from '../support/diagrams.ts';
import { CHOICE, DIRECTIONS, END, elk, layout, OBJECTIVES, QUICK, reportOf, STRATEGY, stock } from './engines.ts';

const saved = (graph) => JSON.parse(JSON.stringify(graph));

function sample(root = {}) {
  const graph = nest(
    diagram(`${chain(12)} n2>p>n7 n9>n1`, { root, n4: { [END]: 'LAST' } }),
    'p',
    fan(3).replaceAll('n', 'm'),
  );
  find(graph, 'n0n1').labels = [{ text: 'label', width: 40, height: 12 }];
  return graph;
}

describe('layout', () => {
  test('writes to the objects that it was given, and adds only layerId and the report', async () => {
    const graph = sample();
    const [node, edge] = [graph.children[0], graph.edges[0]];
    node.data = { kept: new Date(0) };
    const { data } = node;
    expect(await layout(graph, QUICK)).toBe(graph);
    expect([graph.children[0] === node, graph.edges[0] === edge, node.data === data]).toEqual([true, true, true]);
    expect(node.layoutOptions).toEqual({ [LAYER_ID]: expect.stringMatching(/^\d+$/) });
    delete node.data;
    expect(contentOf(graph)).toEqual(contentOf(sample()));
  });

  test.each(OBJECTIVES)('under %s, an edited result comes out as the edited input would', async (objective) => {
    const options = { ...QUICK, 'compact.objective': objective };
    const edit = (graph) => {
      graph.layoutOptions['elk.direction'] = 'UP';
      graph.children.push({ id: 'new', width: 50, height: 50 });
      graph.edges.splice(4, 1);
      return connect(graph, 'n11>new>n0');
    };
    const again = await layout(edit(saved(await layout(sample(), options))), options);
    expect(again).toEqual(await layout(edit(sample()), options));
  });

  test('a result without its report keeps no old bends either', async () => {
    const { compact: _, ...graph } = await layout(sample(), QUICK);
    const options = { ...QUICK, 'compact.objective': 'MIN_LENGTH' };
    expect(await layout(graph, options)).toEqual(await layout(sample(), options));
  });

  test('a result that is handed to ELK loses its layerIds', async () => {
    const graph = await layout(await layout(sample(), QUICK), { [STRATEGY]: 'LONGEST_PATH' });
    expect(new Set(Object.values(layersOf(graph)))).toEqual(new Set([undefined]));
    expect(graph.children[0]).not.toHaveProperty('layoutOptions');
  });

  test.each([{}, QUICK])(
    'with %j, logging does not change the drawing, and ends with its call',
    async (layoutOptions) => {
      const graph = await elk.layout(diagram(chain(9)), { layoutOptions, logging: true, measureExecutionTime: true });
      const { logging, ...rest } = graph;
      expect(logging.executionTime).toBeGreaterThan(0);
      expect(rest).toEqual(await layout(diagram(chain(9)), layoutOptions));
      expect(await layout(graph, layoutOptions)).not.toHaveProperty('logging');
    },
  );

  test('overlapping calls each get their own result', async () => {
    const sizes = [5, 9, 14];
    const together = await Promise.all(sizes.map((size) => layout(diagram(chain(size)))));
    for (const [i, size] of sizes.entries()) expect(together[i]).toEqual(await layout(diagram(chain(size))));
  });
});

describe('assignLayers', () => {
  const cases = DIRECTIONS.flatMap((direction) => ['FIT', 'MAX_SCALE'].map((objective) => [direction, objective]));

  test.each(cases)(
    'gives JSON that stock elkjs draws in the same layers towards %s, under %s',
    async (direction, objective) => {
      const layoutOptions = {
        ...QUICK,
        'compact.objective': objective,
        'elk.direction': direction,
        'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
      };
      const graph = connect(sample(), 'n5>m1');
      const fixed = await assignLayers(graph, { layoutOptions });
      expect(graph).toEqual(connect(sample(), 'n5>m1'));

      const drawn = await stock.layout(saved(fixed));
      await layout(graph, layoutOptions);
      expect(layersOf(drawn)).toMatchObject(layersOf(graph));
      expect(fixed.compact).toEqual(graph.compact);
      expect(misplaced(drawn.children, direction)).toEqual([]);
      expect(misplaced(find(drawn, 'p').children, direction)).toEqual([]);
      for (const { id } of graph.children)
        expect(along(find(drawn, id), direction)).toEqual(along(find(graph, id), direction));
    },
  );

  test('writes layerChoiceConstraint for Java ELK, and no strategy that ELK does not know', async () => {
    const fixed = await assignLayers(diagram('a>b>c', { root: { [STRATEGY]: 'QLA' } }));
    expect(fixed.children.map((node) => Number(node.layoutOptions[CHOICE]))).toEqual(fixed.children.map(layerOf));
    expect(fixed.layoutOptions[STRATEGY]).toBe('INTERACTIVE');
  });

  test('keeps options that sit in properties', async () => {
    const fixed = await assignLayers({ ...diagram(chain(9)), properties: { 'elk.direction': 'UP' } });
    expect(misplaced((await stock.layout(saved(fixed))).children, 'UP')).toEqual([]);
  });

  test('shares nothing with the input that stock elkjs writes to', async () => {
    const graph = await layout(sample(), QUICK);
    const before = saved(graph);
    await stock.layout(await assignLayers(graph));
    expect(graph).toEqual(before);
  });

  test('leaves alone what is left to ELK', async () => {
    const fixed = await assignLayers(diagram('a>b', { root: { 'elk.algorithm': 'mrtree' } }));
    expect(drawingOf(fixed)).toEqual(diagram('a>b', { root: { 'elk.algorithm': 'mrtree' } }));
    expect(reportOf(fixed).status).toBe('elk');
  });

  test('gives spacers room where ELK gives none, since LINEAR_SEGMENTS may never return otherwise', async () => {
    const fixed = await assignLayers(
      diagram('a>b', { root: { 'elk.spacing.nodeNode': 0 }, ab: { 'compact.minLength': 2 } }),
    );
    expect(fixed.children.slice(2)).toMatchObject([{ width: 0, height: 1 }]);
  });

  test('rejects a hyperedge', async () => {
    const graph = diagram('a>b c');
    graph.edges[0].targets.push('c');
    await expect(assignLayers(graph)).rejects.toThrow(/"ab" is a hyperedge/);
  });
});
