import { afterEach, expect, test, vi } from 'vitest';
import { withCompactLayering } from '../../src/index.ts';
import { stock } from '../elk/engines.ts';
import { seeds } from '../support/problems.ts';
import { randomPage } from '../support/random-page.ts';

const LIMIT = 1000;

afterEach(() => vi.restoreAllMocks());

/** The drawings that ELK begins past the limit. Only drawings take time, and one of them takes all of it. */
async function lateDrawings(graph, leapAfter) {
  let [drawings, now] = [0, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const counting = withCompactLayering({
    async layout(...args) {
      const drawing = await stock.layout(...args);
      now += ++drawings === leapAfter ? LIMIT : 10;
      return drawing;
    },
  });
  await counting.layout(graph, { layoutOptions: { 'compact.timeLimit': LIMIT } });
  return drawings - leapAfter;
}

/** Constraints that ELK's own drawing is unlikely to meet. */
function constrained(graph) {
  const leaves = graph.children.filter(({ children }) => !children);
  for (const node of [leaves[0], leaves.at(-1)])
    if (node) node.layoutOptions = { ...node.layoutOptions, 'compact.sameLayer': 'ends' };
  return graph;
}

test('wherever the time limit falls, at most one drawing by ELK follows it', async () => {
  const counts = [];
  for (const seed of seeds(24)) {
    const graph = seed % 2 ? randomPage(seed) : constrained(randomPage(seed));
    const late = await lateDrawings(graph, 1 + (seed % 3));
    expect.soft(late, `seed ${seed}`).toBeLessThanOrEqual(1);
    counts.push(late);
  }
  expect(counts).toEqual(expect.arrayContaining([0, 1]));
});
