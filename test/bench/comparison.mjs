import { isDeepStrictEqual } from 'node:util';
import { measureDrawing } from './drawing.mjs';
import { geometricMean, quantile, sum } from './statistics.mjs';

const OUTPUT_KEY = /^(x|y|width|height|sections|junctionPoints|container|compact|\$H|.*layering\.layerId)$/;

/** What no layout may change. The parser visits the inside of an object first, so emptied options are seen. */
const substanceOf = (graph) =>
  JSON.parse(JSON.stringify(graph), (key, value) =>
    OUTPUT_KEY.test(key) || (key === 'layoutOptions' && Object.keys(value).length === 0) ? undefined : value,
  );

/** A copy for a viewport of `aspect`, unless the graph names its own. */
export const forViewport = (graph, aspect) => ({
  ...structuredClone(graph),
  layoutOptions: { 'elk.aspectRatio': String(aspect), ...graph.layoutOptions },
});

/** Lays out a copy of a graph, and measures the call and the drawing. */
export async function trial(elk, graph, aspect, layoutOptions = {}) {
  const copy = forViewport(graph, aspect);
  const began = performance.now();
  const result = await elk.layout(copy, { layoutOptions });
  const time = performance.now() - began;
  return { time, substance: substanceOf(result), ...measureDrawing(result, aspect) };
}

/** What is wrong with a drawing, beyond what is wrong with stock elkjs's. */
export function faultsOf({ own, stock }) {
  if (own.error) return [own.error];
  const faults = Object.keys(own.flaws).filter((flaw) => own.flaws[flaw] > stock.flaws[flaw]);
  if (!isDeepStrictEqual(own.substance, stock.substance)) faults.push('content lost or left behind');
  return faults;
}

/** One table row for pairs of trials, `own` and `stock`, on the same graphs. */
export function summarise(all) {
  const pairs = all.filter(({ own, stock }) => !own.error && Number.isFinite(stock.scale));
  const ratios = (key, added = 0) =>
    pairs.map(({ own, stock }) => (own[key] + added) / (stock[key] + added)).filter((it) => it > 0 && it < Infinity);
  const percentOf = (part, whole) => (100 * sum(pairs, ({ own }) => own[part])) / sum(pairs, ({ own }) => own[whole]);
  return {
    Graphs: all.length,
    Scale: geometricMean(ratios('scale')).toFixed(2),
    Smaller: ratios('scale').filter((ratio) => ratio < 0.99).length,
    'Backward, %': percentOf('backward', 'edges').toFixed(1),
    Crossings: geometricMean(ratios('crossings', 1)).toFixed(2),
    'Edge length': geometricMean(ratios('ink')).toFixed(2),
    'Time, median': quantile(ratios('time'), 0.5).toFixed(1),
    'Time, P95': quantile(ratios('time'), 0.95).toFixed(1),
    'Layered, %': percentOf('layered', 'nodes').toFixed(1),
    Faults: all.filter((pair) => faultsOf(pair).length > 0).length,
  };
}
