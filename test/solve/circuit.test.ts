import { expect, test } from 'vitest';
import { range, sumOf } from '../../src/core/lists.ts';
import { Random } from '../../src/core/random.ts';
import { Circuit, ROUNDING } from '../../src/elimination/circuit.ts';
import { planOf } from '../../src/elimination/plan.ts';
import { assignments, pick, seeds } from '../support/problems.ts';
import { boxedProblem } from './boxed.ts';

const [COUNT, HEIGHT] = [6, 4];

/** A circuit with random layers and random tables of any magnitude, and the total of every layering that they allow. */
function filled(seed, most) {
  const random = new Random(seed);
  const problem = boxedProblem(seed, COUNT, 4 + random.below(14), HEIGHT);
  const circuit = new Circuit(planOf(problem, Array(COUNT).fill(false)));
  const alive = Uint8Array.from({ length: COUNT * HEIGHT }, () => Number(random.next() < 0.7));
  for (let v = 0; v < COUNT; v++) alive[v * HEIGHT + random.below(HEIGHT)] = 1;
  circuit.restrict(alive, HEIGHT);
  circuit.burdens(random.permutation(COUNT));
  circuit.allocate(most);
  const { cells, choices, pairs, ofVertex, ofPair } = circuit;
  const unit = pick(random, [1, 1e-12, 1e15]);
  for (const i of cells.keys())
    cells[i] = random.next() < 0.04 ? pick(random, [1e9 * unit, Infinity]) : unit * random.next();
  const totalOf = (layers) => {
    const at = (v) => choices[v].indexOf(layers[v]);
    const ofArcs = pairs.map(
      ({ first, second }, p) => ofPair[p].start + at(second) * choices[first].length + at(first),
    );
    return sumOf([...ofVertex.map(({ start }, v) => start + at(v)), ...ofArcs], (cell) => cells[cell]);
  };
  const all = [...assignments(COUNT, HEIGHT)]
    .filter((layers) => layers.every((k, v) => alive[v * HEIGHT + k]))
    .map((layers) => ({ layers, total: totalOf(layers) }));
  const least = Math.min(...all.map(({ total }) => total));
  const limit = Math.min(least, 20 * unit) * pick(random, [0.5, 1.02, 1.1, 1.4]);
  return { circuit, alive, all, totalOf, least, limit, loss: (COUNT + pairs.length) * ROUNDING * limit };
}

/** Filters, and checks that only what reaches the limit is struck. Returns how many layers that were. */
function struck({ circuit, alive, all, limit }, bound, label) {
  const left = alive.slice();
  circuit.filter(limit - bound, left);
  const lost = all.filter(({ layers, total }) => total < limit && layers.some((k, v) => !left[v * HEIGHT + k]));
  expect(lost, label).toEqual([]);
  return sumOf(range(0, left.length - 1), (i) => alive[i] - left[i]);
}

test('a circuit finds the least total but for rounding, and strikes no layer that is needed', () => {
  let layers = 0;
  for (const seed of seeds(300)) {
    const made = filled(seed, Infinity);
    const { circuit, totalOf, least, limit, loss } = made;
    const bound = circuit.minimise(limit);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(least);
    expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(Math.min(least, limit) - loss);
    if (least >= limit) continue;
    expect(totalOf(circuit.bestLayering()), `seed ${seed}`).toBeLessThanOrEqual(least + loss);
    layers += struck(made, bound, `seed ${seed}`);
  }
  expect(layers).toBeGreaterThan(100);
});

test('mini-buckets give a floor, and strike no layer that is needed', () => {
  let [layers, loose] = [0, 0];
  for (const seed of seeds(300)) {
    const made = filled(seed, [1, 12, 40][seed % 3]);
    const { circuit, least, limit, loss } = made;
    const bound = circuit.minimise(limit);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(least);
    loose += Number(bound < Math.min(least, limit) - loss);
    if (bound < limit) layers += struck(made, bound, `seed ${seed}`);
  }
  expect(loose).toBeGreaterThan(5);
  expect(layers).toBeGreaterThan(100);
});
