import StockElk from 'elkjs/lib/elk-api.js';
import stockWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import ELK from 'elkjs-compact/worker';
import JSON5 from 'json5';
import { renderSvg, sceneOf } from '../../dist/svg.js';
import { optionsOf, prepare } from './prepare.js';

const [stock, ours] = [new StockElk({ workerUrl: stockWorkerUrl }), new ELK()];

function parse(text) {
  try {
    return JSON5.parse(text);
  } catch (error) {
    throw new Error(`This is not valid JSON: ${error.message.replace('JSON5: ', '')}.`);
  }
}

/** The picture of a laid-out graph, and a warning if it lacks edges. */
function pictureOf(graph, name) {
  const scene = sceneOf(graph);
  const missing = scene.edges.filter(({ routes }) => routes.length === 0).map(({ id }) => JSON.stringify(id));
  const warnings =
    missing.length > 0 ? [`${name} gave these edges no route, so they are not drawn: ${missing.join(', ')}.`] : [];
  return { name, svg: renderSvg(scene), warnings };
}

/** The drawing of stock elkjs, and ours. */
export async function drawBoth(text, { width, height }, signal) {
  const graph = parse(text);
  const notes = prepare(graph);
  // The chosen pane wins over the graph's own, and a named layering strategy would leave the graph to ELK.
  const pane = { 'compact.viewportWidth': width, 'compact.viewportHeight': height };
  const own = Object.entries(optionsOf(graph)).filter(([key]) => !/viewport/.test(key));
  const forPane = { ...graph, layoutOptions: { ...Object.fromEntries(own), ...pane } };
  // Ours goes first, since its errors name the mistake.
  const after = await ours.layout(forPane, { layoutOptions: { 'compact.takeOver': true }, signal });
  // The report of an earlier layout would mark the wrong edges as backward.
  const before = await stock.layout({ ...graph, compact: undefined });
  const pictures = [pictureOf(before, 'Stock elkjs'), pictureOf(after, 'elkjs-compact')];
  pictures[0].warnings.unshift(...notes);
  pictures[1].warnings.push(...after.compact.warnings);
  return pictures;
}
