// Compaction takes nodes out of their layers. These tests compare what is still checked with the layers that ELK used.
import { expect, test } from 'vitest';
import { runWithPauses } from '../../src/core/steps.ts';
import { stockGroups } from '../../src/elk/model/parts.ts';
import { isDrawnAsFixed } from '../../src/elk/write/check.ts';
import { withCompactLayering } from '../../src/index.ts';
import { readCall } from '../../src/stage/read.ts';
import { chain, diagram, find } from '../support/diagrams.ts';
import { createOracle } from '../support/oracle.ts';
import { seeds } from '../support/problems.ts';
import { randomDiagram } from '../support/random-diagram.ts';
import { layout, QUICK, reportOf, stock } from './engines.ts';

const COMPACTION = 'elk.layered.compaction.postCompaction.strategy';
const STRATEGIES = ['LEFT', 'RIGHT', 'LEFT_RIGHT_CONSTRAINT_LOCKING', 'LEFT_RIGHT_CONNECTION_LOCKING', 'EDGE_LENGTH'];

test("a compacted drawing in ELK's own layers passes", async () => {
  const oracle = createOracle();
  let checked = 0;
  for (const seed of seeds(60)) {
    const layoutOptions = { [COMPACTION]: STRATEGIES[seed % STRATEGIES.length] };
    const { containers, renderer } = readCall(randomDiagram(seed), oracle, { layoutOptions });
    const drawing = await runWithPauses(renderer.draw(new Map())).catch(() => undefined);
    const placed = ({ json }) => drawing.of(json);
    for (const container of drawing ? containers.filter(({ reason }) => !reason) : []) {
      const groups = stockGroups(container).map((group) => new Map(group.map((it) => [it, placed(it).trueLayer])));
      expect(isDrawnAsFixed(container, { groups }, placed), `${container.node.id} of seed ${seed}`).toBe(true);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(10);
});

test.each(STRATEGIES)('under %s, a fold that ELK draws is kept', async (strategy) => {
  const result = await layout(diagram(chain(12), { root: { [COMPACTION]: strategy } }), QUICK);
  expect(reportOf(result).reversedEdges).not.toEqual([]);
});

test.each([
  ['a node passes one that it is linked to', 'b', () => ({ x: 900, y: 900 })],
  ['a node passes one in its way', 'e', (root) => ({ x: -900, y: find(root, 'b').y })],
  ['two nodes of one layer stand one behind the other', 'e', (root) => ({ x: 900, y: find(root, 'c').y })],
])('it is noticed if %s', async (_, id, placeIn) => {
  const graph = diagram('a>b>c e', { root: { [COMPACTION]: 'LEFT' } });
  const { containers, renderer } = readCall(graph, stock, {});
  const [container] = containers;
  const layers = { a: 0, b: 1, c: 2, e: 2 };
  const fix = { groups: [new Map(container.members.map((node) => [node, layers[node.id]]))] };
  const { root, of } = await runWithPauses(renderer.draw(new Map([[container, fix]])));
  const passes = () => isDrawnAsFixed(container, fix, ({ json }) => of(json));
  expect(passes()).toBe(true);

  Object.assign(find(root, id), placeIn(root));
  expect(passes()).toBe(false);
});

test('a compacted drawing in other layers is reported', async () => {
  const own = { 'elk.layered.layering.strategy': 'NETWORK_SIMPLEX', 'elk.layered.cycleBreaking.strategy': 'GREEDY' };
  const deaf = { layout: (graph) => stock.layout({ ...graph, layoutOptions: { ...graph.layoutOptions, ...own } }) };
  const graph = diagram(chain(12), { root: { [COMPACTION]: 'EDGE_LENGTH', ...QUICK } });
  expect(reportOf(await withCompactLayering(deaf).layout(graph))).toMatchObject({
    status: 'elk',
    reason: 'ELK did not keep to the solved layers.',
  });
});
