// Reads a laid-out graph from its coordinates alone, with none of the package's own geometry.

/** Every node, port and edge by id, in the root's coordinates. */
export function placed(graph) {
  const [boxes, edges] = [new Map(), new Map()];
  const boxAt = (origin, { x = 0, y = 0, width = 0, height = 0 }) => ({
    x: origin.x + x,
    y: origin.y + y,
    width,
    height,
  });
  const labelsAt = (origin, { labels = [] }) =>
    labels.filter(({ text, width }) => text && width).map((label) => boxAt(origin, label));
  const visit = (json, parent) => {
    const box = parent ? boxAt(parent, json) : { ...boxAt({ x: 0, y: 0 }, json), x: 0, y: 0 };
    const node = { ...box, id: json.id, json, parent, labels: labelsAt(box, json) };
    boxes.set(json.id, node);
    for (const port of json.ports ?? []) boxes.set(port.id, { ...boxAt(box, port), id: port.id, owner: node });
    for (const child of json.children ?? []) visit(child, node);
  };
  visit(graph);
  const nodes = [...boxes.values()].filter(({ json }) => json);
  for (const json of nodes.flatMap((node) => node.json.edges ?? [])) {
    const frame = boxes.get(json.container);
    const [section] = json.sections ?? [];
    const given = section ? [section.startPoint, ...(section.bendPoints ?? []), section.endPoint] : [];
    const points = given.map(({ x, y }) => ({ x: frame.x + x, y: frame.y + y }));
    const isSpline = frame?.json.layoutOptions?.['elk.edgeRouting'] === 'SPLINES';
    const [source, target] = [json.sources[0], json.targets[0]].map((id) => boxes.get(id));
    const line = isSpline ? sampled(points) : points;
    edges.set(json.id, {
      id: json.id,
      source,
      target,
      points,
      line,
      isSpline,
      labels: frame ? labelsAt(frame, json) : [],
    });
  }
  return { boxes, nodes, edges };
}

function sampled(points) {
  const line = [points[0]];
  for (let i = 0; i + 3 < points.length; i += 3) {
    for (let t = 0.125; t <= 1; t += 0.125) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const mix = (axis) => weights.reduce((sum, weight, k) => sum + weight * points[i + k][axis], 0);
      line.push({ x: mix('x'), y: mix('y') });
    }
  }
  return line;
}

export const stepsOf = (line) => line.slice(1).map((point, i) => [line[i], point]);
export const lengthOf = (line) => stepsOf(line).reduce((sum, [a, b]) => sum + Math.hypot(a.x - b.x, a.y - b.y), 0);

const isWithin = ({ x, y }, box, margin) =>
  x > box.x - margin && x < box.x + box.width + margin && y > box.y - margin && y < box.y + box.height + margin;

const overlap = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.5 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.5;

export const passes = (line, box) =>
  stepsOf(line).some(([a, b]) => {
    const hull = {
      x: Math.min(a.x, b.x) - 1,
      y: Math.min(a.y, b.y) - 1,
      width: Math.abs(a.x - b.x) + 2,
      height: Math.abs(a.y - b.y) + 2,
    };
    const count = overlap(hull, box) ? Math.ceil(lengthOf([a, b]) / 2) : 0;
    return Array.from({ length: count }, (_, i) => (i + 0.5) / count).some((t) =>
      isWithin({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }, box, -1),
    );
  });

/** 1 if two steps run together on one line, -1 if they run against each other, and otherwise 0. */
function sharing([a, b], [c, d]) {
  for (const [along, across] of ['xy', 'yx']) {
    if ([b, c, d].some((point) => Math.abs(point[across] - a[across]) > 0.5)) continue;
    const [low, high] = [
      Math.max(Math.min(a[along], b[along]), Math.min(c[along], d[along])),
      Math.min(Math.max(a[along], b[along]), Math.max(c[along], d[along])),
    ];
    if (high - low > 2) return Math.sign((b[along] - a[along]) * (d[along] - c[along]));
  }
  return 0;
}

const holds = (node, end) => end !== undefined && (end === node || holds(node, end.owner ?? end.parent));

/** All that overlaps, is struck, is lost or is misleading. */
export function flawsOf(graph) {
  const { nodes, edges } = placed(graph);
  const [root, ...inner] = nodes;
  const flaws = inner.flatMap((node, i) => [
    ...inner
      .slice(0, i)
      .filter((other) => other.parent === node.parent && overlap(node, other))
      .map(({ id }) => `${node.id} overlaps ${id}`),
    ...(isWithin(node, node.parent, 0.5) &&
    isWithin({ x: node.x + node.width, y: node.y + node.height }, node.parent, 0.5)
      ? []
      : [`${node.id} is outside its parent`]),
  ]);
  const all = [...edges.values()];
  all.forEach(({ id, source, target, points, line, isSpline, labels }, i) => {
    const say = (isFlawed, what) => isFlawed && flaws.push(`${id} ${what}`);
    if (say(points.length < 2, 'has no route')) return;
    const isOnBorder = (point, box) => isWithin(point, box, 1.5) && (box.owner || !isWithin(point, box, -1.5));
    say(!isOnBorder(points[0], source) || !isOnBorder(points.at(-1), target), 'misses an end');
    say(!line.every((point) => isWithin(point, root, 0.5)), 'leaves the drawing');
    say(isSpline && points.length % 3 !== 1, 'is no spline');
    say(
      !isSpline && stepsOf(line).some(([a, b]) => Math.abs(a.x - b.x) > 0.5 && Math.abs(a.y - b.y) > 0.5),
      'is slanted',
    );
    for (const node of inner) {
      const isAround = node.json.children?.length > 0 && (holds(node, source) || holds(node, target));
      say(!isAround && passes(line, node), `passes through ${node.id}`);
      say(
        node.labels.some((label) => passes(line, label)),
        `strikes the label of ${node.id}`,
      );
      say(!isAround && labels.some((label) => overlap(label, node)), `has its label on ${node.id}`);
    }
    for (const other of all.slice(0, i)) {
      const ways = new Set(stepsOf(line).flatMap((step) => stepsOf(other.line).map((each) => sharing(step, each))));
      say(ways.has(-1), `runs against ${other.id}`);
      say(ways.has(1) && source !== other.source && target !== other.target && !isSpline, `merges with ${other.id}`);
      say(
        labels.some((label) => other.labels.some((each) => overlap(label, each))),
        `has its label on that of ${other.id}`,
      );
    }
    for (const other of all)
      say(other.id !== id && other.labels.some((label) => passes(line, label)), `strikes the label of ${other.id}`);
  });
  return flaws;
}

/** The number of pairs of steps that cross. */
export function crossingsOf(graph) {
  const steps = [...placed(graph).edges.values()].flatMap(({ line }) => stepsOf(line));
  const side = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const cross = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < -1e-6 && side(c, d, a) * side(c, d, b) < -1e-6;
  return steps.reduce((sum, step, i) => sum + steps.slice(0, i).filter((other) => cross(step, other)).length, 0);
}
