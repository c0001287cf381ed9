import { expect, it } from 'vitest';
import { handlesOf } from '../../src/hosts/react/measures.ts';

const handle = (position, x, y) => ({ type: 'source', position, x, y, width: 8, height: 8 });

it('moves handles with their side when a node has grown and is not yet measured again', () => {
  const source = [handle('top', 21, -3), handle('bottom', 46, 35), handle('left', -3, 6), handle('right', 95, 16)];
  const node = { measured: { width: 100, height: 40 }, internals: { handleBounds: { source, target: null } } };
  expect(handlesOf(node).source).toEqual(source);
  expect(handlesOf({ ...node, width: 400, height: 200 }).source).toEqual([
    handle('top', 96, -3),
    handle('bottom', 196, 195),
    handle('left', -3, 46),
    handle('right', 395, 96),
  ]);
});

it('gives the same handles whatever the zoom at which they were measured', () => {
  const measuredAt = (x, y) => handlesOf({ internals: { handleBounds: { source: [handle('right', x, y)] } } }).source;
  expect(measuredAt(95.987, 16.512)).toEqual([handle('right', 96, 16.5)]);
});
