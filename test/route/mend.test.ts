import { expect, test } from 'vitest';
import { readDiagram } from '../../src/elk/read/diagram.ts';
import { Board } from '../../src/route/board.ts';
import { countCrossings } from '../../src/route/crossings.ts';
import { Mender } from '../../src/route/mend.ts';
import { Picture } from '../../src/route/picture.ts';
import { bundlesOf, routeBundle } from '../../src/route/trunks.ts';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { stock } from '../elk/engines.ts';
import { diagram } from '../support/diagrams.ts';
import { flawsOf, placed } from '../support/flaws.ts';
import { seeds } from '../support/problems.ts';

/** A mender for a drawn graph, and the copy that it works on. */
function mending(drawn) {
  const read = readDiagram(drawn, {});
  for (const [i, edge] of read.json.edges.entries())
    Object.assign(edge, { container: drawn.id, junctionPoints: drawn.edges[i].junctionPoints });
  const habits = { direction: 'RIGHT', clearance: 10, gap: 10 };
  return {
    graph: read.json,
    edges: read.edges,
    mender: new Mender(new Picture(read, (json) => json), () => habits, false),
  };
}

const crossingsIn = (graph) => countCrossings([...placed(graph).edges.values()].map(({ points }) => points));

test('the last touches add no crossing, no flaw and no size, and remove some crossings', async () => {
  let removed = 0;
  for (const seed of seeds(36)) {
    const drawn = await stock.layout(asDiagram(randomDag(12, 20 + (seed % 12), seed, 8)));
    const { graph, mender } = mending(drawn);
    mender.tidy(new Set());
    expect(flawsOf(graph), `seed ${seed}`).toEqual([]);
    expect(crossingsIn(graph), `seed ${seed}`).toBeLessThanOrEqual(crossingsIn(drawn));
    expect(graph.width <= drawn.width + 1e-6 && graph.height <= drawn.height + 1e-6, `seed ${seed}`).toBe(true);
    removed += crossingsIn(drawn) - crossingsIn(graph);
  }
  expect(removed).toBeGreaterThan(0);
});

test('a junction goes when the edge that made it is led elsewhere', async () => {
  const drawn = await stock.layout(diagram('a>b a>c', { root: { 'elk.layered.mergeEdges': true } }));
  expect(drawn.edges.flatMap(({ junctionPoints = [] }) => junctionPoints)).not.toEqual([]);
  const { graph, edges, mender } = mending(drawn);
  mender.mend(edges, () => false);
  expect(graph.edges.flatMap(({ junctionPoints = [] }) => junctionPoints)).toEqual([]);
});

test('no edge is on two trunks, which would join their hubs', () => {
  const { edges } = readDiagram(diagram([...'abc'].flatMap((u) => [...'xyz'].map((v) => `${u}>${v}`)).join(' ')), {});
  const bundled = bundlesOf(edges).flatMap((bundle) => bundle.edges);
  expect([bundled.length, new Set(bundled).size]).toEqual([9, 9]);
});

test('edges share a trunk only where it is long enough to branch clear of both its ends', () => {
  const routed = (gap) => {
    const graph = diagram('hub>near hub>far');
    const places = [
      [50, 50],
      [110 + gap, 50],
      [110 + gap, 200],
    ];
    for (const [i, [x, y]] of places.entries()) Object.assign(graph.children[i], { x, y, width: 60, height: 30 });
    const read = readDiagram({ ...graph, width: 500, height: 400 }, {});
    const habits = { direction: 'RIGHT', clearance: 10, gap: 10 };
    return routeBundle(new Board(new Picture(read, (json) => json), () => habits, false), {
      hub: 'source',
      edges: read.edges,
    });
  };
  const [near, far] = routed(100).values();
  expect(far[0]).toEqual(near[0]);
  expect(routed(30)).toBeUndefined();
});
