import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as imported from 'elkjs-compact/react-flow';

const nodes = ['a', 'b'].map((id) => ({ id, width: 100, height: 40 }));
for (const { layoutFlow } of [imported, createRequire(import.meta.url)('elkjs-compact/react-flow')]) {
  const { edges } = await layoutFlow(nodes, [{ id: 'e', source: 'a', target: 'b' }], { width: 800 });
  assert.match(edges[0].data.route.path, /^M/);
}
console.log('ok');
