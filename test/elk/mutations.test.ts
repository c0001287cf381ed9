import { expect, test } from 'vitest';
import { sample } from '../support/thorough.ts';
import { layout, QUICK, stock } from './engines.ts';

const point = () => ({ x: 1, y: 2 });
const box = (id, more = {}) => ({ id, ...point(), width: 40, height: 20, ...more });
const labels = (text) => [box(`${text}-label`, { text, layoutOptions: {} })];

/** A graph with every field of ELK JSON. */
const fullGraph = () => ({
  id: 'root',
  layoutOptions: { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' },
  children: [
    box('a', {
      labels: labels('a'),
      layoutOptions: { 'elk.portConstraints': 'FIXED_SIDE' },
      ports: [box('out', { labels: labels('out'), layoutOptions: { 'elk.port.side': 'EAST' } })],
    }),
    box('b', { properties: {} }),
    { id: 'p', children: [box('x')], edges: [], individualSpacings: {} },
  ],
  edges: [
    {
      id: 'extended',
      sources: ['out'],
      targets: ['b'],
      labels: labels('edge'),
      junctionPoints: [point()],
      container: 'root',
      sections: [{ id: 's', startPoint: point(), bendPoints: [point()], endPoint: point(), incomingShape: 'out' }],
    },
    { id: 'plain', source: 'a', sourcePort: 'out', target: 'p', sourcePoint: point(), targetPoint: point() },
    { id: 'across', sources: ['b'], targets: ['x'] },
  ],
});

const pathsIn = (value) =>
  Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, item]) => [
    [key],
    ...pathsIn(item).map((path) => [key, ...path]),
  ]);

const VALUES = [undefined, null, 0, -5, 1.5, Number.NaN, '', 'text', true, [], [null], {}];

function mutated(path, value) {
  const graph = fullGraph();
  path.slice(0, -1).reduce((holder, key) => holder[key], graph)[path.at(-1)] = structuredClone(value);
  return graph;
}

test('any value in any field that stock elkjs accepts is accepted, and layered here', async () => {
  const cases = sample(
    pathsIn(fullGraph()).flatMap((path) => VALUES.map((value) => [path, value])),
    19,
  );
  let accepted = 0;
  for (const [path, value] of cases) {
    if (!(await stock.layout(mutated(path, value)).catch(() => undefined))) continue;
    accepted++;
    const graph = await layout(mutated(path, value), QUICK);
    const name = `${path.join('.')} = ${JSON.stringify(value)}`;
    expect(
      graph.compact.containers.map(({ status }) => status),
      name,
    ).not.toContain('elk');
  }
  expect(accepted).toBeGreaterThan(cases.length / 3);
});
