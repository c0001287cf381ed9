// sprotty and GLSP keep a model between layouts. They send its positions and routes back, with no layerId and no report.
import 'reflect-metadata';
import { GlspElkLayoutEngine } from '@eclipse-glsp/layout-elk';
import { GEdge, GGraph, GLabel, GModelIndex, GNode, GPort } from '@eclipse-glsp/server';
import { ElkLayoutEngine } from 'sprotty-elk/lib/elk-layout.js';
import { describe, expect, test } from 'vitest';
import ELK from '../../src/index.ts';
import { createElkFactory } from '../../src/sprotty.ts';
import { IS_THOROUGH } from '../support/thorough.ts';
import { SMALL_PANE } from './engines.ts';

const GLSP_CLASSES = { graph: GGraph, node: GNode, port: GPort, label: GLabel, edge: GEdge };

/** Each gives a function that makes an element of its model, and one that lays a model out. */
const HOSTS = {
  sprotty(factory, configurator) {
    const engine = new ElkLayoutEngine(factory, undefined, configurator);
    return { make: (element) => element, layOut: (model) => engine.layout(model) };
  },
  GLSP(factory, configurator) {
    const state = { root: undefined, index: new GModelIndex() };
    const engine = new GlspElkLayoutEngine(factory, { apply: () => true }, configurator, state);
    const make = ({ children = [], ...fields }) => {
      const element = Object.assign(new GLSP_CLASSES[fields.type](), fields, { children: children.map(make) });
      for (const child of element.children) child.parent = element;
      return element;
    };
    const layOut = (root) => {
      for (const child of root.children) child.parent = root;
      state.root = root;
      state.index.indexRoot(root);
      return engine.layout();
    };
    return { make, layOut };
  },
};

const OPTIONS = {
  graph: { ...SMALL_PANE, 'compact.effort': 'FAST' },
  node: { 'elk.portConstraints': 'FIXED_SIDE' },
};

/** The i-th step of a chain: a node, and the edge that leads to it. Under `FIXED_SIDE`, ELK makes ports for bare edges. */
const STYLES = {
  'bare nodes': { types: ['graph'], step: (i) => [node(i), edge(i)] },
  'fixed sides': { types: ['graph', 'node'], step: (i) => [node(i), edge(i)] },
  'labels that are not measured': {
    types: ['graph'],
    step(i) {
      const label = { type: 'label', id: `label${i}`, text: 'next', size: { width: -1, height: -1 } };
      return [node(i), { ...edge(i), children: i % 4 ? [] : [label] }];
    },
  },
  ports: {
    types: ['graph', 'node'],
    step(i) {
      const ports = ['in', 'out'].map((side) => ({ type: 'port', id: `n${i}${side}`, size: { width: 6, height: 6 } }));
      return [
        { ...node(i), children: ports },
        { ...edge(i), sourceId: `n${i - 1}out`, targetId: `n${i}in` },
      ];
    },
  },
};

const node = (i) => ({ type: 'node', id: `n${i}`, size: { width: 90, height: 30 } });
const edge = (i) => ({ type: 'edge', id: `e${i}`, sourceId: `n${i - 1}`, targetId: `n${i}` });

/** An editor with a chain in it. `resize` edits the model to a number of nodes, lays it out, and gives the drawing. */
function openEditor(host, factory, { types, step }) {
  const configurator = { apply: ({ type }) => (types.includes(type) ? OPTIONS[type] : undefined) };
  const { make, layOut } = HOSTS[host](factory, configurator);
  const model = make({ type: 'graph', id: 'root', children: [] });
  return async (length) => {
    const wanted = Array.from({ length }, (_, i) => step(i).slice(0, i === 0 ? 1 : 2)).flat();
    model.children = wanted.map((element, i) => model.children[i] ?? make(element));
    await layOut(model);
    return drawingOf(model);
  };
}

function drawingOf(model) {
  const shapes = {};
  const add = ({ id, position, size, children = [] }, origin) => {
    shapes[id] = { x: origin.x + position.x, y: origin.y + position.y, ...size };
    for (const child of children) add(child, shapes[id]);
  };
  for (const child of model.children) if (child.type === 'node') add(child, { x: 0, y: 0 });
  const edges = model.children.filter(({ type }) => type === 'edge');
  return { shapes, routes: edges.map(({ sourceId, targetId, routingPoints }) => [sourceId, targetId, routingPoints]) };
}

const touches = ({ x, y }, box) =>
  Math.max(box.x - x, x - box.x - box.width, box.y - y, y - box.y - box.height) ** 2 < 1e-6;

/** The edges that do not run from their source to their target in straight lines. */
const brokenRoutes = ({ shapes, routes }) =>
  routes.filter(([source, target, points]) => {
    const isSlanted = points.slice(1).some(({ x, y }, i) => Math.abs((x - points[i].x) * (y - points[i].y)) > 1e-6);
    return isSlanted || !touches(points[0], shapes[source]) || !touches(points.at(-1), shapes[target]);
  });

const columnsOf = ({ shapes }) =>
  new Set(Object.entries(shapes).flatMap(([id, { x }]) => (/^n\d+$/.test(id) ? Math.round(x / 50) : []))).size;

/** Growing, unchanged, shrinking and unchanged again. */
const LENGTHS = IS_THOROUGH ? [3, 6, 7, 8, 9, 11, 14, 17, 20, 20, 13, 9, 9, 3] : [9, 14, 14, 3];

describe.each(Object.keys(HOSTS))('a chain that is edited in %s', (host) => {
  // GLSP's engine leaves out the edges between the ports of two nodes.
  const styles = Object.keys(STYLES).filter((style) => host !== 'GLSP' || style !== 'ports');

  test.each(styles)('is drawn as if it were new, with %s', async (style) => {
    const elk = new ELK();
    const resize = openEditor(host, () => elk, STYLES[style]);
    for (const length of LENGTHS) {
      const drawing = await resize(length);
      expect(brokenRoutes(drawing), `${length} nodes`).toEqual([]);
      expect(drawing, `${length} nodes`).toEqual(await openEditor(host, () => elk, STYLES[style])(length));
      if (length === 14) expect(columnsOf(drawing)).toBeLessThan(12);
    }
  });

  test.each(styles)('keeps whole routes under createElkFactory, with %s', async (style) => {
    const resize = openEditor(host, createElkFactory(), STYLES[style]);
    let last = {};
    for (const [i, length] of LENGTHS.entries()) {
      const drawing = await resize(length);
      expect(brokenRoutes(drawing), `${length} nodes`).toEqual([]);
      if (length === LENGTHS[i - 1]) expect(drawing, `${length} nodes`).toEqual(last);
      last = drawing;
    }
  });
});
