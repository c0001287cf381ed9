import { expect, test } from 'vitest';
import { faultsIn } from '../../src/check/check.ts';
import { drawing, pictureOf } from '../support/pictures.ts';

function kindsIn(graph, habits = {}) {
  const { picture, containers } = pictureOf(graph, habits);
  return [...new Set(faultsIn(picture, containers).map(([kind]) => kind))];
}

const PAIR = { a: [0, 100], b: [300, 100] };
const STRAIGHT = { 'a>b': [60, 115, 300, 115] };
const label = (x, y, layoutOptions = {}) => ({ text: 'text', x, y, width: 40, height: 14, layoutOptions });
const PORT = { id: 'p', x: 30, y: 30, width: 6, height: 6 };
const BELOW = { ...PAIR, c: [0, 200], d: [300, 200] };
const group = (more) => ({ children: [{ id: 'inner', x: 10, y: 40, width: 20, height: 20 }], ...more });
const TITLE = label(10, 10, { 'elk.nodeLabels.placement': 'INSIDE V_TOP H_LEFT' });
const ruled = (option, value) => ({ layoutOptions: { [option]: value } });
const JOINT = ruled('elk.separateConnectedComponents', false);
const MARKED = { markers: new Map(['a>b', 'c>b'].map((id) => [id, { source: 0, target: 13 }])) };

test('a plain drawing has no fault', () => {
  expect(kindsIn(drawing(PAIR, STRAIGHT, { 'a>b': { labels: [label(150, 120)] } }), MARKED)).toEqual([]);
});

test.each([
  ['offCanvas', drawing({ a: [480, 0] })],
  ['outsideParent', drawing({ g: [0, 0, 100, 50] }, {}, { g: group() })],
  ['nodeOnNode', drawing({ a: [0, 0], b: [30, 10] })],
  ['labelOnNode', drawing({ ...PAIR, c: [150, 130] }, STRAIGHT, { 'a>b': { labels: [label(150, 120)] } })],
  ['labelOnLabel', drawing(PAIR, STRAIGHT, { 'a>b': { labels: [label(150, 120), label(160, 125)] } })],
  [
    'labelAtWrongEnd',
    drawing(PAIR, STRAIGHT, { 'a>b': { labels: [label(65, 120, { 'elk.edgeLabels.placement': 'HEAD' })] } }),
  ],
  [
    'portSide',
    drawing(
      PAIR,
      {},
      {
        a: {
          layoutOptions: { 'elk.portConstraints': 'FIXED_SIDE' },
          ports: [{ ...PORT, layoutOptions: { 'elk.port.side': 'EAST' } }],
        },
      },
    ),
  ],
  ['unrouted', drawing(PAIR, { 'a>b': [] })],
  ['endOff', drawing(PAIR, { 'a>b': [60, 115, 280, 115] })],
  ['slanted', drawing(PAIR, { 'a>b': [60, 105, 300, 125] })],
  ['throughNode', drawing({ ...PAIR, c: [150, 100] }, STRAIGHT)],
  ['throughGroup', drawing({ ...PAIR, g: [150, 100, 60, 80] }, STRAIGHT, { g: group() })],
  [
    'throughLabel',
    drawing(BELOW, { ...STRAIGHT, 'c>d': [60, 215, 300, 215] }, { 'c>d': { labels: [label(150, 110)] } }),
  ],
  [
    'throughTitle',
    drawing(
      { a: [100, 0], g: [100, 100, 80, 80] },
      { 'a>inner': [120, 30, 120, 140] },
      { g: group({ labels: [TITLE] }) },
    ),
  ],
  ['overPort', drawing({ ...PAIR, c: [150, 82] }, STRAIGHT, { c: { ports: [PORT] } })],
  ['opposed', drawing(PAIR, { ...STRAIGHT, 'b>a': [300, 115, 60, 115] })],
  [
    'opposed',
    drawing(
      { a: [0, 100], b: [200, 200], c: [300, 200] },
      {
        'p>b': [66, 115, 150, 115, 150, 160, 260, 160, 260, 200],
        'p>c': [66, 115, 280, 115, 280, 160, 230, 160, 230, 180, 330, 180, 330, 200],
      },
      { a: { ports: [{ ...PORT, x: 60, y: 12 }] } },
    ),
  ],
  ['parallelMerged', drawing(PAIR, { ...STRAIGHT, 'a>b ': [60, 115, 300, 115] })],
  ['phantomLink', drawing(BELOW, { ...STRAIGHT, 'c>d': [60, 215, 100, 215, 100, 115, 200, 115, 200, 215, 300, 215] })],
  [
    'keepDirection',
    drawing(PAIR, { 'b>a': [300, 115, 60, 115] }, { 'b>a': { layoutOptions: { 'compact.keepDirection': true } } }),
  ],
  ['sameLayer', drawing(PAIR, {}, { a: ruled('compact.sameLayer', 'x'), b: ruled('compact.sameLayer', 'x') })],
  ['layerConstraint', drawing(PAIR, {}, { root: JOINT, b: ruled('elk.layered.layering.layerConstraint', 'FIRST') })],
  ['layerConstraint', drawing(PAIR, STRAIGHT, { a: ruled('elk.layered.layering.layerConstraint', 'LAST') })],
  [
    'partition',
    drawing(PAIR, STRAIGHT, {
      root: ruled('elk.partitioning.activate', true),
      a: ruled('elk.partitioning.partition', 2),
      b: ruled('elk.partitioning.partition', 1),
    }),
  ],
  ['maxLayers', drawing(PAIR, {}, { root: ruled('compact.maxLayers', 1) })],
  ['maxNodesPerLayer', drawing(BELOW, {}, { root: ruled('compact.maxNodesPerLayer', 1) })],
  ['bendInMarker', drawing(PAIR, { 'a>b': [60, 105, 295, 105, 295, 120, 300, 120] }), MARKED],
  ['sharedMarker', drawing(BELOW, { ...STRAIGHT, 'c>b': [60, 215, 200, 215, 200, 115, 300, 115] }), MARKED],
  ['offTip', drawing(PAIR, { 'a>b': [60, 105, 300, 105] }), { tipped: new Set(['b']) }],
])('%s is found, and nothing else', (kind, graph, habits = {}) => {
  expect(kindsIn(graph, habits)).toEqual([kind]);
});
