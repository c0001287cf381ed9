// Small diagrams that each show one thing. The gallery and the golden pictures are drawn from them.

const COLUMN = { 'compact.viewportWidth': 800 };
const SLIDE = { 'compact.viewportWidth': 960, 'compact.viewportHeight': 540 };
const DOWN = { 'elk.direction': 'DOWN' };
const NESTED = { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' };

const labelOf = (text) => ({ text, width: 7.5 * text.length, height: 16 });

/** A graph from paths such as `a > b (label) > c`. `groups` names the nodes in each group. */
function graphOf(paths, layoutOptions, { groups = {}, on = {} } = {}) {
  const nodes = new Map();
  const edges = paths.flatMap((path) => {
    const steps = path.split(' > ').map((step) => /^(.*?)(?: \((.*)\))?$/.exec(step));
    for (const [, id] of steps) nodes.set(id, { id, width: 130, height: 40, ...structuredClone(on[id]) });
    return steps.slice(1).map(([, to, label], i) => ({
      id: `${steps[i][1]} to ${to}`,
      sources: [steps[i][1]],
      targets: [to],
      ...(label && { labels: [labelOf(label)] }),
    }));
  });
  const boxes = Object.entries(groups).map(([id, members]) => ({
    id,
    labels: [labelOf(id)],
    layoutOptions: { 'elk.nodeLabels.placement': '[INSIDE,V_TOP,H_LEFT]', ...on[id] },
    children: members.map((member) => nodes.get(member)),
  }));
  const holderOf = (node) => boxes.find(({ children }) => children.includes(node)) ?? node;
  return { id: 'root', layoutOptions, children: [...new Set([...nodes.values()].map(holderOf))], edges };
}

const list = (text) => text.split(', ');
const path = (steps) => steps.join(' > ');
const fan = (hub, leaves) => leaves.map((leaf) => `${hub} > ${leaf}`);

const BREAD = list(
  'Feed starter, Weigh flour, Add water, Rest, Add starter, Add salt, Knead, Fold, Rise, Fold again, Divide, Round, Bench rest, Shape, Proof, Heat oven, Score, Steam, Bake, Cool',
);
const HERBS = list(
  'Basil, Bay, Borage, Caraway, Chervil, Chives, Coriander, Dill, Fennel, Lovage, Marjoram, Mint, Oregano, Parsley, Rosemary, Sage, Savory, Sorrel, Tarragon, Thyme',
);
const ORCHESTRA = {
  Strings: list('Violin I, Violin II, Viola, Cello, Double bass, Harp'),
  Woodwind: list('Piccolo, Flute, Oboe, Clarinet, Bassoon'),
  Brass: list('Horn, Trumpet, Trombone, Tuba'),
  Percussion: list('Timpani, Snare drum, Cymbals, Xylophone, Triangle'),
};
const SECTIONS = Object.entries(ORCHESTRA).flatMap(([section, players]) => [
  `Conductor > ${section}`,
  ...fan(section, players),
]);
const BOOK = {
  Write: list('Outline, Draft, Revise, Submit'),
  Edit: list('Review, Copy-edit, Typeset, Proofread'),
  Print: list('Make plates, Run press, Bind, Ship'),
};
const STAGES = [path(Object.values(BOOK).flat())];
const STATUSES = list(
  '200 OK, 201 Created, 204 No content, 301 Moved, 304 Unchanged, 400 Bad input, 401 Sign in, 403 Refused, 404 Missing, 500 Fault',
);
const EVENTS = list('read, write, delete, renamed, cached, invalid, anonymous, locked, unknown, crash');

const level = (name) => ({ layoutOptions: { 'compact.sameLayer': name } });
const each = (ids, fields) => Object.fromEntries(ids.map((id) => [id, fields(id)]));
const icon = (id) => ({
  width: 40,
  labels: [labelOf(id)],
  layoutOptions: { 'elk.nodeLabels.placement': '[OUTSIDE,V_BOTTOM,H_CENTER]' },
});

function withPorts(graph) {
  for (const node of graph.children) {
    node.layoutOptions = { 'elk.portConstraints': 'FIXED_SIDE' };
    node.ports = ['WEST', 'EAST'].map((side) => ({
      id: `${node.id} ${side}`,
      width: 6,
      height: 6,
      layoutOptions: { 'elk.port.side': side },
    }));
  }
  for (const edge of graph.edges)
    Object.assign(edge, { sources: [`${edge.sources} EAST`], targets: [`${edge.targets} WEST`] });
  return graph;
}

function withTools(graph, id, tools) {
  const owner = graph.children.find((node) => node.id === id);
  for (const tool of tools) {
    owner.ports.push({ id: `for ${tool}`, width: 6, height: 6, layoutOptions: { 'elk.port.side': 'SOUTH' } });
    graph.children.push({ id: tool, width: 80, height: 40 });
    graph.edges.push({ id: `with ${tool}`, sources: [`for ${tool}`], targets: [tool] });
  }
  return graph;
}

const CLAIM = {
  Customer: list('Report damage, Add photos, Read refusal, Get paid'),
  Office: list('Register, Check, Decide, Pay out'),
  Surveyor: list('Visit, Estimate'),
};

export const DIAGRAMS = {
  lines: graphOf([path(BREAD)], COLUMN),
  snake: graphOf([path(BREAD)], { ...COLUMN, 'compact.fold': 'SNAKE' }),
  'snake-down': graphOf([path(BREAD)], { ...SLIDE, ...DOWN, 'compact.fold': 'SNAKE' }),
  splines: graphOf([path(BREAD)], { ...SLIDE, ...DOWN, 'elk.edgeRouting': 'SPLINES' }),
  ports: withPorts(graphOf([path(BREAD.slice(0, 14))], COLUMN)),
  icons: graphOf([path(BREAD)], COLUMN, { on: each(BREAD, icon) }),
  retry: graphOf([path(BREAD), 'Rise > Rest (too cold)', 'Knead > Windowpane test > Fold'], COLUMN),
  stack: graphOf(fan('Herb bed', HERBS), { ...COLUMN, ...DOWN }),
  'stack-incoming': graphOf(
    HERBS.map((herb) => `${herb} > Stock pot`),
    { ...COLUMN, ...DOWN },
  ),
  'stack-across': graphOf(fan('Herb bed', HERBS), SLIDE),
  'stack-labelled': graphOf(
    STATUSES.map((status, i) => `Request > ${status} (${EVENTS[i]})`),
    { ...COLUMN, ...DOWN },
  ),
  'stack-paths': graphOf(
    HERBS.slice(0, 12).map((herb) => `Herb bed > ${herb} > Dried ${herb}`),
    { ...COLUMN, ...DOWN },
  ),
  teams: graphOf(SECTIONS, { ...SLIDE, ...DOWN }),
  subtrees: graphOf(SECTIONS, { 'compact.viewportWidth': 340, ...DOWN }),
  across: graphOf(SECTIONS, { ...COLUMN, ...DOWN, 'compact.direction': 'FREE' }),
  'group-rows': graphOf(STAGES, { ...COLUMN, ...NESTED }, { groups: BOOK }),
  'group-across': graphOf(STAGES, { ...COLUMN, ...NESTED, 'compact.direction': 'FREE' }, { groups: BOOK }),
  boxes: graphOf(
    STAGES,
    { ...COLUMN, ...NESTED, ...DOWN, 'compact.direction': 'WRITTEN' },
    { groups: BOOK, on: each(Object.keys(BOOK), () => ({ 'elk.direction': 'RIGHT' })) },
  ),
  'boxes-free': graphOf(
    [...STAGES, 'Review > Revise (rejected)'],
    { 'compact.viewportWidth': 700, 'compact.viewportHeight': 420, ...NESTED, ...DOWN, 'compact.direction': 'FREE' },
    { groups: BOOK },
  ),
  split: graphOf(
    HERBS.map((herb) => `Harvest > Wash ${herb} > Dry`),
    { ...COLUMN, ...DOWN },
  ),
  attachments: withTools(withPorts(graphOf([path(BREAD.slice(0, 14))], COLUMN)), 'Knead', list('Bowl, Scraper, Timer')),
  lanes: graphOf(
    [
      'Report damage > Register > Check > Visit > Estimate > Decide > Pay out (yes) > Get paid',
      'Check > Add photos (unclear) > Register',
      'Decide > Read refusal (no)',
    ],
    { ...SLIDE, ...NESTED, 'compact.lanes': true },
    { groups: CLAIM },
  ),
  level: graphOf(['Shop > Orders > Standby (copies) > Archive', 'Orders > Invoices'], DOWN, {
    on: { Orders: level('database'), Standby: level('database') },
  }),
};
