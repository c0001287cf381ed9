import { isDeepStrictEqual } from 'node:util';
import { measureDrawing } from './drawing.mjs';
import { geometricMean, quantile, sum } from './statistics.mjs';

const OUTPUT_KEY = /^(x|y|width|height|sections|junctionPoints|container|compact|\$H|.*layering\.layerId)$/;

/** What no layout may change. The parser visits the inside of an object first, so emptied options are seen. */
const substanceOf = (graph) =>
  JSON.parse(JSON.stringify(graph), (key, value) =>
    OUTPUT_KEY.test(key) || (key === 'layoutOptions' && Object.keys(value).length === 0) ? undefined : value,
  );

const placesOf = ({ x = 0, y = 0, children = [] }) => [x, y, children.map(placesOf)];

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
  const { width, height, compact } = result;
  const facts = { time, width, height, reports: compact?.containers ?? [], places: JSON.stringify(placesOf(result)) };
  return { ...facts, substance: substanceOf(result), ...measureDrawing(result, aspect) };
}

/** What is wrong with a drawing, beyond what is wrong with stock elkjs's. */
export function faultsOf({ own, stock }) {
  if (own.error) return [own.error];
  const faults = Object.keys(own.flaws).filter((flaw) => own.flaws[flaw] > stock.flaws[flaw]);
  if (!isDeepStrictEqual(own.substance, stock.substance)) faults.push('content lost or left behind');
  return faults;
}

/** Below this zoom, text is too small to read. */
const TOO_SMALL = 0.6;

/** One table row for pairs of trials, `own` and `stock`, on the same graphs. A side of `pane` may be `Infinity`. */
export function summarise(all, pane) {
  const zoomOf = ({ width, height }) => Math.min(1, pane.width / width, pane.height / height);
  const pairs = all
    .filter(({ own, stock }) => !own.error && Number.isFinite(stock.scale))
    .map(({ own, stock }) => ({
      own,
      stock,
      gain: zoomOf(own) / zoomOf(stock),
      isChanged: own.places !== stock.places,
    }));
  const small = pairs.filter(({ stock }) => zoomOf(stock) < TOO_SMALL);
  const readable = pairs.filter((pair) => !small.includes(pair));
  const changed = (list) => list.filter(({ isChanged }) => isChanged);
  const meanOf = (list, ratio) => (list.length > 0 ? geometricMean(list.map(ratio)).toFixed(2) : '');
  const backward = (who) =>
    (100 * sum(changed(pairs), (pair) => pair[who].backward)) / (sum(changed(pairs), ({ own }) => own.edges) || 1);
  const times = pairs.map(({ own, stock }) => own.time / stock.time);
  const percent = (holds) =>
    Math.round((100 * pairs.filter(({ own }) => own.reports.every(holds)).length) / pairs.length);
  return {
    'Too small: changed': `${changed(small).length} of ${small.length}`,
    'Their zoom': meanOf(changed(small), ({ gain }) => gain),
    'Made readable': small.filter(({ own }) => zoomOf(own) >= TOO_SMALL).length,
    'Drawn within 5 %': changed(small).filter(({ own }) => own.reports.every(({ drawnGap }) => drawnGap <= 0.05))
      .length,
    'Readable: changed': `${changed(readable).length} of ${readable.length}`,
    Crossings: meanOf(changed(pairs), ({ own, stock }) => (own.crossings + 1) / (stock.crossings + 1)),
    'Backward, % (stock)': `${backward('own').toFixed(1)} (${backward('stock').toFixed(1)})`,
    'Time: median, P95': [0.5, 0.95].map((share) => quantile(times, share).toFixed(1)).join(', '),
    'Optimal, %': percent(({ status }) => status === 'optimal'),
    'Solved, %': percent(({ status, solveGap }) => status === 'optimal' || solveGap <= 0.02),
    Smaller: pairs.filter(({ gain }) => gain < 0.99).length,
    Faults: all.filter((pair) => faultsOf(pair).length > 0).length,
  };
}
