import StockElk from 'elkjs/lib/elk.bundled.js';
import { expect, test } from 'vitest';
import ELK from '../../src/index.ts';
import { contentOf, nodesOf } from '../support/diagrams.ts';
import { faultsOf } from '../support/faults.ts';
import { seeds } from '../support/problems.ts';
import { randomDiagram } from '../support/random-diagram.ts';

const [stock, elk] = [new StockElk(), new ELK()];
const routed = (graph) =>
  nodesOf(graph).flatMap(({ edges = [] }) => edges.filter(({ sections }) => sections?.length).map(({ id }) => id));

test('whatever stock elkjs lays out comes back whole, in the reported layers, with every constraint held', async () => {
  let compared = 0;
  for (const seed of seeds(120)) {
    const baseline = await stock.layout(randomDiagram(seed)).catch(() => undefined);
    if (!baseline) continue;
    compared++;
    const result = await elk.layout(randomDiagram(seed));
    expect(faultsOf(result), `seed ${seed}`).toEqual([]);
    expect(contentOf(result), `seed ${seed}`).toEqual(contentOf(randomDiagram(seed)));
    expect(routed(result), `seed ${seed}`).toEqual(expect.arrayContaining(routed(baseline)));
  }
  expect(compared).toBeGreaterThan(seeds(120).length / 2);
});
