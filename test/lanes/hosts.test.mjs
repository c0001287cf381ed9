import { readFileSync } from 'node:fs';
import { ElkLayoutEngine } from 'sprotty-elk/lib/elk-layout.js';
import { describe, expect, it } from 'vitest';
import { placeEdges } from '../../src/hosts/glsp/edges.ts';
import { layoutWith, routeFlow } from '../../src/hosts/react-flow/layout.ts';
import { layoutFlow } from '../../src/react-flow.ts';
import { createElkFactory } from '../../src/sprotty.ts';
import { ELK } from '../../src/stage/elk.ts';
import { folderWith, layOut, run } from '../cli/run.ts';
import { drawingOf, layersOf } from '../support/diagrams.ts';
import { CLAIM, CLAIM_LANES, claim, pool, poolFaultsOf } from '../support/pools.ts';

const NAMES = Object.keys(CLAIM_LANES);

/** Lanes that flow to the right touch, and have one length. */
function expectStrips(boxes) {
  for (const [i, box] of boxes.slice(1).entries()) {
    const { x, y, width, height } = boxes[i];
    expect(box).toMatchObject({ x: expect.closeTo(x), y: expect.closeTo(y + height), width: expect.closeTo(width) });
  }
}

describe('the command', () => {
  it('prints a pool as JSON, and as SVG with the titles of its lanes', async () => {
    expect(poolFaultsOf(await layOut(claim()))).toEqual([]);
    const path = folderWith()('pool.svg');
    const { stderr } = await run(['-o', path], claim());
    const svg = readFileSync(path, 'utf8');
    expect([stderr, NAMES.filter((name) => !svg.includes(`>${name}<`))]).toEqual([
      expect.not.stringContaining('warning'),
      [],
    ]);
  });

  it('gives sizes to steps and titles, and needs none for an empty lane', async () => {
    const bare = JSON.stringify(claim(), (key, value) => (/width|height/.test(key) ? undefined : value));
    const graph = await layOut(bare);
    expect(poolFaultsOf(graph)).toEqual([]);
    expect(graph.children.map(({ labels }) => labels[0].width > 0)).toEqual(NAMES.map(() => true));
  });
});

describe('React Flow', () => {
  const engine = new ELK();
  const LANES = { 'compact.lanes': true };
  const STEP = { measured: { width: 120, height: 40 }, sourcePosition: 'right', targetPosition: 'left' };
  const edges = claim().edges.map(({ id, sources: [source], targets: [target] }) => ({ id, source, target }));
  const lanesIn = (parentId) =>
    claim().children.flatMap(({ id, children = [] }) => [
      { id, type: 'group', data: { label: id }, parentId },
      ...children.map((step) => ({ id: step.id, parentId: id, ...STEP })),
    ]);
  const inGroup = () => [{ id: 'pool', type: 'group', elk: { layoutOptions: LANES } }, ...lanesIn('pool')];

  function boxOf(nodes, id) {
    const { position, measured, parentId } = nodes.find((node) => node.id === id);
    const origin = parentId ? boxOf(nodes, parentId) : { x: 0, y: 0 };
    return { x: origin.x + position.x, y: origin.y + position.y, ...measured };
  }

  function expectPool({ nodes, edges, graph }) {
    expect(graph.compact.warnings).toEqual([]);
    expectStrips(NAMES.map((id) => boxOf(nodes, id)));
    for (const { source, target, data } of edges) {
      const [from, to] = [source, target].map((id) => boxOf(nodes, id));
      expect([data.route.points[0], data.route.points.at(-1)]).toEqual([
        { x: expect.closeTo(from.x + from.width), y: expect.closeTo(from.y + from.height / 2) },
        { x: expect.closeTo(to.x), y: expect.closeTo(to.y + to.height / 2) },
      ]);
    }
  }

  it.each([
    ['a group', inGroup(), {}],
    ['the whole flow', lanesIn(), LANES],
    ['a flow whose handles may turn', lanesIn(), { ...LANES, 'compact.direction': 'FREE' }],
  ])('draws %s as a pool, and the same again from its result', async (_, nodes, layoutOptions) => {
    const first = await layoutFlow(nodes, edges, {}, { engine, layoutOptions, fresh: true });
    expectPool(first);
    expect((await layoutFlow(first.nodes, first.edges, {}, { engine, layoutOptions })).nodes).toEqual(first.nodes);
  });

  it('lengthens all lanes for a step that is pinned beyond the end of its own', async () => {
    const { nodes } = await layoutFlow(inGroup(), edges, {}, { engine, fresh: true });
    nodes.find(({ id }) => id === 'pay').position.x = 1200;
    const after = await layoutWith(undefined, nodes, edges, {}, { engine }, ['pay']);
    expectPool(after);
    expect(['pool', 'client'].map((id) => boxOf(after.nodes, id).width)).toEqual([1332, 1332]);
  });

  it('ends an edge on the handle of a pool', async () => {
    const [group, ...rest] = inGroup();
    const nodes = [{ ...group, targetPosition: 'left' }, ...rest, { id: 'mail', ...STEP }];
    expectPool(await layoutFlow(nodes, [...edges, { id: 'in', source: 'mail', target: 'pool' }], {}, { engine }));
  });

  it.each([
    ['routes anew after a drag', (nodes, graph) => routeFlow(nodes, edges, { engine }, graph, true)],
    [
      'keeps a pinned step where it was dropped',
      (nodes) => layoutWith(undefined, nodes, edges, {}, { engine }, ['rule']),
    ],
  ])('%s', async (_, redraw) => {
    const { nodes, graph } = await layoutFlow(inGroup(), edges, {}, { engine, fresh: true });
    const { position } = nodes.find(({ id }) => id === 'rule');
    Object.assign(position, { x: position.x + 15, y: position.y + 25 });
    const after = await redraw(nodes, graph);
    expectPool(after);
    expect(boxOf(after.nodes, 'rule')).toEqual(boxOf(nodes, 'rule'));
  });
});

it("draws a pool in sprotty's engine, and moves no node when it gets its positions and routes back", async () => {
  const nodeOf = ({ id, width = -1, height = -1, children = [] }) => ({
    type: 'node',
    id,
    size: { width, height },
    children: children.map(nodeOf),
  });
  const lanes = claim().children.map(nodeOf);
  const edges = claim().edges.map(({ id, sources, targets }) => ({
    type: 'edge',
    id,
    sourceId: sources[0],
    targetId: targets[0],
  }));
  const model = { type: 'graph', id: 'root', children: [...lanes, ...edges] };
  const options = { 'compact.lanes': 'true', 'elk.json.edgeCoords': 'PARENT' };
  const apply = ({ type }) => (type === 'graph' ? options : undefined);
  const engine = new ElkLayoutEngine(createElkFactory(), undefined, { apply });
  await engine.layout(model);
  const first = structuredClone(lanes);
  expectStrips(lanes.map(({ position, size }) => ({ ...position, ...size })));
  expect(edges.filter(({ routingPoints }) => !(routingPoints.length > 1))).toEqual([]);
  await engine.layout(model);
  expect(lanes).toEqual(first);
});

it.each([undefined, 'SEPARATE_CHILDREN'])(
  'GLSP keeps the edges between lanes, with hierarchyHandling %s',
  (handling) => {
    const { edges, ...graph } = claim({ root: handling && { 'elk.hierarchyHandling': handling } });
    expect([...placeEdges(graph, edges, {}).keys()]).toEqual(edges.map(({ id }) => id));
  },
);

it('stays calm over a series of edits', async () => {
  const { office, expert } = CLAIM_LANES;
  const inserted = [CLAIM.replace('pay>close', 'pay>book>close'), { ...CLAIM_LANES, expert: `${expert} book` }];
  const branched = [`${inserted[0]} rule>note`, { ...inserted[1], office: `${office} note` }];
  const moved = [branched[0], { ...branched[1], office: `${office} note pay`, expert: 'assess book' }];
  const elk = createElkFactory()();
  const drawings = [];
  for (const [text, lanes] of [[CLAIM, CLAIM_LANES], inserted, branched, moved, branched])
    drawings.push(await elk.layout(pool(text, lanes)));
  expect(drawings.flatMap(poolFaultsOf)).toEqual([]);
  const { file, check, assess, rule, amend, refuse } = layersOf(drawings[0]);
  for (const drawing of drawings) expect(layersOf(drawing)).toMatchObject({ file, check, assess, rule, amend, refuse });
  expect(drawingOf(drawings[4])).toEqual(drawingOf(drawings[2]));
});
