import { describe, expect, test } from 'vitest';
import { assignLayers } from '../../src/index.ts';
import { checked, reportOf, stock } from '../elk/engines.ts';
import { compare, paneOf } from '../fit/compare.ts';
import { chain, connect, diagram, drawingOf, find, nest } from '../support/diagrams.ts';
import { flawsOf, placed, stepsOf } from '../support/flaws.ts';

const FREE = { 'compact.direction': 'FREE' };
const directionsOf = (graph) => graph.compact.containers.map(({ direction }) => direction);

/** Three titled groups of four steps, one after the other. */
function stages(root, group = {}) {
  const layoutOptions = { 'elk.nodeLabels.placement': '[INSIDE,V_TOP,H_LEFT]', ...group };
  const graph = diagram('p q r', { root: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN', ...root } });
  for (const id of 'pqr') {
    nest(graph, id, chain(4, id));
    Object.assign(find(graph, id), { layoutOptions, labels: [{ text: id, width: 70, height: 16 }] });
  }
  return connect(graph, 'p3>q0 q3>r0');
}

function expectOneBelowTheOther(graph) {
  const [p, q, r] = graph.children;
  expect(q.y >= p.y + p.height && r.y >= q.y + q.height).toBe(true);
  expect([q, r].map(({ x, width, height }) => [x, width, height])).toEqual(
    [p, p].map(({ x, width, height }) => [x, width, height]),
  );
  for (const { children } of graph.children)
    expect(children.map(({ x, y }, i) => [x > (children[i - 1]?.x ?? 0), y])).toEqual(
      children.map(() => [true, children[0].y]),
    );
  expect(flawsOf(graph)).toEqual([]);
}

describe('FREE', () => {
  test("lets a diagram that is too small flow across, and leaves the caller's option as it was", async () => {
    const { ours, zoom } = await compare(diagram(chain(16), { root: { 'elk.direction': 'RIGHT' } }), {
      ...paneOf(400),
      ...FREE,
    });
    expect(zoom).toBe(1);
    expect(reportOf(ours)).toMatchObject({ direction: 'DOWN', reversedEdges: [] });
    expect(ours.layoutOptions).toEqual({ 'elk.direction': 'RIGHT' });
  });

  test('changes nothing in a diagram that is readable', async () => {
    const [free, kept] = [
      await checked(diagram(chain(6)), { ...paneOf(400), ...FREE }),
      await checked(diagram(chain(6))),
    ];
    expect(drawingOf(free)).toEqual(drawingOf(kept));
  });

  test('is not the default', async () => {
    expect(reportOf(await checked(diagram(chain(16)), paneOf(400))).direction).toBe('RIGHT');
  });

  test('does not turn a parent whose ports are on fixed sides', async () => {
    const graph = diagram(chain(16), { n0: { 'elk.portConstraints': 'FIXED_SIDE' } });
    graph.children[0].ports = [{ id: 'out', layoutOptions: { 'elk.port.side': 'EAST' } }];
    graph.edges[0].sources = ['out'];
    expect(reportOf(await checked(graph, { ...paneOf(400), ...FREE })).direction).toBe('RIGHT');
  });

  test('gives like groups one direction of their own, where neither whole direction fits', async () => {
    const { ours, zoom } = await compare(stages({ 'elk.direction': 'DOWN' }), { ...paneOf(460, 260), ...FREE });
    expect(zoom).toBeGreaterThan(0.75);
    const [root, ...groups] = directionsOf(ours);
    expect([...new Set(groups)]).toEqual([root === 'DOWN' ? 'RIGHT' : 'DOWN']);
    expect(flawsOf(ours)).toEqual([]);
  });

  test('keeps the least size of a group as stock ELK takes it', async () => {
    const least = { 'elk.nodeSize.constraints': '[MINIMUM_SIZE]', 'elk.nodeSize.minimum': '(300,10)' };
    const graph = await checked(stages({}, least), { ...paneOf(400), ...FREE });
    expect(directionsOf(graph)[1]).toBe('DOWN');
    expect(graph.children.map(({ width }) => width)).toEqual([300, 300, 300]);
  });

  test('reaches stock elkjs through assignLayers', async () => {
    const fixed = await assignLayers(diagram(chain(16)), { layoutOptions: { ...paneOf(400), ...FREE } });
    expect(reportOf(fixed).direction).toBe('DOWN');
    expect((await stock.layout(fixed)).width).toBeLessThan(400);
  });
});

describe('WRITTEN', () => {
  const input = () => stages({ 'elk.direction': 'DOWN', 'compact.direction': 'WRITTEN' }, { 'elk.direction': 'RIGHT' });

  test.each(['FIT', 'MIN_LENGTH'])(
    'lets each group flow as it says under %s, although edges join them',
    async (objective) => {
      const graph = await checked(input(), { 'compact.objective': objective });
      expect(directionsOf(graph)).toEqual(['DOWN', 'RIGHT', 'RIGHT', 'RIGHT']);
      expectOneBelowTheOther(graph);
    },
  );

  test('joins an edge across borders without a jog, and keeps all its labels', async () => {
    const graph = input();
    const label = (placement) => ({
      text: placement,
      width: 30,
      height: 12,
      layoutOptions: { 'elk.edgeLabels.placement': placement },
    });
    find(graph, 'p3q0').labels = ['TAIL', 'CENTER', 'HEAD'].map(label);
    const { points, labels } = placed(await checked(graph)).edges.get('p3q0');
    expect(flawsOf(graph)).toEqual([]);
    expect(stepsOf(points).filter(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y) < 8)).toEqual([]);
    const away = (box, point) => Math.hypot(box.x + 15 - point.x, box.y + 6 - point.y);
    expect(Math.max(away(labels[0], points[0]), away(labels[2], points.at(-1)))).toBeLessThan(60);
  });

  test('is ignored with a warning where our routes are not used', async () => {
    for (const graph of [await assignLayers(input()), await checked(input(), { 'compact.hostRoutesEdges': true })]) {
      expect(graph.compact.warnings).toEqual([expect.stringMatching(/"p".*WRITTEN/)]);
      expect(new Set(directionsOf(graph))).toEqual(new Set(['DOWN']));
    }
  });
});

test('groups that must keep their direction lie one to a row', async () => {
  const { ours, zoom } = await compare(stages({ 'elk.direction': 'RIGHT' }), paneOf(480));
  expect(zoom).toBeGreaterThan(0.9);
  expect(new Set(directionsOf(ours))).toEqual(new Set(['RIGHT']));
  expectOneBelowTheOther(ours);
});

test('under INCLUDE_CHILDREN, components move as blocks', async () => {
  const root = { 'elk.direction': 'DOWN', 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' };
  const forks = [...'abcdefgh'].map((id) => `${id}>${id}1>${id}3 ${id}>${id}2>${id}3`);
  const { ours, zoom } = await compare(diagram(forks.join(' '), { root }), paneOf(500));
  expect(zoom).toBeGreaterThan(0.7);
  const offsets = [...'abcdefgh'].map((id) =>
    [1, 2, 3].map((i) => Math.round(find(ours, id + i).y - find(ours, id).y)).join(),
  );
  expect(new Set(offsets).size).toBe(1);
});
