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
