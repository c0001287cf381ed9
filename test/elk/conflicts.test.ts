import { describe, expect, test } from 'vitest';
import { chain, diagram, layersOf, nest } from '../support/diagrams.ts';
import { CHOICE, END, layout, OBJECTIVES, PARTITION, refusal, reportOf } from './engines.ts';

const group = { 'compact.sameLayer': 'g' };
const keep = { 'compact.keepDirection': true };
const partitioned = { 'elk.partitioning.activate': true };
const clique = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: i }, (_, j) => `k${j}>k${i}`).join(' ')).join(' ');

/** Each has an innocent chain beside it, which the message must not name. */
const ERRORS = [
  ['a>b', { a: group, b: group, ab: { 'compact.minLength': 2 } }, ['compact.sameLayer', '"a"', '"b"']],
  ['a>b>c>a', { ab: keep, bc: keep, ca: keep }, ['compact.keepDirection', '"a"', '"b"', '"c"']],
  ['a>b>c', { a: group, c: group, ab: keep, bc: keep }, ['compact.sameLayer', 'compact.keepDirection', '"a"', '"c"']],
  ['a>b>c>a', { root: { 'compact.maxLayers': 2 } }, ['compact.maxLayers', '"a"', '"b"', '"c"']],
  [clique(7), { root: { 'compact.maxLayers': 6 } }, ['compact.maxLayers', '"k0"']],
  [
    'a>b',
    { root: { 'compact.maxLayers': 3 }, ab: { 'compact.minLength': 3 } },
    ['compact.maxLayers', 'compact.minLength', '"a"'],
  ],
  [
    'a b',
    { root: { 'compact.maxLayers': 2, 'compact.maxNodesPerLayer': 2 } },
    ['compact.maxLayers', 'compact.maxNodesPerLayer', '"root"'],
  ],
  [
    'a b',
    { root: { 'compact.maxNodesPerLayer': 1 }, a: group, b: group },
    ['compact.maxNodesPerLayer', 'compact.sameLayer', '"a"', '"b"'],
  ],
  [
    'a',
    { root: { 'compact.maxLayers': 3 }, a: { [CHOICE]: 3 } },
    ['compact.maxLayers', 'layerChoiceConstraint', '"a"'],
  ],
  [
    'a b',
    { a: { ...group, [CHOICE]: 0 }, b: { ...group, [CHOICE]: 1 } },
    ['compact.sameLayer', 'layerChoiceConstraint', '"a"', '"b"'],
  ],
  ['a>b', { ab: keep, b: { [END]: 'FIRST' } }, ['compact.keepDirection', 'layerConstraint', '"b"']],
  [
    'a>b',
    { root: partitioned, ab: keep, a: { [PARTITION]: 1 }, b: { [PARTITION]: 0 } },
    ['compact.keepDirection', 'partition', '"a"', '"b"'],
  ],
  [
    'a>b>c>d',
    { root: { 'compact.maxLayers': 3, 'compact.reversals': 'CYCLES_ONLY' } },
    ['compact.maxLayers', 'CYCLES_ONLY', '"a"', '"d"'],
  ],
];

describe('contradictory compact.* constraints', () => {
  test.each(ERRORS)('in %s with %j are refused by name', async (text, on, named) => {
    for (const objective of OBJECTIVES) {
      for (const effort of ['FAST', 'EXACT']) {
        const graph = diagram(`${text} x>y>z`, on);
        const message = await refusal(graph, { 'compact.objective': objective, 'compact.effort': effort });
        for (const name of named) expect(message).toContain(name);
        expect(message).not.toContain('"y"');
        expect(graph).toEqual(diagram(`${text} x>y>z`, on));
      }
    }
  });

  test('are found in a nested parent, and among a thousand nodes', async () => {
    const graph = nest(diagram('a>p'), 'p', chain(1000), {
      n500: group,
      n501: group,
      n500n501: { 'compact.minLength': 2 },
    });
    expect(await refusal(graph)).toMatch(/"p".*"n500".*"n501"/);
  });
});

const WARNINGS = [
  ['a>b', { a: { [CHOICE]: 1 }, b: { [CHOICE]: 1 } }, 'layerChoiceConstraint'],
  ['a>b', { a: { [CHOICE]: 2, [END]: 'FIRST' } }, 'layerChoiceConstraint'],
  ['a>b', { a: { [END]: 'FIRST' }, b: { [END]: 'FIRST' } }, 'layerConstraint'],
  ['a b', { root: partitioned, a: { [PARTITION]: 0 }, b: { [PARTITION]: 1, [END]: 'FIRST' } }, 'partition'],
  ['a>b', { root: partitioned, a: { [PARTITION]: 0, [CHOICE]: 3 }, b: { [PARTITION]: 1, [CHOICE]: 1 } }, 'partition'],
];

describe.each(OBJECTIVES)('under %s, contradictory ELK options', (objective) => {
  test.each(WARNINGS)('in %s with %j give a warning', async (text, on, option) => {
    const graph = await layout(diagram(text, on), { 'compact.objective': objective });
    expect(graph.compact.warnings).toEqual([expect.stringMatching(new RegExp(`${option}.*"[ab]".*Ignored`))]);
    expect(reportOf(graph).status).not.toBe('elk');
    expect(Object.values(layersOf(graph))).not.toContain(undefined);
  });
});

test('dozens of contradictory pins give a few warnings', async () => {
  const on = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`n${i}`, { [CHOICE]: 0 }]));
  const { warnings } = (await layout(diagram(chain(60), on), { 'compact.effort': 'FAST' })).compact;
  expect(warnings.length).toSatisfy((count) => count > 0 && count < 20);
});
