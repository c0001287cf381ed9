// Layers are read from coordinates. These tests compare that reading with the layers that ELK really used.
import { expect, test } from 'vitest';
import { runWithPauses } from '../../src/core/steps.ts';
import { stockGroups } from '../../src/elk/model/parts.ts';
import { layersShown } from '../../src/elk/model/shown.ts';
import { spacingOf } from '../../src/elk/model/spacing.ts';
import { isDrawnAsFixed } from '../../src/elk/write/check.ts';
import { withCompactLayering } from '../../src/index.ts';
import { readCall } from '../../src/stage/read.ts';
import { layerOf, nodesOf } from '../support/diagrams.ts';
import { createOracle } from '../support/oracle.ts';
import { seeds } from '../support/problems.ts';
import { randomDiagram } from '../support/random-diagram.ts';

const oracle = createOracle();

/** The layers with no empty one between them. */
const closedUp = (layers) => layers.map((layer) => new Set(layers.filter((other) => other < layer)).size);

/** Each container of some random diagrams as ELK draws it by itself, with the true layers of each group. */
async function* drawnContainers(count) {
  for (const seed of seeds(count)) {
    const { containers, renderer } = readCall(randomDiagram(seed), oracle, {});
    const drawing = await runWithPauses(renderer.draw(new Map())).catch(() => undefined);
    const placed = ({ json }) => drawing.of(json);
    for (const container of drawing ? containers.filter(({ reason }) => !reason) : []) {
      const groups = stockGroups(container).map((group) => {
        const layers = closedUp(group.map((node) => placed(node).trueLayer));
        return new Map(group.map((node, i) => [node, layers[i]]));
      });
      yield { name: `${container.node.id} of seed ${seed}`, container, groups, placed };
    }
  }
}

const drawn = [];
for await (const container of drawnContainers(100)) drawn.push(container);

test("ELK's own layers are read from its drawing", () => {
  expect(drawn.length).toBeGreaterThan(20);
  for (const { name, container, groups, placed } of drawn) {
    const shown = layersShown(container, stockGroups(container), placed);
    for (const [node, layer] of groups.flatMap((group) => [...group])) expect(shown.get(node), name).toBe(layer);
    expect(isDrawnAsFixed(container, { groups }, placed), name).toBe(true);
  }
});

test.each([
  ['split', (group) => [...group].map(([node, layer]) => [node, layer === 1 ? 0 : layer])],
  ['swapped', (group) => [...group].map(([node, layer]) => [node, layer < 2 ? 1 - layer : layer])],
  ['merged', (group) => [...group].map(([node, layer], i) => [node, layer + i / group.size])],
])('a drawing in which layers are %s is noticed', (_, change) => {
  // With hardly any room between layers, two can look like one.
  const spaced = drawn.filter(({ container }) => spacingOf(container).nodeNodeBetweenLayers >= 10);
  let checked = 0;
  for (const { name, container, groups, placed } of spaced) {
    const [group] = groups.filter((layers) => [...layers.values()].includes(1));
    if (!group || new Set(group.values()).size === group.size) continue;
    checked++;
    expect(isDrawnAsFixed(container, { groups: [new Map(change(group))] }, placed), name).toBe(false);
  }
  expect(checked).toBeGreaterThan(10);
});

test('the reported layers are those that ELK used for the result', async () => {
  let checked = 0;
  for (const seed of seeds(50)) {
    const drawings = [];
    const draw = async (graph, args) => drawings[drawings.push(await oracle.layout(graph, args)) - 1];
    const graph = randomDiagram(seed);
    const result = await withCompactLayering({ layout: draw })
      .layout(graph, { layoutOptions: { 'compact.effort': 'FAST' } })
      .catch(() => undefined);
    if (!result) continue;
    const { containers } = readCall(randomDiagram(seed), oracle, {});
    const nodes = new Map(nodesOf(result).map((node) => [node.id, node]));
    // After routing, the root is fitted round its contents again, which moves all its children alike.
    const isResult = ({ children = [] }) => {
      const known = children.filter(({ id }) => nodes.has(id));
      const shiftOf = ({ id, x, y }) =>
        [nodes.get(id).x - x, nodes.get(id).y - y].map((by) => Math.round(by * 100)).join();
      return new Set(known.map(shiftOf)).size <= 1;
    };
    const twins = new Map(nodesOf(drawings.findLast((root) => nodesOf(root).every(isResult))).map((n) => [n.id, n]));
    for (const ids of containers.flatMap(stockGroups).map((group) => group.map(({ id }) => id))) {
      const layers = ids.map((id) => layerOf(nodes.get(id)));
      if (layers.includes(undefined) || !ids.every((id) => twins.has(id))) continue;
      checked++;
      expect(closedUp(layers), `seed ${seed}`).toEqual(closedUp(ids.map((id) => twins.get(id).trueLayer)));
    }
  }
  expect(checked).toBeGreaterThan(10);
});
