import { describe, expect, test } from 'vitest';
import { solveLayering } from '../../src/core.ts';
import { chain, diagram, drawingOf, fan, find, layersOf, nest, scaleOf } from '../support/diagrams.ts';
import { checked, layout, OBJECTIVES, QUICK, reportOf, STRATEGY, stock } from './engines.ts';

const SMALL = 'a>b>c>d>e a>c b>e e>a d>f';
const TAKE_OVER = expect.stringMatching(/left to ELK.*LONGEST_PATH.*compact\.takeOver/);

describe('what is left to ELK comes out as stock elkjs draws it', () => {
  const layerings = ['NETWORK_SIMPLEX', 'LONGEST_PATH', 'COFFMAN_GRAHAM', 'INTERACTIVE', 'STRETCH_WIDTH', 'MIN_WIDTH'];
  const cases = [
    ...layerings.map((name) => [STRATEGY, name]),
    ...['mrtree', 'org.eclipse.elk.stress', 'force', 'box', 'rectpacking'].map((name) => ['elk.algorithm', name]),
    ['elk.layered.wrapping.strategy', 'MULTI_EDGE'],
    ['elk.layered.layering.nodePromotion.strategy', 'NIKOLOV'],
  ];

  test.each(cases)('%s = %s', async (key, value) => {
    const make = (on) => diagram(`${chain(8)} n1>a>b n1>c`, on);
    const own = await layout(make({ root: { [key]: value } }));
    expect(drawingOf(own)).toEqual(drawingOf(await stock.layout(make({ root: { [key]: value } }))));
    expect(own.compact.containers).toEqual([
      { id: 'root', status: 'elk', direction: 'RIGHT', reason: expect.any(String) },
    ]);
    const passed = await layout(make(), { [key]: value });
    expect(drawingOf(passed)).toEqual(drawingOf(await stock.layout(make(), { layoutOptions: { [key]: value } })));
  });

  test.each([{ [STRATEGY]: 'LONGEST_PATH' }, { 'elk.algorithm': 'mrtree' }])('a nested parent with %o', async (p) => {
    const make = () => nest(diagram('a>p>b', { p }), 'p', `${chain(8)} n1>c`);
    const graph = await layout(make(), QUICK);
    expect(drawingOf(find(graph, 'p').children)).toEqual(drawingOf(find(await stock.layout(make()), 'p').children));
    expect(graph.compact.containers.map(({ status }) => status === 'elk')).toEqual([false, true]);
  });

  test('but not its nested parents', async () => {
    const graph = await layout(nest(diagram('a>p', { root: { 'elk.algorithm': 'box' } }), 'p', 'x>y'), QUICK);
    expect(layersOf(graph)).toEqual({ a: undefined, p: undefined, x: 0, y: 1 });
  });

  test('with a warning if it holds compact.* constraints', async () => {
    const graph = await layout(diagram('a>b>c', { root: { [STRATEGY]: 'LONGEST_PATH', 'compact.maxLayers': 2 } }));
    expect(graph.compact.warnings).toEqual([TAKE_OVER, expect.stringMatching(/"root".*no effect/)]);
  });
});

describe('compact.takeOver', () => {
  const named = { [STRATEGY]: 'LONGEST_PATH' };
  const nested = (on) => nest(diagram('a>p', on), 'p', 'x>y');
  const leftToElk = (graph) => graph.compact.containers.filter(({ status }) => status === 'elk').map(({ id }) => id);

  test.each([
    ['the root', () => layout(diagram('a>b', { root: named }))],
    ['the call', () => layout(nested(), named)],
    ['the only layered parent', () => layout(nested({ root: { 'elk.algorithm': 'box' }, p: named }))],
  ])('is named in a warning when a strategy on %s leaves the whole graph to ELK', async (_, run) => {
    expect((await run()).compact.warnings).toEqual([TAKE_OVER]);
  });

  test.each([
    ['another parent is layered here', () => nested({ p: named })],
    ['it would not help', () => diagram('a>b', { root: { ...named, 'elk.layered.wrapping.strategy': 'MULTI_EDGE' } })],
  ])('is not named when %s', async (_, make) => {
    expect((await layout(make(), QUICK)).compact.warnings).toEqual([]);
  });

  test.each(['NETWORK_SIMPLEX', 'LONGEST_PATH', 'INTERACTIVE'])('folds a chain that names %s', async (name) => {
    const make = () => diagram(chain(24), { root: { 'layering.strategy': name } });
    const graph = await checked(make(), { 'compact.takeOver': true });
    expect(graph.compact).toMatchObject({ containers: [{ goal: 'FIT' }], warnings: [] });
    expect(graph.width).toBeLessThan((await stock.layout(make())).width * 0.7);
  });

  test('is inherited, and a parent may switch it off', async () => {
    const root = { ...named, 'compact.takeOver': 'true' };
    expect(leftToElk(await checked(nested({ root, p: named }), QUICK))).toEqual([]);
    expect(leftToElk(await checked(nested({ root, p: { ...named, 'compact.takeOver': false } }), QUICK))).toEqual([
      'p',
    ]);
  });
});

describe('strategies', () => {
  test('COMPACT is the default', async () => {
    const [named, plain] = [
      await layout(diagram(chain(12)), { [STRATEGY]: 'COMPACT' }),
      await layout(diagram(chain(12))),
    ];
    expect(named).toEqual(plain);
    expect(reportOf(plain).goal).toBe('FIT');
  });

  test.each(OBJECTIVES)('QLA and CGL prove the same optimum of %s', async (objective) => {
    const solve = async (strategy) =>
      reportOf(await checked(diagram(SMALL, { root: { [STRATEGY]: strategy, 'compact.objective': objective } })));
    const [qla, cgl] = [await solve('QLA'), await solve('CGL')];
    expect(qla).toMatchObject({ status: 'optimal', formulation: 'QLA', goal: objective, bound: qla.objective });
    expect(cgl).toMatchObject({ status: 'optimal', formulation: 'CGL', objective: expect.closeTo(qla.objective) });
  });

  test('an unknown one is ignored as in ELK, with a warning', async () => {
    const graph = await checked(diagram('a>b', { root: { [STRATEGY]: 'QUADRATIC' } }));
    expect(graph.compact.warnings).toEqual([expect.stringMatching(/"QUADRATIC".*COMPACT, QLA, CGL/)]);
  });
});

describe('objectives', () => {
  test.each([
    ['MAX_SCALE', 'GLP-MS*'],
    ['MIN_WIDTH', 'GLP-W'],
    ['MIN_LENGTH', 'GLP'],
  ])('%s is %s', async (objective, problem) => {
    const graph = diagram(SMALL, { root: { 'elk.aspectRatio': 1 } });
    for (const node of graph.children) node.height = node.width;
    await checked(graph, { 'compact.objective': objective, 'compact.effort': 'EXACT' });
    const index = (id) => graph.children.findIndex((node) => node.id === id);
    const arcs = graph.edges.map(({ sources, targets }) => [index(sources[0]), index(targets[0])]);
    const best = await solveLayering({ vertices: graph.children.length, arcs }, { problem });
    expect(reportOf(graph)).toMatchObject({ status: 'optimal', objective: expect.closeTo(best.objective) });
  });

  test.each(OBJECTIVES.flatMap((objective) => ['FAST', 'BALANCED'].map((effort) => [objective, effort])))(
    '%s under %s gives one drawing for one input',
    async (objective, effort) => {
      const run = () =>
        checked(diagram(`${SMALL} ${fan(5)} f>hub`), { 'compact.objective': objective, 'compact.effort': effort });
      const first = await run();
      expect(await run()).toEqual(first);
      if (effort === 'FAST') expect(reportOf(first).formulation).toBe('search');
    },
  );

  test('nested parents inherit all options but the two bounds', async () => {
    const root = { 'compact.objective': 'MIN_LENGTH', 'compact.maxLayers': 2, 'compact.maxNodesPerLayer': 1 };
    const graph = diagram('p>q', { root, q: { 'compact.objective': 'MIN_WIDTH' } });
    await checked(nest(nest(nest(graph, 'p', 'a>b>c a>d'), 'q', 'x>r'), 'r', 'y>z'));
    expect(graph.compact.containers.map(({ goal }) => goal)).toEqual([
      'MIN_LENGTH',
      'MIN_LENGTH',
      'MIN_WIDTH',
      'MIN_WIDTH',
    ]);
    expect(layersOf(graph)).toMatchObject({ a: 0, b: 1, c: 2, d: 1 });
  });
});

describe.each(['FIT', 'MAX_SCALE'])('the aspect ratio under %s', (objective) => {
  const draw = (ratio, direction = 'RIGHT') => {
    const graph = diagram(chain(24), { root: { 'elk.direction': direction } });
    // Too large for a pane of any shape.
    for (const node of graph.children) Object.assign(node, { width: 320, height: 120 });
    return checked(graph, { 'compact.objective': objective, 'compact.effort': 'FAST', aspectRatio: ratio });
  };

  test('is 1.6 when it is absent or unusable', async () => {
    const usual = drawingOf(await draw(1.6));
    for (const ratio of [undefined, 0, Number.NaN, 'NaN', -1, 'wide'])
      expect(drawingOf(await draw(ratio)), String(ratio)).toEqual(usual);
  });

  test.each(['RIGHT', 'DOWN'])('is width over height towards %s', async (direction) => {
    const [tall, wide] = [await draw(0.25, direction), await draw(4, direction)];
    expect(scaleOf(tall, 0.25)).toBeGreaterThan(scaleOf(wide, 0.25));
    expect(scaleOf(wide, 4)).toBeGreaterThan(scaleOf(tall, 4));
  });

  test('of 0 does not turn the drawing', async () => {
    const graph = await checked(diagram('a>b', { root: { 'elk.aspectRatio': 0 } }), { 'compact.objective': objective });
    expect(find(graph, 'b').x).toBeGreaterThan(find(graph, 'a').x);
  });
});

describe('the report', () => {
  test('describes each parent, and survives JSON', async () => {
    const graph = await checked(diagram('a>b>c>a'), { 'compact.objective': 'MIN_LENGTH' });
    expect(JSON.parse(JSON.stringify(graph.compact))).toEqual({
      containers: [
        {
          id: 'root',
          status: 'optimal',
          goal: 'MIN_LENGTH',
          objective: 7,
          bound: 7,
          solveGap: 0,
          drawnGap: 0,
          direction: 'RIGHT',
          layers: 3,
          width: 2,
          reversedEdges: [expect.any(String)],
          formulation: expect.stringMatching(/^(QLA|CGL|search)$/),
        },
      ],
      warnings: [],
    });
  });

  test.each([{ id: 'root' }, { id: 'root', children: [], edges: [] }])('is empty for %o', async (graph) => {
    expect((await layout(graph)).compact).toEqual({ containers: [], warnings: [] });
  });
});
