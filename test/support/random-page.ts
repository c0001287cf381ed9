import { Random } from '../../src/core/random.ts';
import { pick } from './problems.ts';

/** A diagram as people draw them, of chains, fans, teams and groups, in a pane that is too small for it. */
export function randomPage(seed) {
  const random = new Random(seed);
  const any = (...choices) => pick(random, choices);
  const [labelRate, isSized] = [any(0, 0, 0.3, 1), any(false, true)];
  const edges = [];
  let count = 0;
  const node = (children) => {
    children.push({
      id: `n${count++}`,
      width: isSized ? 50 + random.below(90) : 90,
      height: isSized ? 26 + random.below(40) : 36,
    });
    return children.at(-1);
  };
  const join = (from, to) => {
    const labels = random.next() < labelRate ? [{ text: 'label', width: 20 + random.below(40), height: 14 }] : [];
    edges.push({ id: `e${edges.length}`, sources: [from.id], targets: [to.id], labels });
    return to;
  };
  const repeat = (least, most, each) => Array.from({ length: least + random.below(most - least + 1) }, each);
  /** Each starts at a node, and returns the one from which the diagram goes on. */
  const MOTIFS = {
    chain: (from, children) => repeat(2, 7, () => node(children)).reduce(join, from),
    fan: (from, children) => repeat(4, 11, () => join(from, node(children))) && from,
    funnel: (from, children) => repeat(4, 9, () => join(node(children), from)) && from,
    teams: (from, children) => repeat(2, 3, () => MOTIFS.fan(join(from, node(children)), children)) && from,
    loop(from, children) {
      const last = MOTIFS.chain(from, children);
      join(last, from);
      return last;
    },
    diamond(from, children) {
      const last = node(children);
      repeat(2, 4, () => join(join(from, node(children)), last));
      return last;
    },
    group(from, children) {
      const layoutOptions = {
        'elk.nodeLabels.placement': `[INSIDE,V_TOP,${any('H_LEFT', 'H_CENTER')}]`,
        'elk.direction': any('RIGHT', 'DOWN', undefined),
      };
      const group = {
        id: `g${count++}`,
        labels: [{ text: 'title', width: 40, height: 16 }],
        layoutOptions,
        children: [],
      };
      children.push(group);
      return MOTIFS[any('chain', 'chain', 'fan', 'diamond', 'group')](
        any(from, join(from, node(group.children))),
        group.children,
      );
    },
  };
  const children = [];
  const kinds = any(
    ['chain', 'chain', 'loop', 'diamond'],
    ['fan', 'funnel', 'teams', 'chain'],
    ['group'],
    Object.keys(MOTIFS),
  );
  repeat(2, 4, () => any(...kinds)).reduce((from, kind) => MOTIFS[kind](from, children), node(children));
  const [width, height] = any([400], [400, 260], [600, 200]);
  const layoutOptions = {
    'elk.direction': any('RIGHT', 'DOWN', 'DOWN', 'LEFT', 'UP'),
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'compact.viewportWidth': width,
    'compact.viewportHeight': height,
    'compact.direction': any('KEEP', 'KEEP', 'FREE', 'FREE', 'WRITTEN'),
    'compact.fold': any('LINES', 'LINES', 'SNAKE'),
  };
  return JSON.parse(JSON.stringify({ id: 'root', layoutOptions, children, edges }));
}
