// A change of drawing shows as a change of these pictures. Look at each, and then keep it with `npx vitest run golden -u`.
import { expect, test } from 'vitest';
import { DIAGRAMS } from '../../examples/gallery/diagrams.mjs';
import { renderSvg, sceneOf } from '../../src/cli/svg.ts';
import { checked, layout } from '../elk/engines.ts';
import { flawsOf } from '../support/flaws.ts';
import { poolFaultsOf } from '../support/pools.ts';

test.each(Object.keys(DIAGRAMS))('%s is drawn as before, with no flaw', async (name) => {
  const isPool = DIAGRAMS[name].layoutOptions['compact.lanes'];
  const graph = await (isPool ? layout : checked)(structuredClone(DIAGRAMS[name]));
  expect((isPool ? poolFaultsOf : flawsOf)(graph)).toEqual([]);
  expect(graph.compact.warnings).toEqual([]);
  await expect(renderSvg(sceneOf(graph))).toMatchFileSnapshot(`pictures/${name}.svg`);
});
