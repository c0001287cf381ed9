import StockElk from 'elkjs/lib/elk-api.js';
import stockWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import ELK from 'elkjs-compact/worker';
import JSON5 from 'json5';
import { renderSvg, sceneOf } from '../../dist/svg.js';

const [stock, ours] = [new StockElk({ workerUrl: stockWorkerUrl }), new ELK()];

function parse(text) {
  try {
    return JSON5.parse(text);
  } catch (error) {
    throw new Error(`This is not valid JSON: ${error.message.replace('JSON5: ', '')}.`);
  }
}

/** ELK takes a missing size as 0, so a leaf without one gets a box for its text. */
function addSizes(parent) {
  for (const node of Array.isArray(parent?.children) ? parent.children : []) {
    if (node?.children?.length) addSizes(node);
    else if (node && typeof node === 'object') {
      node.width ??= 20 + 8 * String(node.labels?.[0]?.text ?? node.id).length;
      node.height ??= 36;
    }
  }
}

/** The drawing of stock elkjs, and ours. */
export async function drawBoth(text, { width, height }, signal) {
  const graph = parse(text);
  addSizes(graph);
  // The chosen pane wins over the graph's own, and a named layering strategy would leave the graph to ELK.
  const pane = { 'compact.viewportWidth': width, 'compact.viewportHeight': height };
  const own = Object.entries(graph.layoutOptions ?? graph.properties ?? {}).filter(([key]) => !/viewport/.test(key));
  const forPane = { ...graph, layoutOptions: { ...Object.fromEntries(own), ...pane } };
  // Ours goes first, since its errors name the mistake.
  const after = await ours.layout(forPane, { layoutOptions: { 'compact.takeOver': true }, signal });
  const before = await stock.layout(graph);
  return [
    { name: 'Stock elkjs', svg: renderSvg(sceneOf(before)), warnings: [] },
    { svg: renderSvg(sceneOf(after)), warnings: after.compact.warnings },
  ];
}
