// netlistsvg gives a `priority.direction` to every wire that does not leave a flip-flop.
import { expect, test } from 'vitest';
import { checked, reportOf, SMALL_PANE } from '../elk/engines.ts';
import { chain, diagram, find } from '../support/diagrams.ts';

const RELEASED = { 'compact.keepDirection': false };
const UNDER_LIBRARY = { ...SMALL_PANE, 'compact.takeOver': true };

function circuit(text, plain = []) {
  const graph = diagram(text);
  for (const edge of graph.edges)
    if (!plain.includes(edge.id)) edge.layoutOptions = { 'elk.layered.priority.direction': 10 };
  return graph;
}

test('priorities on all edges forbid a fold, and a warning names the way out', async () => {
  const result = await checked(circuit(chain(16)), UNDER_LIBRARY);
  expect(reportOf(result).reversedEdges).toEqual([]);
  expect(result.compact.warnings).toEqual([expect.stringContaining('compact.keepDirection: false')]);
});

test.each([
  ['the caller has written the priorities', chain(16), SMALL_PANE],
  ['the diagram is readable', chain(4), UNDER_LIBRARY],
])('there is no warning if %s', async (_, text, options) => {
  expect((await checked(circuit(text), options)).compact.warnings).toEqual([]);
});

test('compact.keepDirection: false folds as if there were no priorities', async () => {
  const result = await checked(circuit(chain(16)), { ...UNDER_LIBRARY, ...RELEASED });
  const plain = await checked(diagram(chain(16)), UNDER_LIBRARY);
  expect(reportOf(result).reversedEdges).not.toEqual([]);
  expect(reportOf(result).reversedEdges).toEqual(reportOf(plain).reversedEdges);
  expect(result.compact.warnings).toEqual([]);
});

test('it can be set on a single edge', async () => {
  const graph = circuit(chain(16));
  Object.assign(find(graph, 'n8n9').layoutOptions, RELEASED);
  expect(reportOf(await checked(graph, SMALL_PANE)).reversedEdges).toEqual(['n8n9']);
});

test('a cycle still breaks at its edge without a priority', async () => {
  const result = await checked(circuit(`${chain(16)} n4>n2`, ['n2n3']), { ...SMALL_PANE, ...RELEASED });
  const turned = reportOf(result).reversedEdges;
  expect(turned.length).toBeGreaterThan(1);
  expect(turned.filter((id) => ['n2n3', 'n3n4', 'n4n2'].includes(id))).toEqual(['n2n3']);
});
