import { describe, expect, test } from 'vitest';
import { assignLayers, routeEdges } from '../../src/index.ts';
import { createElkFactory } from '../../src/sprotty.ts';
import { CHOICE, DIRECTIONS, layout, OBJECTIVES, refusal, reportOf, STRATEGY } from '../elk/engines.ts';
import { paneOf, routeOf } from '../fit/compare.ts';
import { chain, connect, contentOf, drawingOf, find, layersOf, nest } from '../support/diagrams.ts';
import { crossingsOf, placed } from '../support/flaws.ts';
import { CLAIM, claim, CLAIM_LANES as LANES, pool, poolFaultsOf, randomPools } from '../support/pools.ts';
import { seeds } from '../support/problems.ts';

async function drawn(graph, options = {}) {
  const before = contentOf(graph);
  await layout(graph, options);
  expect([poolFaultsOf(graph), graph.compact.warnings, contentOf(graph)]).toEqual([[], [], before]);
  return graph;
}

describe.each(DIRECTIONS)('towards %s', (direction) => {
  test('lanes are strips, and only the return edge points backwards', async () => {
    const graph = await drawn(claim({ root: { 'elk.direction': direction } }));
    expect(reportOf(graph)).toMatchObject({ status: 'optimal', direction, reversedEdges: ['amendfile'] });
  });

  test('lanes hold lanes', async () => {
    const lanes = { client: LANES.client, firm: { office: LANES.office, expert: LANES.expert } };
    await drawn(pool(CLAIM, lanes, { root: { 'elk.direction': direction } }));
  });
});

test.each([...OBJECTIVES.map((name) => ['compact.objective', name]), [STRATEGY, 'QLA'], [STRATEGY, 'CGL']])(
  'with %s = %s a pool is proven',
  async (option, value) => {
    const graph = await drawn(claim({ root: { [option]: value, 'compact.effort': 'EXACT' } }));
    expect(reportOf(graph)).toMatchObject({
      status: 'optimal',
      solveGap: 0,
      drawnGap: 0,
      reversedEdges: ['amendfile'],
    });
  },
);

test('the width of a pool is the sum of its lanes', async () => {
  const graph = pool('a>b a>c b>d c>d d>e d>f', { one: 'a b c', two: 'd e f' }, { root: { 'compact.maxLayers': 4 } });
  await drawn(graph, { 'compact.objective': 'MIN_LENGTH' });
  expect(reportOf(graph).width).toBe(4);
});

test('a hand-over stays within its layer, and the main path in a lane is straight', async () => {
  const graph = await drawn(pool('a>b>c>d>e>f b>side', { one: 'a b c side', two: 'd e f' }));
  expect(layersOf(graph)).toMatchObject({ a: 0, b: 1, c: 2, d: 2, e: 3, f: 4 });
  for (const id of ['ab', 'bc', 'cd', 'de', 'ef']) expect(routeOf(find(graph, id)), id).toHaveLength(2);
  expect(crossingsOf(graph)).toBe(0);
});

test('a long pool is never folded, and under FREE it turns', async () => {
  const ids = chain(16).split('>');
  const long = () => pool(chain(16), { one: ids.slice(0, 8).join(' '), two: ids.slice(8).join(' ') });
  expect(reportOf(await drawn(long(), paneOf(500)))).toMatchObject({ direction: 'RIGHT', reversedEdges: [] });
  const turned = await drawn(long(), { ...paneOf(500), 'compact.direction': 'FREE' });
  expect([reportOf(turned).direction, turned.width < 500]).toEqual(['DOWN', true]);
});

test('constraints hold across lanes', async () => {
  const tied = { 'compact.sameLayer': 'x' };
  const on = { b: tied, r: tied, d: { [CHOICE]: 7 }, q: { [CHOICE]: 1 }, rc: { 'compact.minLength': 3 } };
  const layers = layersOf(await drawn(pool('a>b>c>d p>q>r>c', { one: 'a b c d', two: 'p q r' }, on)));
  expect([layers.b, layers.d, layers.q]).toEqual([layers.r, 7, 1]);
  expect(layers.c - layers.r).toBeGreaterThanOrEqual(3);
});

test('compact.keepDirection on a return edge breaks its cycle elsewhere', async () => {
  const graph = await drawn(claim({ amendfile: { 'compact.keepDirection': true } }));
  expect(reportOf(graph).reversedEdges).toEqual([expect.stringMatching(/filecheck|checkamend/)]);
});

test('a group in a lane is one member, with layers of its own', async () => {
  const graph = nest(claim({ root: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' } }), 'assess', 'visit>write');
  await drawn(connect(graph, 'write>pay'));
  expect([layersOf(graph).write, reportOf(graph, 'assess').layers]).toEqual([1, 2]);
});

test('pools lie side by side in their order, with edges between them', async () => {
  const pools = [pool('a>b>c', { one: 'a c', two: 'b' }), pool('x>y', { three: 'x y' }), pool('z', { four: 'z' })];
  const children = pools.map((each, i) => ({ ...each, id: `pool${i}` }));
  const graph = await drawn(connect({ id: 'root', children, edges: [] }, 'x>b c>y y>z z>pool1'));
  for (const i of [1, 2]) {
    expect(children[i].y).toBeGreaterThan(children[i - 1].y + children[i - 1].height);
    expect(children[i].x).toBeCloseTo(children[0].x);
  }
  expect(reportOf(graph, 'pool0').status).toBe('optimal');
});

test('a pool below the root obeys its own options', async () => {
  const inner = { ...claim({ root: { 'compact.objective': 'MIN_LENGTH', 'compact.maxLayers': 9 } }), id: 'pool' };
  expect(reportOf(await drawn({ id: 'root', children: [inner] }), 'pool').goal).toBe('MIN_LENGTH');
});

test('a pool of empty lanes is drawn', async () => {
  const graph = await drawn({ ...pool('a', { one: '', two: '' }), edges: [] });
  expect(graph.children[1].height).toBeGreaterThan(14);
});

test('an empty lane does not take its old length as its breadth when the pool turns', async () => {
  const graph = await drawn(claim());
  const { height } = find(graph, 'idle');
  graph.layoutOptions['elk.direction'] = 'DOWN';
  expect(find(await drawn(graph), 'idle').width).toBeCloseTo(height);
});

describe('in a parent that is left to ELK', () => {
  const twoPools = (layoutOptions) => {
    const pools = [claim(), pool('a>b>c', { one: 'a c', two: 'b' })];
    return { id: 'top', layoutOptions, children: pools.map((each, i) => ({ ...each, id: `pool${i}` })) };
  };

  test('another algorithm places the pools', async () => {
    expect(reportOf(await drawn(twoPools({ 'elk.algorithm': 'box' })), 'pool0').status).toBe('optimal');
  });

  test("under one of ELK's layering strategies, pools are still settled", async () => {
    const [named, own] = [await layout(twoPools({ [STRATEGY]: 'NETWORK_SIMPLEX' })), await drawn(twoPools({}))];
    expect([poolFaultsOf(named), named.compact.warnings]).toEqual([[], [expect.stringMatching(/left to ELK/)]]);
    expect(named.children[0].width).toBeCloseTo(own.children[0].width);
  });
});

test.each([
  { 'compact.settle': 'NEVER' },
  { 'compact.timeLimit': 0 },
  { 'compact.maxNodesPerLayer': 1 },
  { 'elk.edgeRouting': 'SPLINES' },
  { 'elk.edgeRouting': 'POLYLINE' },
])('a pool is drawn truly with %j', async (root) => {
  expect(reportOf(await drawn(claim({ root }))).reversedEdges).toEqual(['amendfile']);
});

test('a result gives itself again, and its edges can be routed anew', async () => {
  const graph = await drawn(claim());
  expect(drawingOf(await layout(structuredClone(graph))).children).toEqual(drawingOf(graph).children);
  const routed = await routeEdges(graph);
  expect([poolFaultsOf(routed), routed.compact.warnings]).toEqual([[], []]);
});

test('an edit leaves the steps before it in place', async () => {
  const elk = createElkFactory()();
  const before = placed(await elk.layout(claim())).boxes;
  const edited = await elk.layout(pool(`${CLAIM} close>file2`, { ...LANES, client: `${LANES.client} file2` }));
  expect(poolFaultsOf(edited)).toEqual([]);
  for (const id of ['file', 'check', 'assess', 'rule', 'pay']) {
    const [a, b] = [before.get(id), placed(edited).boxes.get(id)];
    expect(Math.hypot(a.x - b.x, a.y - b.y), id).toBeLessThan(30);
  }
});

test('options that cannot count in a pool give warnings', async () => {
  const graph = await layout(claim({ root: { [STRATEGY]: 'LONGEST_PATH' }, office: { 'compact.maxLayers': 1 } }));
  expect(poolFaultsOf(graph)).toEqual([]);
  expect(graph.compact.warnings).toEqual([
    expect.stringMatching(/layering.strategy has no effect on the pool "root"/),
    expect.stringMatching(/compact.maxLayers on the lane "office" has no effect/),
  ]);
});

test.each([
  [{ check: { 'compact.lanes': true } }, /"check" has compact.lanes, but no children/],
  [{ office: { 'elk.algorithm': 'force' } }, /Lane "office" uses the algorithm "force".*Remove/],
  [{ assess: { [CHOICE]: 5 }, close: { [CHOICE]: 1 } }, /compact.lanes, which lets edge .* not point backwards/],
])('%j is refused, and the graph stays as it was', async (on, message) => {
  const graph = claim(on);
  expect(await refusal(graph)).toMatch(message);
  expect(graph).toEqual(claim(on));
});

test('assignLayers refuses a pool', async () => {
  await expect(assignLayers(claim())).rejects.toThrow(/"root" has compact.lanes.*Call layout\(\)/);
});

test('random pools are drawn truly', async () => {
  const faults = [];
  for (const seed of seeds(60)) {
    const graph = await layout(randomPools(seed));
    faults.push(...[...poolFaultsOf(graph), ...graph.compact.warnings].map((fault) => `seed ${seed}: ${fault}`));
  }
  expect(faults).toEqual([]);
});
