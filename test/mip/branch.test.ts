import { expect, test } from 'vitest';
import { Clock } from '../../src/core/clock.ts';
import { makeArc, makeVertex, NO_SIZE_GOAL } from '../../src/core/problem.ts';
import { runWithPauses } from '../../src/core/steps.ts';
import { windowsWithin } from '../../src/core/windows.ts';
import { branchAndBound } from '../../src/mip/branch.ts';
import { formulate, laddersOf } from '../../src/mip/formulate.ts';
import { runJob } from '../../src/mip/job.ts';
import { loadHighs } from '../../src/mip/load.ts';
import { Relaxation } from '../../src/mip/relaxation.ts';
import { randomDag } from '../bench/graphs.mjs';

function taskOf(graph, height, width) {
  const problem = {
    vertices: Array.from({ length: graph.vertices }, () => makeVertex()),
    arcs: graph.arcs.map(([tail, head]) => makeArc(tail, head, { reversalCost: 5 })),
    maxLayers: height,
    maxPerLayer: Infinity,
    size: { ...NO_SIZE_GOAL, kind: 'width' },
  };
  const frame = { problem, height, width, windows: windowsWithin(problem, height) };
  const formulated = formulate('QLA', frame);
  const ladders = laddersOf(frame, formulated);
  return { model: formulated.model.toSparse(), ladders, cutoff: Infinity, gap: 0.9, iterations: Infinity };
}

/** HiGHS, but its first runs end in a numerical error. */
function failing(highs, failures) {
  let left = failures;
  const createModel = (data) => {
    const model = highs.createModel(data);
    const run = model.raw.run.bind(model.raw);
    model.raw.run = () => (left-- > 0 ? { status: -1 } : run());
    return model;
  };
  return { constants: highs.constants, errors: highs.errors, createModel };
}

const small = taskOf(randomDag(7, 9, 1), 4, 4);

test('after a numerical error, a relaxation is solved again from a fresh basis', async () => {
  const highs = await loadHighs();
  const { bound } = await runWithPauses(branchAndBound(highs, small, new Clock(), () => {}));
  expect(await runWithPauses(branchAndBound(failing(highs, 1), small, new Clock(), () => {}))).toMatchObject({
    status: 'optimal',
    bound,
  });
});

test('numerical errors that stay prove nothing, and do not throw', async () => {
  const highs = failing(await loadHighs(), Infinity);
  expect((await runWithPauses(branchAndBound(highs, small, new Clock(), () => {}))).status).toBe('stopped');
  expect(runJob(highs, { ...small, milliseconds: Infinity }, () => {}).status).toBe('stopped');
});

test('with a signal, a hard relaxation pauses once and has the same value', async () => {
  const highs = await loadHighs();
  const { model } = taskOf(randomDag(26, 48, 1), 9, 7);
  const [plain, paused] = [false, true].map((mustPause) => new Relaxation(highs, model, mustPause));
  const value = await runWithPauses(plain.solve(Infinity, new Clock(), Infinity));
  expect(
    await runWithPauses(paused.solve(Infinity, new Clock(Infinity, new AbortController().signal), Infinity)),
  ).toBeCloseTo(value, 6);
  // The iterations on the thread are not counted.
  expect(paused.iterations).toBeLessThan(0.75 * plain.iterations);
  for (const each of [plain, paused]) each.dispose();
});
