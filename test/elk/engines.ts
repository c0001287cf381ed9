import StockElk from 'elkjs/lib/elk.bundled.js';
import { expect } from 'vitest';
import ELK from '../../src/index.ts';
import { contentOf } from '../support/diagrams.ts';
import { faultsOf } from '../support/faults.ts';

export const [stock, elk] = [new StockElk(), new ELK()];

/** Whether this is the run on elkjs 0.8.2, which lacks some options. */
export const IS_OLDEST = process.env.ELKJS === '0.8.2';

export const OBJECTIVES = ['FIT', 'MAX_SCALE', 'MIN_WIDTH', 'MIN_LENGTH'];
export const DIRECTIONS = ['RIGHT', 'LEFT', 'DOWN', 'UP'];
export const STRATEGY = 'elk.layered.layering.strategy';
export const END = 'elk.layered.layering.layerConstraint';
export const CHOICE = 'elk.layered.layering.layerChoiceConstraint';
export const PARTITION = 'elk.partitioning.partition';

/** Quick, and never left to ELK. */
export const QUICK = { 'compact.objective': 'MAX_SCALE', 'compact.effort': 'FAST' };

/** A pane in which a chain of a dozen nodes is too small to read, so that `FIT` folds it. */
export const SMALL_PANE = { 'compact.viewportWidth': 480, 'compact.viewportHeight': 300 };

export const layout = (graph, layoutOptions = {}) => elk.layout(graph, { layoutOptions });

/** Lays a graph out, and expects it back whole, in the reported layers, with every constraint held. */
export async function checked(graph, layoutOptions = {}) {
  const before = contentOf(graph);
  const result = await layout(graph, layoutOptions);
  expect(faultsOf(result, 'compact.direction' in layoutOptions)).toEqual([]);
  expect(contentOf(result)).toEqual(before);
  return result;
}

export const reportOf = (graph, id = graph.id) => graph.compact.containers.find((entry) => entry.id === id);

/** The message of the `InputError` that refuses a graph. */
export async function refusal(graph, layoutOptions = {}) {
  const error = await layout(graph, layoutOptions).then(
    () => undefined,
    (reason) => reason,
  );
  expect(error?.name, error?.stack).toBe('InputError');
  return error.message;
}
