import { describe, expect, test } from 'vitest';
import { InputError, solveLayering } from '../../src/core.ts';
import { randomDag } from '../bench/graphs.mjs';
import { paperObjective } from '../support/paper.ts';

const hard = randomDag(60, 110, 1);
const clique = (vertices) => ({
  vertices,
  arcs: Array.from({ length: vertices }, (_, v) => Array.from({ length: v }, (_, u) => [u, v])).flat(),
});

test('a graph without vertices has the empty layering', async () => {
  expect(await solveLayering({ vertices: 0, arcs: [] })).toMatchObject({
    layers: [],
    status: 'optimal',
    objective: 0,
    height: 0,
  });
});

test('reversed arcs are indices into the input, self-loops included', async () => {
  const graph = {
    vertices: 2,
    arcs: [
      [0, 0],
      [0, 1],
      [1, 0],
      [0, 1],
    ],
  };
  expect(await solveLayering(graph, { problem: 'GLP' })).toMatchObject({
    layers: [0, 1],
    reversedArcs: [2],
    length: 3,
    objective: 5,
  });
});

test('GLP-W raises its default number of layers when nothing fits', async () => {
  expect(await solveLayering(clique(6), { problem: 'GLP-W' })).toMatchObject({ height: 6, status: 'optimal' });
});

test.each(['FAST', 'BALANCED'])('%s gives the same result on every run', async (effort) => {
  const graph = randomDag(18, 26, 2);
  expect(await solveLayering(graph, { effort })).toEqual(await solveLayering(graph, { effort }));
});

test.each([
  [{ timeLimit: 0 }],
  [{ timeLimit: 400 }],
  [{ timeLimit: 400, method: 'direct', formulation: 'CGL' }],
  [{ timeLimit: 400, method: 'direct', formulation: 'QLA' }],
])('%j ends with a valid layering and an open gap', async (options) => {
  const { layers, status, objective, bound } = await solveLayering(hard, options);
  expect(status).toBe('feasible');
  expect(paperObjective(hard, layers, { problem: 'GLP-MS*' })).toBe(objective);
  expect(bound).toBeGreaterThan(0);
  expect(bound).toBeLessThan(objective);
});

test('progress only ever improves, and ends at the result', async () => {
  const steps = [];
  const result = await solveLayering(randomDag(14, 21, 3), { onProgress: (step) => steps.push(step) });
  expect(steps.length).toBeGreaterThan(2);
  steps.slice(1).forEach((step, i) => {
    expect(step.objective).toBeLessThanOrEqual(steps[i].objective);
    expect(step.bound).toBeGreaterThanOrEqual(steps[i].bound);
  });
  expect(steps.at(-1)).toMatchObject({ layers: result.layers, bound: result.objective, status: 'optimal' });
});

test.each(['auto', 'direct'])('a signal ends an endless %s solve, and the next solve works', async (method) => {
  const solving = solveLayering(hard, { method, formulation: 'CGL', signal: AbortSignal.timeout(900) });
  await expect(solving).rejects.toMatchObject({ name: 'TimeoutError' });
  expect((await solveLayering(clique(4), { method, timeLimit: 60_000 })).status).toBe('optimal');
});

test('a model that is too large for memory is not built, and the result says so', async () => {
  const { status, warnings } = await solveLayering(randomDag(200, 300, 1), { method: 'direct', formulation: 'QLA' });
  expect(status).toBe('feasible');
  expect(warnings).toEqual([expect.stringMatching(/too large for WebAssembly's memory/)]);
});

describe('bad input', () => {
  const pair = { vertices: 2, arcs: [[0, 1]] };
  test.each([
    [{ vertices: 2, arcs: [[0, 2]] }, {}, /end of arc 0 is 2.*0 to 1/],
    [{ vertices: 1e9, arcs: [] }, {}, /vertices is 1000000000/],
    [
      {
        vertices: 2,
        arcs: [
          [0, 1],
          [1, 0],
        ],
      },
      { problem: 'DLP' },
      /\[0, 1\] lies on a cycle/,
    ],
    [pair, { problem: 'GLP-X' }, /one of DLP, DLP-W/],
    [pair, { maxLayer: 3 }, /no option "maxLayer"/],
    [pair, { maxLayers: 1e9 }, /maxLayers is 1000000000/],
    [pair, { maxLayers: 1 }, /no layering within maxLayers = 1/],
    [pair, { area: { width: 0, height: 1 } }, /area.width is 0/],
    [pair, { weights: { length: -1 } }, /weights.length is -1/],
    [pair, { timeLimit: Number.NaN }, /timeLimit is NaN/],
  ])('%j with %j', async (graph, options, message) => {
    const error = await solveLayering(graph, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
