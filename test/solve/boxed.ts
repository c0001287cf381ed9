import { makeArc, makeVertex, NO_SIZE_GOAL } from '../../src/core/problem.ts';
import { Random } from '../../src/core/random.ts';
import { pick } from '../support/problems.ts';

/** The costs of length, of a reversal and of size: usual ones, and ones that are far apart, tiny, huge or irrational. */
const WEIGHTS = [
  [1, 7, 1000],
  [1, 2, 3],
  [0, 1, 50],
  [1, 0, 50],
  [1, 1e5, 1e8],
  [1e6, 1, 1e3],
  [1e-9, 3e-9, 1e-6],
  [1e12, 5e12, 1e15],
  [1, Math.PI, 100],
];

/** A problem in units with no pins or long arcs. It has parallel arcs, two-cycles, forced arcs and twins. */
export function boxedProblem(seed, count, arcCount, maxLayers) {
  const random = new Random(seed);
  const [lengthCost, reversalCost, weight] = WEIGHTS[seed % WEIGHTS.length];
  const twins = random.below(3);
  const own = count - twins;
  const vertices = Array.from({ length: own }, () => makeVertex({ breadth: pick(random, [1, 1, 1, 2]) }));
  const forcedShare = pick(random, [0, 0, 0.15]);
  const arcs = Array.from({ length: arcCount }, () => {
    const tail = random.below(own);
    const head = (tail + 1 + random.below(own - 1)) % own;
    const isForced = tail < head && random.next() < forcedShare;
    return makeArc(tail, head, { lengthCost, reversalCost: isForced ? Infinity : reversalCost });
  });
  for (let twin = own; twin < count; twin++) {
    vertices.push(vertices[0]);
    for (const arc of arcs.filter(({ tail, head }) => tail === 0 || head === 0))
      arcs.push({ ...arc, tail: arc.tail || twin, head: arc.head || twin });
  }
  const kind = pick(random, ['width', 'inverseScale', 'inverseScale', 'scale']);
  const size = { ...NO_SIZE_GOAL, kind, weight, areaWidth: pick(random, [1, 1, 2]) };
  return { vertices, arcs, maxLayers, maxPerLayer: Infinity, size };
}
