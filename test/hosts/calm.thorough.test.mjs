// What an engine remembers, and when it lays out afresh.
import 'reflect-metadata';
import { expect, it } from 'vitest';
import { CompactLayoutModule } from '../../src/glsp.ts';
import { ELK } from '../../src/hosts/elk.ts';
import { layoutFlow } from '../../src/react-flow.ts';
import { createElkFactory } from '../../src/sprotty.ts';
import { chain, diagram, drawingOf, layersOf } from '../support/diagrams.ts';
import { forPane } from '../support/edits.mjs';

const PANE = { width: 1400, height: 500 };
const PIN = 'elk.layered.layering.layerChoiceConstraint';
const plain = new ELK();

/** A chain that is pinned into two rows of five. It would fit in one, so only a memory keeps it so without the pins. */
const pinned = () => {
  const pins = Array.from({ length: 10 }, (_, i) => [`n${i}`, { [PIN]: i % 5 }]);
  return forPane(diagram(chain(10), Object.fromEntries(pins)), PANE);
};
const edited = (root = {}) => forPane(diagram(chain(11), { root }), PANE);
const TWO_ROWS = { n0: 0, n4: 4, n5: 0, n9: 4 };
const ONE_ROW = { n0: 0, n4: 4, n5: 5, n9: 9 };

async function started(elk = createElkFactory()()) {
  await elk.layout(pinned());
  return elk;
}

it('shares a memory among the engines of one factory', async () => {
  const factory = createElkFactory();
  await started(factory());
  expect(layersOf(await factory().layout(edited()))).toMatchObject(TWO_ROWS);
  expect(layersOf(await createElkFactory()().layout(edited()))).toMatchObject(ONE_ROW);
});

it('keeps a memory for each GLSP session', async () => {
  const module = new CompactLayoutModule();
  const session = await started(module.createElk());
  expect(layersOf(await session.layout(edited()))).toMatchObject(TWO_ROWS);
  expect(layersOf(await module.createElk().layout(edited()))).toMatchObject(ONE_ROW);
});

it('keeps a flow calm in layoutFlow, unless it is asked for a fresh one', async () => {
  const engine = new ELK();
  const lay = async ({ children, edges }, options) => {
    const nodes = children.map(({ layoutOptions, ...node }) => ({ ...node, elk: { layoutOptions } }));
    const links = edges.map(({ id, sources: [source], targets: [target] }) => ({ id, source, target }));
    return layersOf((await layoutFlow(nodes, links, PANE, { engine, ...options })).graph);
  };
  await lay(pinned());
  expect(await lay(edited())).toMatchObject(TWO_ROWS);
  expect(await lay(edited(), { fresh: true })).toMatchObject(ONE_ROW);
});

it('stays in place in a somewhat narrower pane, and folds anew in a much narrower one', async () => {
  const elk = await started();
  expect(layersOf(await elk.layout(forPane(edited(), { width: 700, height: 500 })))).toMatchObject(TWO_ROWS);
  const narrow = () => forPane(edited(), { width: 240, height: 900 });
  const depthOf = (drawing) => Math.max(...Object.values(layersOf(drawing)));
  expect(depthOf(await elk.layout(narrow()))).toBe(depthOf(await plain.layout(narrow())));
});

it.each([
  ['when asked to', () => edited({ 'compact.stability': 0 })],
  ['for another direction', () => edited({ 'elk.direction': 'LEFT' })],
  ['for another objective', () => edited({ 'compact.objective': 'MIN_LENGTH' })],
  ['for a proof', () => edited({ 'compact.effort': 'EXACT' })],
  ['for another freedom of direction', () => edited({ 'compact.direction': 'FREE' })],
  ['for another kind of fold', () => edited({ 'compact.fold': 'SNAKE' })],
  ['for another readable zoom', () => edited({ 'compact.minZoom': 0.9 })],
  ['under another root', () => ({ ...edited(), id: 'other' })],
  ['for the same ids with other edges', () => forPane(diagram('n0>n2>n4>n6>n8>n1>n3>n5>n7>n9'), PANE)],
])('lays out afresh %s', async (_, graph) => {
  const elk = await started();
  expect(drawingOf(await elk.layout(graph()))).toEqual(drawingOf(await plain.layout(graph())));
});

it('remembers over another diagram, and over a call that fails', async () => {
  const elk = await started();
  await elk.layout(diagram('a>b>c'));
  await expect(elk.layout(edited(), { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
  expect(layersOf(await elk.layout(edited()))).toMatchObject(TWO_ROWS);
});

it('draws the same graph, and its own result, just as before', async () => {
  const elk = await started();
  const result = await elk.layout(edited());
  const before = drawingOf(result);
  expect(drawingOf(await elk.layout(result))).toEqual(before);
  expect(drawingOf(await elk.layout(edited()))).toEqual(before);
});

it("writes to the caller's graph, and leaves its own fields and options as they were", async () => {
  const [elk, graph] = [await started(), edited()];
  const [node, options] = [graph.children[5], { ...graph.layoutOptions }];
  node.owner = graph;
  expect(await elk.layout(graph)).toBe(graph);
  expect(graph.children[5]).toBe(node);
  expect(node.owner).toBe(graph);
  expect(graph.layoutOptions).toEqual(options);
  expect(node.x).toBeLessThan(graph.children[4].x);
});

it('obeys a constraint that moves a node', async () => {
  const [elk, graph] = [await started(), edited()];
  graph.children[1].layoutOptions = { [PIN]: 3 };
  expect(layersOf(await elk.layout(graph)).n1).toBe(3);
});
