import { describe, expect, it } from 'vitest';
import { faultsOf, trial } from './comparison.mjs';
import { measureDrawing } from './drawing.mjs';
import { randomGraph } from './graphs.mjs';
import { swapDirection } from './swap.mjs';

const node = (id, x, y, layer) => ({
  id,
  x,
  y,
  width: 10,
  height: 10,
  layoutOptions: { 'elk.layered.layering.layerId': layer },
});
const edge = (from, to, [x1, y1, x2, y2]) => ({
  id: from + to,
  sources: [from],
  targets: [to],
  sections: [{ startPoint: { x: x1, y: y1 }, endPoint: { x: x2, y: y2 } }],
});

/** Two layers of two nodes. Two edges of length 50 cross, and one of them runs backward. */
const drawing = () => ({
  id: 'root',
  width: 50,
  height: 50,
  children: [node('a', 0, 0, 0), node('b', 0, 40, 0), node('c', 40, 0, 1), node('d', 40, 40, 1)],
  edges: [edge('a', 'd', [10, 5, 40, 45]), edge('c', 'b', [40, 5, 10, 45])],
});

/** A layout that changes the finished drawing in one way. */
const spoiling = (spoil) => ({
  layout(graph) {
    spoil(graph);
    return graph;
  },
});

describe('the measures of the benchmarks', () => {
  it('read a drawing', () => {
    expect(measureDrawing(drawing(), 2)).toMatchObject({
      scale: 1 / 50,
      backward: 1,
      crossings: 1,
      ink: 100,
      layered: 4,
    });
  });

  it('follow the direction of a parent that is laid out by itself', () => {
    const layoutOptions = { 'elk.direction': 'DOWN', 'elk.hierarchyHandling': 'SEPARATE_CHILDREN' };
    const children = [node('a', 0, 0, 0), node('b', 0, 40, 1)];
    const parent = { ...drawing(), x: 0, y: 0, layoutOptions, children, edges: [edge('a', 'b', [5, 10, 5, 40])] };
    const graph = { id: 'top', layoutOptions: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' }, children: [parent] };
    expect(measureDrawing(graph, 2).flaws['nodes outside their layer']).toBe(0);
  });

  it.each([
    ['overlapping nodes', ({ children }) => Object.assign(children[1], { y: 5 })],
    ['nodes outside their layer', ({ children }) => Object.assign(children[3], { x: 5, y: 20 })],
    ['nodes without a place', ({ children }) => Object.assign(children[0], { y: Number.NaN })],
    ['edges without a route', ({ edges }) => edges[0].sections.pop()],
    ['content lost or left behind', ({ layoutOptions }) => Object.assign(layoutOptions, { pin: 1 })],
  ])('find %s', async (fault, spoil) => {
    const [stock, own] = await Promise.all([() => {}, spoil].map((change) => trial(spoiling(change), drawing(), 2)));
    expect(faultsOf({ own, stock })).toEqual([fault]);
  });
});

it.each([10, 24, 60])("generates a graph of %i vertices like those of the paper's RANDOM", (size) => {
  const { vertices, arcs } = randomGraph(size);
  expect([vertices, arcs.length]).toEqual([size, 1.5 * size]);
  expect(arcs.every(([tail, head]) => tail < head)).toBe(true);
});

it.each([
  ['graph TD;\na-->b', 'graph LR;\na-->b'],
  ['flowchart\na-->b', 'flowchart LR\na-->b'],
  ['flowchart LR\nsubgraph s\ndirection LR\nend', 'flowchart TB\nsubgraph s\ndirection LR\nend'],
  ['classDiagram\ndirection LR', 'classDiagram\ndirection TB'],
  ['stateDiagram-v2\nstate s {\ndirection LR\n}', 'stateDiagram-v2\ndirection LR\nstate s {\ndirection LR\n}'],
])('swaps the direction of %j', (text, swapped) => expect(swapDirection(text)).toBe(swapped));
