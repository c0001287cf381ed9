import { describe, expect, test } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { assignLayers, withCompactLayering } from '../../src/index.ts';
import { chain, diagram, drawingOf, fan, layersOf, nest } from '../support/diagrams.ts';
import { checked, elk, QUICK, reportOf, SMALL_PANE, stock } from './engines.ts';

/** Too hard to prove in any time that a test would wait. */
function tangle() {
  const random = new Random(7);
  const edges = new Set(Array.from({ length: 60 }, () => `n${random.below(80)}>n${random.below(80)}`));
  return diagram([...new Set([...edges, ...Array.from({ length: 79 }, (_, i) => `n${i}>n${i + 1}`)])].join(' '));
}
const ENDLESS = { 'compact.effort': 'EXACT', 'compact.timeLimit': 3_600_000 };

describe.each(['FIT', 'MAX_SCALE'])('under %s', (objective) => {
  test('onProgress hears of ever better layerings and bounds', async () => {
    const heard = [];
    const layoutOptions = { ...SMALL_PANE, 'compact.objective': objective };
    await elk.layout(diagram(`${chain(14)} n2>n9`), { layoutOptions, onProgress: (progress) => heard.push(progress) });
    expect(heard.length).toBeGreaterThan(1);
    for (const [i, { id, objective, bound }] of heard.entries()) {
      expect(id).toBe('root');
      expect(bound).toBeLessThanOrEqual(objective);
      expect(objective).toBeLessThanOrEqual(heard[i - 1]?.objective ?? Infinity);
      expect(bound).toBeGreaterThanOrEqual(heard[i - 1]?.bound ?? -Infinity);
    }
  });

  test.each([0, 200])('a time limit of %d ms gives a valid layering and a true bound', async (limit) => {
    const graph = await checked(tangle(), {
      ...ENDLESS,
      'compact.objective': objective,
      'compact.timeLimit': limit,
      'compact.maxLayers': 12,
    });
    expect(reportOf(graph).status).toBe('feasible');
    expect(reportOf(graph).bound).toBeLessThan(reportOf(graph).objective);
  });

  test('past the time limit, ELK draws at most once more', async () => {
    let drawings = 0;
    const counting = withCompactLayering({ layout: (...args) => ++drawings && stock.layout(...args) });
    const layoutOptions = { 'compact.objective': objective, 'compact.timeLimit': 0, 'compact.direction': 'FREE' };
    await counting.layout(diagram(`${chain(40)} ${fan(40).replaceAll('>n', '>leaf')}`), { layoutOptions });
    expect(drawings).toBe(1);
  });

  test('an abort rejects with its reason, leaves the graph as it was, and the next layout works', async () => {
    const [graph, controller, reason] = [tangle(), new AbortController(), new Error('stop')];
    const layoutOptions = { ...ENDLESS, 'compact.objective': objective };
    const onProgress = () => setTimeout(() => controller.abort(reason), 50);
    await expect(elk.layout(graph, { layoutOptions, signal: controller.signal, onProgress })).rejects.toBe(reason);
    expect(graph).toEqual(tangle());
    expect(layersOf(await checked(diagram('a>b')))).toEqual({ a: 0, b: 1 });
  });

  test('an error in onProgress rejects the call', async () => {
    const [graph, reason] = [diagram(chain(6)), new Error('listener')];
    const onProgress = () => {
      throw reason;
    };
    await expect(elk.layout(graph, { layoutOptions: { 'compact.objective': objective }, onProgress })).rejects.toBe(
      reason,
    );
    expect(graph).toEqual(diagram(chain(6)));
  });
});

test.each([{}, { 'elk.algorithm': 'box' }])(
  'a signal that is already aborted rejects at once, with %j',
  async (layoutOptions) => {
    const args = { layoutOptions, signal: AbortSignal.abort() };
    await expect(elk.layout(diagram('a>b'), args)).rejects.toMatchObject({ name: 'AbortError' });
    await expect(assignLayers(diagram('a>b'), args)).rejects.toMatchObject({ name: 'AbortError' });
  },
);

describe('where ELK does not go along', () => {
  const isFixed = (node) => Object.values(node.layoutOptions ?? {}).includes('INTERACTIVE');
  const sample = () => nest(diagram(`${chain(9)} n3>p`, { p: { 'compact.maxLayers': 3 } }), 'p', chain(6, 'm'));

  test('a failure on the solved layers leaves the graph to it, and the report says why', async () => {
    const failing = {
      layout: (graph, args) => (isFixed(graph) ? Promise.reject(new Error('boom')) : stock.layout(graph, args)),
    };
    const graph = await withCompactLayering(failing).layout(diagram(chain(9)), { layoutOptions: QUICK });
    expect(reportOf(graph)).toMatchObject({ status: 'elk', reason: expect.stringContaining('boom') });
    expect(drawingOf(graph)).toEqual(drawingOf(await stock.layout(diagram(chain(9)))));
  });

  test('a parent that is drawn in other layers gets no layerId, and its lost constraints a warning', async () => {
    const straying = {
      layout(graph, args) {
        graph.children.at(-1).layoutOptions['elk.layered.layering.strategy'] = 'LONGEST_PATH';
        graph.children.at(-1).layoutOptions['elk.layered.cycleBreaking.strategy'] = 'GREEDY';
        return stock.layout(graph, args);
      },
    };
    const graph = await withCompactLayering(straying).layout(sample(), { layoutOptions: QUICK });
    expect(graph.compact.containers.map(({ status }) => status === 'elk')).toEqual([false, true]);
    expect(layersOf(graph)).toMatchObject({ n0: expect.any(Number), m0: undefined });
    expect(graph.compact.warnings).toEqual([expect.stringContaining('"p"')]);
  });
});
