import { makeArc, makeOrder, makeVertex, NO_SIZE_GOAL } from '../../src/core/problem.ts';
import { Random } from '../../src/core/random.ts';
import { score } from '../../src/core/score.ts';
import { IS_THOROUGH } from './thorough.ts';

/** `npm test` takes a third of the seeds. `SEEDS=1000 npm test` runs every property test that many times. */
export const seeds = (count) =>
  Array.from({ length: Number(process.env.SEEDS ?? Math.ceil(count / (IS_THOROUGH ? 1 : 3))) }, (_, seed) => seed + 1);

export const pick = (random, choices) => choices[random.below(choices.length)];

/** A small multigraph. Cycles, two-cycles, parallel arcs, self-loops and isolated vertices all occur. */
export function randomGraph(random, mostVertices = 6, acyclic = false) {
  const vertices = 1 + random.below(mostVertices);
  const arcs = Array.from({ length: random.below(2 * vertices) }, () => [
    random.below(vertices),
    random.below(vertices),
  ]);
  return { vertices, arcs: acyclic ? arcs.map((arc) => arc.sort((a, b) => a - b)) : arcs };
}

/** A small problem with any mix of constraints, prices and size goal. It need not have a layering. */
export function randomProblem(seed, kinds = ['none', 'width', 'scale', 'inverseScale', 'fit']) {
  const random = new Random(seed);
  const sometimes = (chance) => random.next() < chance;
  const kind = pick(random, kinds);
  const isFit = kind === 'fit';
  const [isRuled, isUneven] = [sometimes(0.6), sometimes(0.5)];
  const count = 2 + random.below(5);
  const maxLayers = 2 + random.below(count === 6 ? 3 : 5);
  const vertices = Array.from({ length: count }, () =>
    makeVertex({
      breadth: isFit ? pick(random, [20, 35, 60]) : isUneven && sometimes(0.2) ? 2 : 1,
      depth: isFit ? pick(random, [0, 0, 15, 70]) : 0,
      count: isRuled && sometimes(0.1) ? 2 : 1,
      pin: isRuled && sometimes(0.1) ? random.below(maxLayers) : -1,
      pull: isUneven && sometimes(0.15) ? 0.5 : 0,
      ...(isRuled && sometimes(0.15) ? { anchor: random.below(maxLayers), anchorCost: pick(random, [1, 7]) } : {}),
    }),
  );
  const reversalCost = pick(random, [0, 1, 2.5, 10, Math.PI]);
  const returnShare = pick(random, [1, 1, 0.25, 0]);
  const hub = sometimes(0.4);
  const arcs = Array.from({ length: random.below(2 * count) }, () => {
    const tail = hub && sometimes(0.7) ? 0 : random.below(count);
    const head = (tail + 1 + random.below(count - 1)) % count;
    if (isRuled && sometimes(0.08)) return makeOrder(tail, head, random.below(2));
    return makeArc(tail, head, {
      breadth: isFit ? 11 : 1,
      minLength: isRuled && sometimes(0.1) ? 2 : 1,
      lengthCost: isUneven ? pick(random, [0, 1, 1, 3]) : 1,
      returnShare: isUneven ? pick(random, [returnShare, returnShare, 1]) : returnShare,
      reversalCost: isRuled && sometimes(0.15) ? Infinity : reversalCost * (isUneven ? pick(random, [1, 1, 4]) : 1),
    });
  });
  const [areaWidth, areaDepth] = pick(random, [
    [1, 1],
    [1.6, 1],
    [1, 2],
    [1, 3.3],
  ]);
  const weight = isFit ? pick(random, [0.05, 1]) : pick(random, [0, 0.7, 4, 30, 1000]);
  const real = isFit ? { layerDepth: 30, routingDepth: 3.5, least: pick(random, [0, 0, 100, 160]) } : {};
  const size = kind === 'none' ? NO_SIZE_GOAL : { ...NO_SIZE_GOAL, kind, weight, areaWidth, areaDepth, ...real };
  return { vertices, arcs, maxLayers, maxPerLayer: isRuled && sometimes(0.3) ? 2 : Infinity, size };
}

/** Two small problems of one kind side by side, joined by a few arcs, with twins for some vertices. */
export function largerProblem(seed) {
  const random = new Random(seed);
  const first = randomProblem(seed, ['width', 'scale', 'inverseScale', 'fit', 'fit', 'fit']);
  const second = randomProblem(seed + 1e6, [first.size.kind]);
  const offset = first.vertices.length;
  const vertices = [...first.vertices, ...second.vertices];
  const arcs = [
    ...first.arcs,
    ...second.arcs.map((arc) => ({ ...arc, tail: arc.tail + offset, head: arc.head + offset })),
  ];
  for (const arc of arcs.slice(0, 2))
    arcs.push({ ...arc, tail: random.below(offset), head: offset + random.below(second.vertices.length) });
  for (let v = random.below(vertices.length); vertices.length < 11; ) {
    const twin = vertices.push(vertices[v]) - 1;
    const moved = (end) => (end === v ? twin : end);
    for (const arc of arcs.filter(({ tail, head }) => tail === v || head === v))
      arcs.push({ ...arc, tail: moved(arc.tail), head: moved(arc.head) });
    if (random.next() < 0.4) v = random.below(vertices.length);
  }
  return { ...first, vertices, arcs, maxLayers: 6, maxPerLayer: 1.5 * first.maxPerLayer };
}

/** Seven vertices that are nearly all joined, so that elimination has to split regions before it can bound them. */
export function tangledProblem(seed) {
  const random = new Random(seed);
  const { vertices, arcs, size } = randomProblem(seed, ['width', 'inverseScale', 'fit']);
  const plain = { ...(arcs.find((arc) => arc.breadth > 0) ?? makeArc(0, 1)), minLength: 1, reversalCost: 2.5 };
  const pairs = [...assignments(2, 7)].filter(([u, v]) => u < v && random.next() < 0.9);
  return {
    vertices: Array.from({ length: 7 }, () => ({ ...pick(random, vertices), pin: -1, anchor: 0 })),
    arcs: pairs.map((ends) => {
      const [tail, head] = random.next() < 0.3 ? ends.reverse() : ends;
      return { ...plain, tail, head };
    }),
    maxLayers: 7,
    maxPerLayer: Infinity,
    size,
  };
}

/** Every way to put `vertices` in `layers`. */
export function* assignments(vertices, layers) {
  for (let code = 0; code < layers ** vertices; code++) {
    yield Int32Array.from({ length: vertices }, (_, v) => Math.floor(code / layers ** v) % layers);
  }
}

/** Every valid layering of a problem, scored, the best first. */
export const bruteForce = (problem) =>
  Array.from(assignments(problem.vertices.length, problem.maxLayers), (layers) => score(problem, layers))
    .filter(({ valid }) => valid)
    .sort((a, b) => a.objective - b.objective);
