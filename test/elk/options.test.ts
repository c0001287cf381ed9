import { describe, expect, test } from 'vitest';
import { ELK_OPTIONS, idOf, optionOfKey } from '../../src/elk/read/elk-options.ts';
import ELK from '../../src/index.ts';
import { diagram, find, LAYER_ID, layersOf, misplaced, nest } from '../support/diagrams.ts';
import { END, IS_OLDEST, layout, QUICK, refusal, reportOf, STRATEGY, stock } from './engines.ts';

const flowOf = (graph) => {
  const [a, b] = [find(graph, 'a'), find(graph, 'b')];
  return a.y === b.y ? (a.x < b.x ? 'RIGHT' : 'LEFT') : a.y < b.y ? 'DOWN' : 'UP';
};

test('a key means to us what it means to ELK: any suffix that only one id has', async () => {
  const ids = (await stock.knownLayoutOptions()).map(({ id }) => id);
  const known = Object.keys(ELK_OPTIONS).filter((option) => ids.includes(`org.eclipse.${idOf(option)}`));
  const unknown = Object.keys(ELK_OPTIONS).filter((option) => !known.includes(option));
  expect(unknown.sort()).toEqual(IS_OLDEST ? ['edgeCoords', 'shapeCoords', 'topdown', 'unzipping'] : []);
  const differences = known.flatMap((option) => {
    const segments = `org.eclipse.${idOf(option)}`.split('.');
    const keys = segments.map((_, first) => segments.slice(first).join('.'));
    const isUnique = (key) => ids.filter((id) => `.${id}`.endsWith(`.${key}`)).length === 1;
    return keys.filter((key) => isUnique(key) !== (optionOfKey(key) === option));
  });
  expect(differences).toEqual([]);
});

describe("ELK's options are read as ELK reads them", () => {
  test.each([
    [{ layoutOptions: { 'org.eclipse.elk.direction': 'UP' } }],
    [{ layoutOptions: { direction: 'UP' } }],
    [{ layoutOptions: { 'de.cau.cs.kieler.direction': 'UP' } }],
    [{ layoutOptions: { 'elk.direction': 'up' } }],
    [{ layoutOptions: { 'elk.direction': ' UP ' } }],
    [{ layoutOptions: { 'elk.direction': 2 } }],
    [{ layoutOptions: { 'elk.direction': 'UP', 'org.eclipse.elk.direction': 'LEFT' } }],
    [{ layoutOptions: { 'elk.aspectRatio': 0.5 } }],
    [{ properties: { 'elk.direction': 'UP' } }],
    [{ properties: { 'elk.direction': 'UP' }, layoutOptions: { 'elk.direction': 'LEFT' } }],
    [{ properties: { 'elk.direction': 'UP' }, layoutOptions: {} }],
    [{}, { 'elk.direction': 'DOWN' }],
    [{ layoutOptions: { 'elk.direction': 'UP' } }, { 'elk.direction': 'DOWN' }],
    [{ layoutOptions: { 'elk.direction': 'sideways' } }, { 'elk.direction': 'DOWN' }],
  ])('%j, with %j for the call', async (fields, layoutOptions = {}) => {
    const make = () => ({ ...diagram('a>b'), ...structuredClone(fields) });
    const graph = await layout(make(), { ...QUICK, ...layoutOptions });
    expect(flowOf(graph)).toBe(flowOf(await stock.layout(make(), { layoutOptions })));
    expect(layersOf(graph)).toEqual({ a: 0, b: 1 });
  });

  test.each([END, `org.eclipse.${END}`, 'layering.layerConstraint', 'layerConstraint'])(
    '%s in properties',
    async (key) => {
      const graph = diagram('a>b>c');
      find(graph, 'c').properties = { [key]: 'FIRST' };
      // The second time, `layoutOptions` holds a `layerId`.
      for (const _ of [1, 2]) expect(layersOf(await layout(graph, QUICK)).c).toBe(0);
      expect(misplaced(graph.children)).toEqual([]);
      expect(find(graph, 'c')).toMatchObject({ properties: { [key]: 'FIRST' }, layoutOptions: { [LAYER_ID]: '0' } });
    },
  );

  test.each(['layering.strategy', `org.eclipse.${STRATEGY}`])('%s names the strategy', async (key) => {
    expect(reportOf(await layout(diagram('a>b', { root: { [key]: 'CGL' } }))).formulation).toBe('CGL');
    expect(reportOf(await layout(diagram('a>b', { root: { [key]: 'LONGEST_PATH' } }))).status).toBe('elk');
  });

  test("the call's options replace the constructor's whole", async () => {
    const elk = new ELK({ defaultLayoutOptions: { 'compact.objective': 'MIN_WIDTH', 'elk.direction': 'UP' } });
    const [plain, replaced] = [
      await elk.layout(diagram('a>b')),
      await elk.layout(diagram('a>b'), { layoutOptions: {} }),
    ];
    expect([reportOf(plain).goal, flowOf(plain)]).toEqual(['MIN_WIDTH', 'UP']);
    expect([reportOf(replaced).goal, flowOf(replaced)]).toEqual(['FIT', 'RIGHT']);
  });
});

describe('compact.* options', () => {
  test.each([
    { layoutOptions: { 'compact.objective': ' min_Length\t', 'compact.maxLayers': ' 2 ' } },
    { layoutOptions: { 'elk.compact.objective': 'MIN_LENGTH', 'org.eclipse.elk.compact.maxLayers': 2 } },
    { properties: { 'compact.objective': 'MIN_LENGTH', 'compact.maxLayers': '2.0', 'compact.effort': undefined } },
  ])('are read from %j', async (fields) => {
    expect(reportOf(await layout({ ...diagram('a>b>c'), ...fields }))).toMatchObject({ goal: 'MIN_LENGTH', layers: 2 });
  });

  test.each([true, 'true', ' TRUE '])('keepDirection may be %j', async (value) => {
    const keep = { 'compact.keepDirection': value };
    const graph = diagram('a>b>c>a', { ab: { 'compact.keepDirection': 'False' }, bc: keep, ca: keep });
    expect(reportOf(await layout(graph)).reversedEdges).toEqual(['ab']);
  });

  test('group names ignore case and surrounding spaces, and may be numbers', async () => {
    const names = { a: 'Row', c: ' row ', b: 0, d: '0' };
    const on = Object.fromEntries(Object.entries(names).map(([id, name]) => [id, { 'compact.sameLayer': name }]));
    expect(layersOf(await layout(diagram('a>b>c>d', on)))).toEqual({ a: 0, b: 1, c: 0, d: 1 });
  });

  test("an element's own win over the call's", async () => {
    const graph = nest(diagram('p>q', { p: { 'compact.objective': 'MIN_WIDTH' } }), 'p', 'a>b');
    const { containers } = (await layout(graph, { 'compact.objective': 'MIN_LENGTH' })).compact;
    expect(containers.map(({ goal }) => goal)).toEqual(['MIN_LENGTH', 'MIN_WIDTH']);
  });

  test.each(['root', 'a', 'ab'])('an unknown key on %s is refused with the known ones', async (id) => {
    const message = await refusal(diagram('a>b', { [id]: { 'compact.maxlayers': 2 } }));
    for (const word of ['"compact.maxlayers"', `"${id}"`, 'compact.maxLayers', 'compact.objective'])
      expect(message).toContain(word);
  });

  test.each([
    ['root', 'objective', 'SMALL', 'FIT, MAX_SCALE, MIN_WIDTH, MIN_LENGTH'],
    ['root', 'effort', '', 'FAST, BALANCED, EXACT'],
    ['root', 'reversals', true, 'PRICED, CYCLES_ONLY'],
    ['root', 'timeLimit', '5s', 'number from 0'],
    ['root', 'timeLimit', -1, 'number from 0'],
    ['root', 'reversalCost', Number.NaN, 'number from 0'],
    ['root', 'stability', Infinity, 'number from 0'],
    ['root', 'maxLayers', 0, 'whole number from 1'],
    ['root', 'maxLayers', 2.5, 'whole number from 1'],
    ['root', 'maxNodesPerLayer', [3], 'whole number from 1'],
    ['a', 'sameLayer', {}, 'group name'],
    ['ab', 'minLength', '0x2', 'whole number from 1'],
    ['ab', 'keepDirection', 'yes', 'true or false'],
  ])('on %s, %s = %j is refused with the valid choices', async (id, name, value, choices) => {
    const options = { [`compact.${name}`]: value };
    for (const message of [await refusal(diagram('a>b', { [id]: options })), await refusal(diagram('a>b'), options)]) {
      expect(message).toContain(`compact.${name}`);
      expect(message).toContain(choices);
    }
  });

  test('a time limit below the root gives a warning', async () => {
    const graph = await layout(nest(diagram('p', { p: { 'compact.timeLimit': 5 } }), 'p', 'a>b'));
    expect(graph.compact.warnings).toEqual([expect.stringMatching(/timeLimit on "p".*root/)]);
  });

  test('one on the wrong kind of element is refused', async () => {
    expect(await refusal(diagram('a>b', { a: { 'compact.minLength': 2 } }))).toMatch(/node "a".*an edge/);
    expect(await refusal(diagram('a>b', { ab: { 'compact.sameLayer': 'g' } }))).toMatch(/edge "ab".*a node/);
  });
});

test('an option for a parent gets a warning on a node without children', async () => {
  const { compact } = await layout(diagram('a>b', { a: { 'compact.maxLayers': 2 } }));
  expect(compact.warnings).toEqual(['compact.maxLayers on "a" has no effect, since it has no children.']);
});
