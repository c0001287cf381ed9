import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { layersOf, misplaced, nodesOf } from '../support/diagrams.ts';
import { checked, elk, reportOf, stock } from './engines.ts';

/** One folder for each version, with what its `layout` and its `assignLayers` returned. */
const folder = new URL('stored/', import.meta.url);

describe.each(readdirSync(folder))('what version %s stored', (version) => {
  const read = (name) => JSON.parse(readFileSync(new URL(`${version}/${name}.json`, folder), 'utf8'));

  test('is laid out again whole, and in its layers under stability', async () => {
    expect(layersOf(await checked(read('layout'), { 'compact.stability': 100 }))).toEqual(layersOf(read('layout')));
  });

  test.each([
    ['stock elkjs', stock],
    ['this version', elk],
  ])('is drawn in its fixed layers by %s', async (_, drawer) => {
    const layers = layersOf(read('assigned'));
    const drawn = await drawer.layout(read('assigned'));
    for (const { id, children = [] } of nodesOf(drawn)) {
      expect(children.filter(({ x, y }) => !(x + y < 1e5))).toEqual([]);
      expect(misplaced(children, reportOf(drawn, id)?.direction, ({ id }) => layers[id])).toEqual([]);
    }
  });
});
