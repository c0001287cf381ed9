import { usefulHeight } from '../core/boxes.ts';
import { incidence } from '../core/graph.ts';
import { sumOf } from '../core/lists.ts';
import { allowsSpan, type Layering, otherEnd, type Problem } from '../core/problem.ts';
import { windowsWithin } from '../core/windows.ts';

/** `impossible` is proven; `unknown` means that the work ran out. */
export type Feasibility = Layering | 'impossible' | 'unknown';

/**
 * Looks for any valid layering by backtracking, placing the vertices in the given order, each as soon after its
 * predecessors as it can go. From a dead end it jumps back to the last vertex that had a part in it.
 */
export function backtrack(problem: Problem, order: readonly number[], budget: number): Feasibility {
  const { vertices, maxPerLayer } = problem;
  const height = usefulHeight(problem);
  const windows = windowsWithin(problem, height);
  if (!windows || vertices.some(({ count }) => count > maxPerLayer)) return 'impossible';
  if (sumOf(vertices, ({ count }) => count) > maxPerLayer * height) return 'impossible';

  const { earliest, latest } = windows;
  const isFixed = (v: number) => earliest[v] === latest[v];
  const sequence = [...order.filter(isFixed), ...order.filter((v) => !isFixed(v))];
  const touching = incidence(vertices.length, problem.arcs);
  const layers = new Int32Array(vertices.length).fill(-1);
  const count = new Int32Array(height);
  const stepOf = new Int32Array(vertices.length);
  const firstChoice = new Int32Array(vertices.length);
  const tried = new Int32Array(vertices.length);
  /** For each step: the earlier steps to blame for its rejected choices, and whether a full layer was among them. */
  const blamed: Set<number>[] = [];
  const crowded = new Uint8Array(vertices.length);
  let firstWithRoom = 0;
  let work = budget;

  const begin = (step: number) => {
    const v = sequence[step];
    let first = Math.max(earliest[v], firstWithRoom);
    for (const { tail, minLength } of touching[v])
      if (layers[tail] >= 0) first = Math.max(first, layers[tail] + minLength);
    firstChoice[step] = first > latest[v] ? 0 : first - earliest[v];
    [stepOf[v], tried[step], crowded[step], blamed[step]] = [step, 0, 0, new Set()];
  };
  const placeNext = (step: number): boolean => {
    const v = sequence[step];
    const choices = latest[v] - earliest[v] + 1;
    while (tried[step] < choices) {
      const layer = earliest[v] + ((firstChoice[step] + tried[step]++) % choices);
      layers[v] = layer;
      work -= 1 + touching[v].length;
      const clash = touching[v].find(
        (arc) => layers[otherEnd(arc, v)] >= 0 && !allowsSpan(arc, layers[arc.head] - layers[arc.tail]),
      );
      if (clash) blamed[step].add(stepOf[otherEnd(clash, v)]);
      else if (count[layer] + vertices[v].count > maxPerLayer) crowded[step] = 1;
      else {
        count[layer] += vertices[v].count;
        while (count[firstWithRoom] >= maxPerLayer) firstWithRoom++;
        return true;
      }
    }
    layers[v] = -1;
    return false;
  };

  let step = 0;
  if (sequence.length > 0) begin(0);
  while (step < sequence.length) {
    if (placeNext(step)) {
      if (++step < sequence.length) begin(step);
      continue;
    }
    let culprit = crowded[step] ? step - 1 : -1;
    for (const earlier of blamed[step]) culprit = Math.max(culprit, earlier);
    if (culprit < 0) return 'impossible';
    if (work < 0) return 'unknown';
    for (const earlier of blamed[step]) if (earlier < culprit) blamed[culprit].add(earlier);
    crowded[culprit] |= crowded[step];
    work -= blamed[step].size + 4 * (step - culprit);
    while (step > culprit) {
      const v = sequence[--step];
      count[layers[v]] -= vertices[v].count;
      firstWithRoom = Math.min(firstWithRoom, layers[v]);
      layers[v] = -1;
    }
  }
  return layers;
}
