import { assignments } from './problems.ts';

/** The paper's objective, written out with none of the package's code. `Infinity` if the layering is not allowed. */
export function paperObjective({ vertices, arcs: allArcs }, layers, options) {
  const { problem, area = { width: 1, height: 1 }, weights = {}, maxLayers = vertices } = options;
  const arcs = allArcs.filter(([u, v]) => u !== v).map(([u, v]) => [layers[u], layers[v]]);
  const reversed = arcs.filter(([from, to]) => from > to).length;
  const height = Math.max(...layers) + 1;
  if (height > maxLayers || arcs.some(([from, to]) => from === to) || (reversed > 0 && problem.startsWith('DLP')))
    return Infinity;

  const inLayer = (k) =>
    layers.filter((layer) => layer === k).length +
    arcs.filter(([a, b]) => Math.min(a, b) < k && k < Math.max(a, b)).length;
  const width = Math.max(...Array.from({ length: height }, (_, k) => inLayer(k)));
  const { length = 1, reversal = maxLayers * (length || 1) } = weights;
  const dominant = arcs.length * reversal + arcs.length * maxLayers * length + 1;
  const unit = Math.min(area.width, area.height);
  const inverseScale = Math.max(width / (area.width / unit), height / (area.height / unit));
  const size = {
    W: (weights.width ?? dominant) * width,
    MS: -(weights.scale ?? dominant) / inverseScale,
    'MS*': (weights.scale ?? dominant) * inverseScale,
  }[problem.split('-')[1]];
  return length * arcs.reduce((sum, [from, to]) => sum + Math.abs(to - from), 0) + reversal * reversed + (size ?? 0);
}

export function paperOptimum(graph, options) {
  let least = Infinity;
  for (const layers of assignments(graph.vertices, Math.min(graph.vertices, options.maxLayers ?? Infinity))) {
    least = Math.min(least, paperObjective(graph, layers, options));
  }
  return least;
}

/**
 * The objective in a square area and with all weights given, in whole numbers that lose no small weight. `grain` is a
 * thousandth of the least weight. Nothing, if the layering is not allowed.
 */
export function exactObjective(graph, layers, options) {
  const none = { length: 0, reversal: 0, width: 0, scale: 0 };
  const terms = Object.entries(options.weights).map(([name, weight]) => {
    const amount = paperObjective(graph, layers, { ...options, weights: { ...none, [name]: 1 } });
    return { weight, amount };
  });
  if (terms[0].amount === Infinity) return undefined;
  const whole = (weight) => BigInt(Math.round(weight * 2 ** 100));
  // 720720 is a multiple of every size up to 16, by which GLP-MS divides.
  const parts = (amount) => BigInt(Math.round(amount * 720_720));
  return {
    exact: terms.reduce((sum, { weight, amount }) => sum + whole(weight) * parts(amount), 0n),
    grain: whole(Math.min(...Object.values(options.weights))) * parts(0.001),
    value: terms.reduce((sum, { weight, amount }) => sum + weight * amount, 0),
    magnitude: terms.reduce((sum, { weight, amount }) => sum + weight * Math.abs(amount), 0),
  };
}
