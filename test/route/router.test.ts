import { describe, expect, test } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { fromSpline, toSpline } from '../../src/picture/curves.ts';
import { route } from '../../src/route/router.ts';
import { checked } from '../elk/engines.ts';
import { paneOf } from '../fit/compare.ts';
import { chain, chainWithOutsideLabels, diagram } from '../support/diagrams.ts';
import { flawsOf, passes, placed, stepsOf } from '../support/flaws.ts';
import { seeds } from '../support/problems.ts';

const box = (x, y, width = 60, height = 30) => ({ x, y, width, height });
const anySide = (at) => ({ box: at, sides: { top: 0, right: 0, bottom: 0, left: 0 }, isPoint: false });
const sceneOf = (obstacles, lines = []) => ({
  obstacles,
  groups: [],
  lines,
  bounds: box(-100, -100, 1100, 800),
  isBounded: true,
  clearance: 10,
  gap: 10,
});
const between = (a, b, more = {}) => ({ source: anySide(a), target: anySide(b), labels: [], ...more });
const line = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [{ x, y: numbers[i + 1] }]));
const [a, b] = [box(0, 0), box(300, 0)];

describe('a route', () => {
  test('is straight where nothing is in its way', () => {
    expect(route(between(a, b), sceneOf([a, b])).line).toEqual(line(60, 15, 300, 15));
  });

  test('keeps its clearance from an obstacle', () => {
    const { line: found } = route(between(a, b), sceneOf([a, b, box(150, -30, 60, 90)]));
    expect(passes(found, box(141, -39, 78, 108))).toBe(false);
  });

  test('goes round a short line and does not cross it', () => {
    expect(passes(route(between(a, b), sceneOf([a, b], [line(180, 5, 180, 25)])).line, box(178, 4, 4, 22))).toBe(false);
  });

  test('does not run on another line', () => {
    const { line: found, isClear } = route(between(a, b), sceneOf([a, b], [line(300, 15, 60, 15)]));
    expect(isClear).toBe(true);
    expect(found.every(({ y }) => Math.abs(y - 15) > 4)).toBe(true);
  });

  test('leaves a port on its side', () => {
    const port = { box: box(0, 15, 0, 0), sides: { left: 0 }, isPoint: true };
    const [start, next] = route({ ...between(a, b), source: { ...port, isHead: true } }, sceneOf([a, b])).line;
    expect([start, next.y, next.x < -10]).toEqual([{ x: 0, y: 15 }, 15, true]);
  });

  test('keeps a label on the line off the markers at its ends', () => {
    const label = { width: 40, height: 12, at: 1, isInline: true };
    expect(route(between(a, b, { labels: [label] }), sceneOf([a, b])).labels[0].x + 40).toBeLessThan(300 - 15);
  });

  test('says so when it is walled in', () => {
    expect(route(between(a, b), sceneOf([a, b, box(150, -200, 20, 1100)])).isClear).toBe(false);
  });

  test('stays unless a new one is clearly better', () => {
    const kept = (present) => route(between(a, b, { present, isImproved: true }), sceneOf([a, b])).line === present;
    expect([kept(line(60, 18, 300, 18)), kept(line(60, 15, 180, 15, 180, 20, 300, 20))]).toEqual([true, false]);
  });

  test('is orthogonal and clear among random nodes, and so is its label', () => {
    for (const seed of seeds(60)) {
      const random = new Random(seed);
      const cells = [...random.permutation(24)].slice(0, 16);
      const nodes = cells.map((i) => box(150 * (i % 6) + random.below(20), 130 * Math.floor(i / 6) + random.below(30)));
      const label = { width: 24, height: 12, at: 0.5, isInline: seed % 2 === 0 };
      const found = route(between(nodes[0], nodes[1], { labels: [label] }), sceneOf(nodes));
      expect(found.isClear, `seed ${seed}`).toBe(true);
      expect(stepsOf(found.line).filter(([p, q]) => p.x !== q.x && p.y !== q.y)).toEqual([]);
      const [{ x, y }] = found.labels;
      expect(
        nodes.filter(
          (node) => passes(found.line, node) || passes(line(x, y, x + 24, y + 12, x, y + 12, x + 24, y), node),
        ),
      ).toEqual([]);
      expect(passes(found.line, found.labels[0])).toBe(label.isInline);
    }
  });
});

test('a spline has the ends of its line, and rounds its corners', () => {
  const curve = fromSpline(toSpline(line(0, 0, 100, 0, 100, 100)));
  expect([curve[0], curve.at(-1)]).toEqual(line(0, 0, 100, 100));
  const nearest = Math.min(...curve.map(({ x, y }) => Math.hypot(x - 100, y)));
  expect(nearest > 2 && nearest < 8).toBe(true);
});

describe('a wrap keeps clear', () => {
  const folded = async (graph) => {
    await checked(graph, paneOf(420, 420));
    const wraps = graph.compact.containers[0].reversedEdges;
    expect(wraps.length).toBeGreaterThan(0);
    expect(flawsOf(graph)).toEqual([]);
    return wraps.map((id) => placed(graph).edges.get(id));
  };

  test('of nodes of any size, as a spline', async () => {
    const graph = diagram(chain(24), { root: { 'elk.direction': 'DOWN', 'elk.edgeRouting': 'SPLINES' } });
    for (const [i, node] of graph.children.entries()) node.width = 30 + ((i * 47) % 90);
    await folded(graph);
  });

  test('of labels outside the nodes', async () => {
    await folded(chainWithOutsideLabels(20));
  });

  test('of the edges that mergeEdges would put on its line', async () => {
    const graph = diagram(`${chain(20)} n0>a n1>b`, { root: { 'elk.layered.mergeEdges': true } });
    await folded(graph);
  });

  test('and keeps the junction with the other edges of its port', async () => {
    const graph = diagram(`${chain(12)} ${Array.from({ length: 11 }, (_, i) => `n${i}>tap${i}`).join(' ')}`);
    for (const node of graph.children) {
      node.layoutOptions = { 'elk.portConstraints': 'FIXED_SIDE' };
      node.ports = ['WEST', 'EAST'].map((side) => ({ id: node.id + side, layoutOptions: { 'elk.port.side': side } }));
    }
    for (const edge of graph.edges)
      Object.assign(edge, { sources: [`${edge.sources}EAST`], targets: [`${edge.targets}WEST`] });
    await folded(graph);
    const marked = graph.edges.filter(({ junctionPoints }) => junctionPoints?.length > 0);
    expect(new Set(marked.map(({ sources }) => sources[0])).size).toBe(11);
  });

  test('and takes its label along', async () => {
    const graph = diagram(chain(14));
    for (const edge of graph.edges) edge.labels = [{ text: 'then', width: 30, height: 12 }];
    for (const {
      line: found,
      labels: [label],
    } of await folded(graph))
      expect(passes(found, box(label.x - 8, label.y - 8, 46, 28))).toBe(true);
  });
});
