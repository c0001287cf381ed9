import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Api from 'elkjs/lib/elk-api.js';

const require = createRequire(import.meta.url);
const HOOK = '  $transferShapeLayout(this$static, node, jsonObj);\n';

/**
 * Stock elkjs, changed to write the layer that it really gave each node to the field `trueLayer`. ELK knows that layer,
 * but does not export it. A node without a layer gets -1.
 */
export function createOracle() {
  const source = readFileSync(require.resolve('elkjs/lib/elk-worker.js'), 'utf8');
  if (source.split(HOOK).length !== 2) throw new Error('This version of elkjs exports its nodes in another way.');
  const write = `jsonObj.jsObject.trueLayer = $getProperty_0(node, ($clinit_LayeredOptions(), LAYERING_LAYER_ID_0)).value_0;`;
  const module = { exports: {} };
  const changed = source.replace(HOOK, () => HOOK + write);
  new Function('module', 'exports', changed)(module, module.exports);
  const elk = new Api({ workerFactory: () => new module.exports.Worker() });
  const own = { 'elk.layered.generatePositionAndLayerIds': 'true' };
  return { layout: (graph, args = {}) => elk.layout(graph, { layoutOptions: { ...args.layoutOptions, ...own } }) };
}
