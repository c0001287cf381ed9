import { describe, expect, it } from 'vitest';
import { ELK } from '../../src/hosts/elk.ts';
import { layoutFlow } from '../../src/react-flow.ts';
import { createElkFactory } from '../../src/sprotty.ts';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { sum } from '../bench/statistics.mjs';
import { chain, diagram, drawingOf, layersOf } from '../support/diagrams.ts';
import { calmOf, drawSeries, forPane, zoomOf } from '../support/edits.mjs';

const PANE = { width: 700, height: 500 };
const plain = new ELK();
const steps = (length, more = '', root = {}) => forPane(diagram(`${chain(length)} ${more}`, { root }), PANE);

it.each([
  ['a pipeline', diagram(`${chain(16)} n2>a>n4 n7>b>n9 n11>c`), 1],
  ['a branching graph', asDiagram(randomDag(18, 22, 3, 3)), 2],
])('keeps %s calm over 20 edits, at nearly the zoom of a fresh drawing', async (_, first, seed) => {
  const { steps, graph, drawing } = await drawSeries(createElkFactory()(), forPane(first, PANE), { seed });
  const total = (field) => sum(steps, (step) => step[field]);
  expect(total('kept') / total('nodes')).toBeGreaterThanOrEqual(0.9);
  expect(total('inOrder') / total('pairs')).toBeGreaterThanOrEqual(0.95);
  expect(zoomOf(drawing, PANE) / zoomOf(await plain.layout(graph), PANE)).toBeGreaterThanOrEqual(0.85);
});

describe('after a chain of 18 nodes', () => {
  async function start() {
    const factory = createElkFactory();
    const elk = factory();
    return { factory, elk, first: await elk.layout(steps(18)) };
  }
  // Long enough that a fresh layout folds it elsewhere.
  const longer = (root) => steps(22, '', root);

  it('leaves it in place as it grows, also in another engine of the factory', async () => {
    const { factory, first } = await start();
    expect(layersOf(await plain.layout(longer()))).not.toMatchObject(layersOf(first));
    expect(layersOf(await factory().layout(longer()))).toMatchObject(layersOf(first));
  });

  it('leaves it in place in a slightly wider pane, and folds it anew in a much narrower one', async () => {
    const { elk, first } = await start();
    expect(layersOf(await elk.layout(forPane(steps(18), { width: 820, height: 500 })))).toEqual(layersOf(first));
    const narrow = () => forPane(steps(18), { width: 240, height: 900 });
    expect(layersOf(await elk.layout(narrow()))).toEqual(layersOf(await plain.layout(narrow())));
  });

  it.each([
    ['when asked to', () => longer({ 'compact.stability': 0 })],
    ['for another direction', () => longer({ 'elk.direction': 'LEFT' })],
    ['for another objective', () => longer({ 'compact.objective': 'MAX_SCALE' })],
    ['under another root', () => ({ ...longer(), id: 'other' })],
  ])('lays out afresh %s', async (_, graph) => {
    const { elk } = await start();
    expect(drawingOf(await elk.layout(graph()))).toEqual(drawingOf(await plain.layout(graph())));
  });

  it('remembers it over another diagram, and over a call that fails', async () => {
    const { elk, first } = await start();
    await elk.layout(diagram('a>b>c'));
    await expect(elk.layout(longer(), { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    expect(layersOf(await elk.layout(longer()))).toMatchObject(layersOf(first));
  });

  it("writes to the caller's graph, and leaves its own fields and options as they were", async () => {
    const { elk } = await start();
    const graph = longer();
    const [node, options] = [graph.children[0], { ...graph.layoutOptions }];
    node.owner = graph;
    expect(await elk.layout(graph)).toBe(graph);
    expect([graph.children[0], node.owner, graph.layoutOptions]).toEqual([node, graph, options]);
    expect(node.x).toBeGreaterThan(0);
  });

  it('obeys a constraint that moves a node', async () => {
    const { elk } = await start();
    const graph = steps(18);
    graph.children[1].layoutOptions = { 'elk.layered.layering.layerChoiceConstraint': 3 };
    expect(layersOf(await elk.layout(graph)).n1).toBe(3);
  });
});

it('keeps a flow calm in layoutFlow, unless it is asked for a fresh one', async () => {
  const engine = new ELK();
  const lay = async (length, options) => {
    const { children, edges } = steps(length);
    const links = edges.map(({ id, sources: [source], targets: [target] }) => ({ id, source, target }));
    return (await layoutFlow(children, links, PANE, { engine, ...options })).graph;
  };
  const first = await lay(18);
  expect(calmOf(first, await lay(22)).kept).toBe(18);
  expect(calmOf(first, await lay(22, { fresh: true })).kept).toBeLessThan(18);
});
