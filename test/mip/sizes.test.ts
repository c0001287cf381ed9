import { expect, test } from 'vitest';
import { makeArc, makeVertex, NO_SIZE_GOAL } from '../../src/core/problem.ts';
import { Random } from '../../src/core/random.ts';
import { entriesOf, formulate } from '../../src/mip/formulate.ts';
import { randomGraph, seeds } from '../support/problems.ts';

const frames = seeds(25).map((seed) => {
  const random = new Random(seed);
  const graph = randomGraph(random, 12);
  const Y = 3 + random.below(8);
  const vertices = Array.from({ length: graph.vertices }, () => makeVertex());
  const arcs = graph.arcs.filter(([u, v]) => u !== v).map(([u, v]) => makeArc(u, v, { reversalCost: Y }));
  const problem = {
    vertices,
    arcs,
    maxLayers: Y,
    maxPerLayer: Infinity,
    size: { ...NO_SIZE_GOAL, kind: 'inverseScale', weight: 99 },
  };
  const windows = { earliest: new Int32Array(vertices.length), latest: new Int32Array(vertices.length).fill(Y - 1) };
  return { V: vertices.length, A: arcs.length, Y, frame: { problem, height: Y, windows, heightForm: 'sum' } };
});

test("CGL has the paper's numbers of variables and rows", () => {
  for (const { V, A, Y, frame } of frames) {
    const { columns, rows } = formulate('CGL', frame).model;
    expect({ columns, rows }).toEqual({ columns: (V + A) * (Y - 1) + 1, rows: (4 * A + V + 1) * (Y - 1) + 1 });
  }
});

test("QLA has the paper's numbers, with the products of one layer left out", () => {
  for (const { V, A, Y, frame } of frames) {
    const { columns, rows } = formulate('QLA', frame).model;
    expect({ columns, rows }).toEqual({ columns: V * Y + A * Y * (Y - 1) + 1, rows: (2 * A + 1) * Y + 2 * V });
  }
});

test.each(['QLA', 'CGL'])('the size of a %s model is known to a factor of 2 before it is built', (formulation) => {
  for (const { frame } of frames.filter(({ A }) => A > 3)) {
    const ratio =
      entriesOf(formulation, frame, Infinity) / formulate(formulation, frame).model.toSparse().values.length;
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(2);
  }
});
