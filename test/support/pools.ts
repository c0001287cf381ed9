import { Random } from '../../src/core/random.ts';
import { along, diagram, edgesOf, layerOf, nodesOf } from './diagrams.ts';
import { flawsOf, placed } from './flaws.ts';
import { pick } from './problems.ts';

const LANES = 'compact.lanes';
const titled = (text) => [
  { text, width: 8 * text.length, height: 14, layoutOptions: { 'elk.nodeLabels.placement': 'INSIDE V_TOP H_LEFT' } },
];

/** A pool from the text of a diagram, and the members of each lane. An object in place of those gives lanes within it. */
export function pool(text, lanes, on = {}) {
  const { children, layoutOptions, ...graph } = diagram(text, on);
  const lanesFrom = (own) =>
    Object.entries(own).map(([id, members]) => ({
      id,
      labels: titled(id),
      layoutOptions: { ...(typeof members !== 'string' && { [LANES]: true }), ...on[id] },
      ...(members && {
        children:
          typeof members === 'string'
            ? children.filter((node) => members.split(' ').includes(node.id))
            : lanesFrom(members),
      }),
    }));
  return { ...graph, layoutOptions: { [LANES]: true, ...layoutOptions }, children: lanesFrom(lanes) };
}

/** An insurance claim, with a branch, a cycle and an empty lane. */
export const CLAIM = 'file>check>assess>rule>pay>close rule>refuse check>amend>file';
export const CLAIM_LANES = { client: 'file amend refuse close', office: 'check rule', idle: '', expert: 'assess pay' };
export const claim = (on = {}) => pool(CLAIM, CLAIM_LANES, on);

/** A process with any of: empty and nested lanes, groups, ports, labels, loops, constraints, more pools and free nodes. */
export function randomPools(seed, size = undefined) {
  const random = new Random(seed);
  const sometimes = (chance) => size === undefined && random.next() < chance;
  const direction = pick(random, ['RIGHT', 'RIGHT', 'DOWN', 'LEFT', 'UP']);
  const edges = [];
  const [isLabelled, hasPorts] = [sometimes(0.4), sometimes(0.25)];
  const link = (from, to) =>
    edges.push({
      id: `e${edges.length}`,
      sources: [from.ports ? `${from.id}.1` : from.id],
      targets: [to.ports ? `${to.id}.0` : to.id],
      labels: isLabelled && sometimes(0.3) ? [{ text: 'yes', width: 20 + random.below(50), height: 14 }] : [],
    });
  const sides = { RIGHT: 'WEST EAST', LEFT: 'EAST WEST', DOWN: 'NORTH SOUTH', UP: 'SOUTH NORTH' }[direction].split(' ');
  const step = (id) => ({
    id,
    ...pick(random, [
      { width: 100, height: 60 },
      { width: 100, height: 60 },
      { width: 40, height: 40 },
    ]),
    layoutOptions: hasPorts ? { 'elk.portConstraints': 'FIXED_SIDE' } : {},
    ...(hasPorts && {
      ports: sides.map((side, i) => ({
        id: `${id}.${i}`,
        width: 6,
        height: 6,
        layoutOptions: { 'elk.port.side': side },
      })),
    }),
  });

  const poolOf = (name) => {
    const lane = (id) => ({ id, labels: titled(id), children: [] });
    const children = Array.from({ length: 2 + random.below(3) }, (_, i) => lane(`${name}-lane${i}`));
    const inner = sometimes(0.25) ? [0, 1].map((i) => lane(`${name}-inner${i}`)) : [];
    const lanes = inner.length > 0 ? [...inner, ...children.slice(1)] : children;
    if (inner.length > 0) Object.assign(children[0], { children: inner, layoutOptions: { [LANES]: true } });
    const steps = [];
    for (let i = 0, at = pick(random, lanes), count = size ?? 4 + random.below(11); i < count; i++) {
      if (random.next() < 0.35) at = pick(random, lanes);
      const next = step(`${name}${i}`);
      const group = sometimes(0.05) && { id: `${next.id}-group`, children: [step(`${next.id}a`), next] };
      at.children.push(group || next);
      if (i > 0)
        link(
          steps[Math.max(0, i - 1 - (random.next() < 0.25 ? random.below(3) : 0))],
          group ? group.children[0] : next,
        );
      if (group) link(...group.children);
      if (i > 3 && random.next() < 0.12) link(steps[i - 2 - random.below(2)], next);
      if (i > 2 && random.next() < 0.08) link(next, steps[Math.max(0, i - 2 - random.below(3))]);
      if (sometimes(0.03) && !hasPorts) link(next, next);
      steps.push(next);
    }
    if (sometimes(0.15)) edges[random.below(edges.length)].layoutOptions = { 'compact.minLength': 2 };
    const layoutOptions = { [LANES]: true, 'elk.direction': direction };
    return [{ id: name, labels: sometimes(0.3) ? titled(name) : [], layoutOptions, children }, steps];
  };

  const shared = { 'elk.direction': direction, 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' };
  const [first, steps] = poolOf('p');
  if (!sometimes(0.35)) return { ...first, layoutOptions: { ...first.layoutOptions, ...shared }, edges };
  const children = [first];
  if (sometimes(0.7)) {
    const [second, others] = poolOf('q');
    children.push(second);
    for (let i = random.below(3); i >= 0; i--)
      link(
        ...pick(random, [
          [steps, others],
          [others, steps],
        ]).map((own) => pick(random, own)),
      );
  }
  if (sometimes(0.4)) link(pick(random, steps), children[children.push(step('outside')) - 1]);
  return { id: 'root', layoutOptions: shared, children, edges };
}

const isPool = (node) => String(node?.layoutOptions?.[LANES]) === 'true';

/** All in which a result is no true picture of its pools. */
export function poolFaultsOf(graph) {
  const { nodes, boxes } = placed(graph);
  const lanes = nodes.filter(({ parent }) => isPool(parent?.json));
  const faults = flawsOf(graph).filter(
    (flaw) => !lanes.some(({ id }) => flaw.endsWith(` through ${id}`) || flaw.endsWith(` on ${id}`)),
  );
  for (const each of nodes.filter(({ json }) => isPool(json))) {
    const { direction, reversedEdges } = graph.compact.containers.find(({ id }) => id === each.id);
    const [at, length, side, breadth] = /DOWN|UP/.test(direction)
      ? ['y', 'height', 'x', 'width']
      : ['x', 'width', 'y', 'height'];
    const own = each.json.children.map(({ id }) => boxes.get(id));
    own.forEach((lane, i) => {
      const gaps = [
        lane[at] - own[0][at],
        lane[length] - own[0][length],
        i && lane[side] - own[i - 1][side] - own[i - 1][breadth],
      ];
      if (gaps.some((gap) => Math.abs(gap) > 0.01)) faults.push(`${lane.id} is out of line`);
      const held = (lane.json.children ?? []).map(({ id }) => boxes.get(id));
      if (lane.labels.some((title) => held.some((box) => along(box, direction)[0] < along(title, direction)[1])))
        faults.push(`${lane.id} has no band for its title`);
    });
    if (lanes.includes(each)) continue;
    const membersOf = (strip) => (isPool(strip) ? strip.children.flatMap(membersOf) : (strip.children ?? []));
    const members = membersOf(each.json);
    for (const a of members)
      for (const b of members) {
        const [first, second] = [a, b].map(({ id }) => along(boxes.get(id), direction));
        const isBefore = first[1] <= second[0] + 0.01;
        if (isBefore !== layerOf(a) < layerOf(b)) faults.push(`${a.id} and ${b.id} are not in their layers`);
      }
    const memberWith = (id) =>
      members.find((member) => nodesOf(member).includes((boxes.get(id).owner ?? boxes.get(id)).json));
    const links = edgesOf(graph).map(({ id, sources, targets }) => ({
      id,
      from: memberWith(sources[0]),
      to: memberWith(targets[0]),
    }));
    for (const { id, from, to } of links.filter(({ from, to }) => from && to)) {
      const reached = new Set([to]);
      for (const node of reached) for (const next of links) if (next.from === node && next.to) reached.add(next.to);
      const isBackward = layerOf(from) > layerOf(to);
      if (isBackward && !reached.has(from)) faults.push(`${id} points backwards, and is on no cycle`);
      if (isBackward !== reversedEdges.includes(id)) faults.push(`${id} is reported wrongly`);
    }
  }
  return faults;
}
