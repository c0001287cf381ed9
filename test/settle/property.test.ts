import { expect, test } from 'vitest';
import { faultsIn } from '../../src/check/check.ts';
import { newFaults } from '../../src/check/faults.ts';
import { countCrossings } from '../../src/picture/crossings.ts';
import { gapBetween } from '../../src/picture/geometry.ts';
import { settle } from '../../src/settle/settle.ts';
import { structureOf } from '../../src/settle/structure.ts';
import { stock } from '../elk/engines.ts';
import { flawsOf } from '../support/flaws.ts';
import { pictureOf } from '../support/pictures.ts';
import { seeds } from '../support/problems.ts';
import { randomPage } from '../support/random-page.ts';

/** A pane that presses on every spacing. */
const AIM = {
  pane: { width: 200, height: 200 },
  minZoom: 0.6,
  leastZoom: 0.6,
  referenceZoom: 0,
  mustStop: () => false,
};
const ROUNDS = ['first', 'middle', 'middle', 'last'];
const SPACING = 35;

async function settling(seed) {
  const layoutOptions = { 'elk.spacing.nodeNode': SPACING, 'elk.layered.spacing.nodeNodeBetweenLayers': SPACING };
  const graph = randomPage(seed);
  Object.assign(graph.layoutOptions, layoutOptions);
  const drawn = await stock.layout(graph);
  const { picture, containers, written } = pictureOf(drawn);
  const structure = structureOf(picture, containers, () => false);
  const before = picture.copy();
  const again = () => settle(picture, structure, AIM, ROUNDS);
  again();
  return { drawn, before, picture, containers, written, again };
}

test('settling adds no crossing, overlap or strike', async () => {
  for (const seed of seeds(40)) {
    const { drawn, before, picture, containers, written } = await settling(seed);
    expect(countCrossings(picture.lines.values()), `seed ${seed}`).toBeLessThanOrEqual(
      countCrossings(before.lines.values()),
    );
    expect(
      newFaults(faultsIn(picture, containers), faultsIn(before, containers)).map(([kind]) => kind),
      `seed ${seed}`,
    ).toEqual([]);
    expect(flawsOf(drawn), `seed ${seed}`).toEqual(expect.arrayContaining(flawsOf(written())));
  }
});

test('settling keeps the size of each leaf, the spacing of nodes and the padding of groups', async () => {
  for (const seed of seeds(40)) {
    const { before, picture } = await settling(seed);
    const [root, ...nodes] = picture.diagram.nodes;
    const gapIn = (each, a, b) => Math.max(...['x', 'y'].map((axis) => gapBetween(each.boxOf(a), each.boxOf(b), axis)));
    for (const node of nodes) {
      const [box, outer] = [picture.boxOf(node), picture.boxOf(node.parent)];
      if (node.children.length === 0) expect([box.width, box.height]).toEqual([node.json.width, node.json.height]);
      const margins = [
        box.x - outer.x,
        box.y - outer.y,
        outer.x + outer.width - box.x - box.width,
        outer.y + outer.height - box.y - box.height,
      ];
      expect(Math.min(...margins), `seed ${seed}, ${node.id}`).toBeGreaterThan(12 - 1e-6);
      const least = node.parent === root ? SPACING : 20;
      const near = node.parent.children.filter(
        (other) => other !== node && gapIn(picture, node, other) < Math.min(least, gapIn(before, node, other)) - 0.02,
      );
      expect(
        near.map(({ id }) => id),
        `seed ${seed}, ${node.id}`,
      ).toEqual([]);
    }
  }
});

test('settling a settled picture changes little', async () => {
  const shares = [];
  for (const seed of seeds(40)) {
    const { picture, again } = await settling(seed);
    const once = picture.copy();
    again();
    const { nodes } = picture.diagram;
    const moves = nodes.map((node) =>
      Math.hypot(...['x', 'y'].map((axis) => picture.boxOf(node)[axis] - once.boxOf(node)[axis])),
    );
    shares.push(moves.reduce((sum, move) => sum + move) / nodes.length / Math.hypot(once.size.width, once.size.height));
  }
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeLessThan(0.01);
  expect(Math.max(...shares)).toBeLessThan(0.08);
});
