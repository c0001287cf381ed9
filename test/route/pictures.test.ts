import { expect, test } from 'vitest';
import { countCrossings } from '../../src/picture/crossings.ts';
import { joinForks } from '../../src/route/forks.ts';
import { mend } from '../../src/route/mend.ts';
import { bundlesOf, routeBundle } from '../../src/route/trunks.ts';
import { untangle } from '../../src/route/untangle.ts';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { stock } from '../elk/engines.ts';
import { diagram } from '../support/diagrams.ts';
import { flawsOf } from '../support/flaws.ts';
import { drawing, pictureOf } from '../support/pictures.ts';
import { seeds } from '../support/problems.ts';

test('untangling adds no crossing and no flaw, and removes some crossings', async () => {
  let removed = 0;
  for (const seed of seeds(36)) {
    const { picture, edges, written } = pictureOf(
      await stock.layout(asDiagram(randomDag(12, 20 + (seed % 12), seed, 8))),
    );
    const before = countCrossings(picture.lines.values());
    untangle(picture, edges, () => false);
    const after = countCrossings(picture.lines.values());
    expect(flawsOf(written()), `seed ${seed}`).toEqual([]);
    expect(after, `seed ${seed}`).toBeLessThanOrEqual(before);
    removed += before - after;
  }
  expect(removed).toBeGreaterThan(0);
});

test('a junction goes when the edge that made it is led elsewhere', async () => {
  const drawn = await stock.layout(diagram('a>b a>c', { root: { 'elk.layered.mergeEdges': true } }));
  expect(drawn.edges.flatMap(({ junctionPoints = [] }) => junctionPoints)).not.toEqual([]);
  const { picture, edges, written } = pictureOf(drawn);
  mend(picture, edges);
  expect(written().edges.flatMap(({ junctionPoints = [] }) => junctionPoints)).toEqual([]);
});

test('no edge is on two trunks, which would join their hubs', () => {
  const { picture, edges } = pictureOf(
    diagram([...'abc'].flatMap((u) => [...'xyz'].map((v) => `${u}>${v}`)).join(' ')),
  );
  const bundled = bundlesOf(picture, edges).flatMap((bundle) => bundle.edges);
  expect([bundled.length, new Set(bundled).size]).toEqual([9, 9]);
});

test('edges share a trunk only where it is long enough to branch clear of both its ends', () => {
  const routed = (gap) => {
    const boxes = { hub: [50, 50], near: [110 + gap, 50], far: [110 + gap, 200] };
    const { picture, edges } = pictureOf(drawing(boxes, { 'hub>near': [], 'hub>far': [] }));
    return routeBundle(picture, { hub: 'source', edges });
  };
  const [near, far] = routed(100).values();
  expect(far[0]).toEqual(near[0]);
  expect(routed(30)).toBeUndefined();
});

test.each([
  ['no marker', { source: 0, target: 10 }, 1],
  ['a marker', { source: 13, target: 10 }, 2],
])('the branches of a fork with %s at their start: %j, %i stems', (_, marker, stems) => {
  const routes = { 'a>b': [60, 105, 90, 105, 90, 15, 150, 15], 'a>c': [60, 125, 90, 125, 90, 215, 150, 215] };
  const markers = new Map(Object.keys(routes).map((id) => [id, marker]));
  const { picture, edges } = pictureOf(drawing({ a: [0, 100], b: [150, 0], c: [150, 200] }, routes), {
    combs: true,
    markers,
  });
  joinForks(picture, edges);
  expect(new Set(edges.map((edge) => picture.lineOf(edge)[0].y)).size).toBe(stems);
});
