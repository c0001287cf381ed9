import { expect, it } from 'vitest';
import { readContainers } from '../../src/elk/read/containers.ts';
import { readDiagram } from '../../src/elk/read/diagram.ts';
import { startingPlaces } from '../../src/hosts/calm/places.ts';
import { ELK } from '../../src/hosts/elk.ts';
import { createElkFactory } from '../../src/sprotty.ts';
import { measureDrawing } from '../bench/drawing.mjs';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { sum } from '../bench/statistics.mjs';
import { chain, diagram, LAYER_ID, layersOf } from '../support/diagrams.ts';
import { calmOf, drawSeries, forPane, zoomOf } from '../support/edits.mjs';
import { IS_THOROUGH, sample } from '../support/thorough.ts';

const PANE = { width: 800, height: 500 };
const QUICK = { defaultLayoutOptions: { 'compact.effort': IS_THOROUGH ? 'BALANCED' : 'FAST' } };

const TIED = { 'compact.sameLayer': 'tied' };

const crossingsOf = (drawing) => measureDrawing(drawing, PANE.width / PANE.height).crossings;

const SERIES = [
  ['a pipeline', diagram(`${chain(14)} n2>a>n4 n7>b>n9 n11>c`), 1],
  ['a branching graph', asDiagram(randomDag(18, 22, 3, 3)), 2],
];

it.each(sample(SERIES, 2))(
  'keeps %s calm over a series of edits, with nearly the zoom and the crossings of a fresh drawing',
  async (_, first, seed) => {
    const { steps, graph, drawing } = await drawSeries(createElkFactory(QUICK)(), forPane(first, PANE), {
      seed,
      steps: IS_THOROUGH ? 30 : 20,
    });
    const total = (field) => sum(steps, (step) => step[field]);
    expect(total('kept') / total('nodes')).toBeGreaterThanOrEqual(0.9);
    expect(total('inOrder') / total('pairs')).toBeGreaterThanOrEqual(0.9);
    const fresh = await new ELK(QUICK).layout(graph);
    expect(zoomOf(drawing, PANE) / zoomOf(fresh, PANE)).toBeGreaterThanOrEqual(0.85);
    expect(crossingsOf(drawing)).toBeLessThanOrEqual(1.25 * crossingsOf(fresh) + 1);
  },
);

// Before each edit, the rows are a b c and d e f.
it.each([
  ['a leaf after its parent', 'a>b>c>d>e>f c>x', { x: 3 }],
  ['a path after its start', 'a>b>c>d>e>f d>x>y', { x: 1, y: 2 }],
  ['a source before its target', 'a>b>c>d>e>f x>f', { x: 1 }],
  ['an inserted node by pushing its row', 'a>x>b>c>d>e>f', { x: 1, b: 2, c: 3 }],
  ['a new start by pushing the first row', 'x>a>b>c>d>e>f', { x: 0, a: 1, b: 2, c: 3 }],
  ['an edge within a layer by pushing its head', 'a>b>c>d>e>f b>e', { e: 2, f: 3 }],
  ['an edge within a layer by pulling its tail, if that moves fewer', 'a>d b>e>f c', { b: 0, d: 1 }],
  ['a cycle within a layer', 'a>b>c>d>e>f c>f>c', { f: 3 }],
  ['an edge between nodes that are tied by moving nothing', 'a>b>c>d>e>f b>e', {}, { b: TIED, e: TIED }],
  ["a node at the host's layerId", 'a>b>c>d>e>f', { f: 5 }, { f: { [LAYER_ID]: '5' } }],
])('makes room for %s', (_, text, moved, on) => {
  const before = { a: 0, b: 1, c: 2, d: 0, e: 1, f: 2 };
  const last = new Map(Object.entries(before).map(([id, layer]) => [id, { parent: 'root', layer }]));
  const places = startingPlaces(readContainers(readDiagram(diagram(text, on), {}), new Set()), last);
  expect(Object.fromEntries([...places].map(([id, { layer }]) => [id, layer]))).toEqual({ ...before, ...moved });
});

it('turns no edge for a node that is inserted into a row, or added and then connected', async () => {
  const elk = createElkFactory(QUICK)();
  const lay = (text) => elk.layout(forPane(diagram(text), PANE));
  const turned = ({ compact }) => compact.containers[0].reversedEdges;
  const first = await lay(chain(16));
  expect(turned(first)).not.toEqual([]);
  const inserted = chain(16).replace('>', '>x>');
  expect(turned(await lay(inserted))).toEqual(turned(first));
  await lay(`${inserted} y`);
  const { y, n3 } = layersOf(await lay(`${inserted} n3>y`));
  expect(y).toBe(n3 + 1);
});

it('gives up the order, and no layer, once new edges have tangled it', async () => {
  const elk = createElkFactory(QUICK)();
  const rows = 'a>p>u b>q>v c>r>w d>s>x';
  const first = await elk.layout(diagram(rows));
  const edited = await elk.layout(diagram(`${rows} a>s p>x`));
  expect(layersOf(edited)).toEqual(layersOf(first));
  expect(crossingsOf(edited)).toBe(0);
});

const fan = Array.from({ length: 24 }, (_, i) => `hub>leaf${i}`).join(' ');

it.each([
  ['a stacked fan', `start>hub ${fan}`, 'hub>new', { root: { 'elk.direction': 'DOWN' } }, { width: 800 }],
  ['a snake', chain(30), 'n29>new', { root: { 'compact.fold': 'SNAKE' } }, PANE],
  ['a flow that was turned', chain(14), 'n13>new', { root: { 'compact.direction': 'FREE' } }, { width: 200 }],
  ['linked nodes in one layer', 'a>b>c>d>e', 'e>new', { b: TIED, c: TIED }, PANE],
])('keeps %s as it is when a leaf is added', async (_, text, more, on, pane) => {
  const elk = createElkFactory(QUICK)();
  const first = await elk.layout(forPane(diagram(text, on), pane));
  const edited = await elk.layout(forPane(diagram(`${text} ${more}`, on), pane));
  const { nodes, kept } = calmOf(first, edited);
  expect(zoomOf(first, { height: Infinity, ...pane })).toBeGreaterThan(0.6);
  expect(kept).toBe(nodes);
  expect(edited.compact.containers[0].direction).toBe(first.compact.containers[0].direction);
  expect(edited.width / first.width).toBeCloseTo(1, 0);
});

it('brings the earlier picture back when edits are undone', async () => {
  const elk = createElkFactory(QUICK)();
  const texts = [chain(20), `${chain(20)} n3>x>y>n4`, `${chain(20)} n3>x>y>n4 n9>z>w`];
  const placesFor = async (text) => (await elk.layout(forPane(diagram(text), PANE))).children.map(({ x, y }) => [x, y]);
  const pictures = [];
  for (const text of texts) pictures.push(await placesFor(text));
  expect(await placesFor(texts[1])).toEqual(pictures[1]);
  expect(await placesFor(texts[0])).toEqual(pictures[0]);
});

it('leaves the other components where they are when one grows', async () => {
  const elk = createElkFactory(QUICK)();
  const draw = (length) => elk.layout(forPane(diagram(`${chain(22)} ${chain(3, 'p')} ${chain(length, 'q')}`), PANE));
  const offsetIn = ({ children }) => {
    const [a, b] = ['n0', 'p0'].map((id) => children.find((node) => node.id === id));
    return [b.x - a.x, b.y - a.y];
  };
  const [before, after] = [offsetIn(await draw(2)), offsetIn(await draw(5))];
  expect(Math.hypot(after[0] - before[0], after[1] - before[1])).toBeLessThan(100);
});
