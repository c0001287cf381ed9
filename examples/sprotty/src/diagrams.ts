export interface Diagram {
  direction: 'RIGHT' | 'DOWN';
  /** Each is a list of nodes, with an edge from one to the next. */
  paths: string[][];
  /** The node that added steps follow. */
  growsAt: string;
  groups?: Record<string, string[]>;
  /** Whether the groups are the lanes of a pool. */
  isPool?: boolean;
  /** Nodes that share a layer. */
  levels?: string[][];
}

const words = (text: string) => text.split(/\s+/);

const STAGES = {
  Farm: words('Plant Prune Harvest Float Pulp Ferment'),
  Mill: words('Wash Dry Rest Hull Polish Grade'),
  Trade: words('Sort Bag Auction Export Ship Import'),
  Roastery: words('Store Sample Roast Cool Blend Degas'),
  Shop: words('Grind Weigh Pack Deliver Brew Serve'),
};
const ROUTE = Object.values(STAGES).flat();
const DETOURS = ['Sort Compost', 'Sample Return', 'Cool Taste Blend'].map(words);
const ORIGINS = {
  Africa: words('Ethiopia Kenya Rwanda Burundi Uganda Tanzania Malawi Cameroon Zambia'),
  America: words('Brazil Colombia Peru Honduras Guatemala Mexico Nicaragua Panama Bolivia Ecuador Jamaica'),
  Asia: words('Vietnam Indonesia India Laos Thailand Yemen China Philippines'),
};
const ORIGIN_TREE = Object.entries(ORIGINS).flatMap(([region, lands]) => [
  ['Coffee', region],
  ...lands.map((land) => [region, land]),
]);

/** The way of coffee from the farm, and where it grows. */
export const DIAGRAMS: Record<string, Diagram> = {
  Chain: { direction: 'RIGHT', paths: [ROUTE, ...DETOURS], growsAt: 'Serve' },
  Tree: { direction: 'DOWN', paths: ORIGIN_TREE, growsAt: 'Kenya' },
  Groups: { direction: 'RIGHT', paths: [ROUTE], growsAt: 'Grade', groups: STAGES },
  Pairs: {
    direction: 'DOWN',
    paths: [words('Roast Cool Blend Pack'), words('Cool Taste Score'), words('Blend Log')],
    growsAt: 'Score',
    levels: [words('Cool Taste'), words('Blend Log')],
  },
  Lanes: {
    direction: 'RIGHT',
    paths: ['Order Confirm Roast Taste Pack Ship Brew', 'Taste Adjust Roast', 'Confirm Invoice Pay'].map(words),
    growsAt: 'Pack',
    groups: {
      Customer: words('Order Pay Brew'),
      Shop: words('Confirm Invoice Pack Ship'),
      Roastery: words('Roast Taste Adjust'),
    },
    isPool: true,
  },
};

/** The diagram with one more step after the given node, in that node's group. */
export function withStep(diagram: Diagram, after: string, step: string): Diagram {
  const insert = (nodes: string[]) => nodes.flatMap((node) => (node === after ? [node, step] : node));
  const path = diagram.paths.find((nodes) => nodes.includes(after));
  // After a node that is on several paths, the step starts a branch.
  const isShared = diagram.paths.some((nodes) => nodes !== path && nodes.includes(after));
  const paths = isShared
    ? [...diagram.paths, [after, step]]
    : diagram.paths.map((nodes) => (nodes === path ? insert(nodes) : nodes));
  const groups = Object.entries(diagram.groups ?? {}).map(([name, nodes]) => [name, insert(nodes)]);
  return { ...diagram, paths, groups: Object.fromEntries(groups), growsAt: step };
}
