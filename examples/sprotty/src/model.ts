import type { SEdge, SGraph, SLabel, SNode } from 'sprotty-protocol';

const ROUTE =
  `Plant Prune Harvest Float Pulp Ferment Wash Dry Rest Hull Polish Grade Sort Bag Auction Export Ship Import
  Store Sample Roast Cool Blend Degas Grind Weigh Pack Deliver Brew Serve`.split(/\s+/);
const DETOURS = [
  ['Sort', 'Compost'],
  ['Sample', 'Return'],
  ['Cool', 'Taste'],
  ['Taste', 'Blend'],
];

/** The way of coffee from the farm, with some more steps at its end. */
export function modelOf(moreSteps: number): SGraph {
  const route = [...ROUTE, ...Array.from({ length: moreSteps }, (_, i) => `Step ${i + 1}`)];
  const pairs = [...route.slice(1).map((step, i) => [route[i], step]), ...DETOURS];
  const label = (text: string): SLabel => ({ type: 'label', id: `${text} label`, text });
  const nodes = [...new Set(pairs.flat())].map(
    (id): SNode => ({
      type: 'node',
      id,
      layout: 'vbox',
      layoutOptions: { paddingLeft: 12, paddingRight: 12, paddingTop: 9, paddingBottom: 9 },
      children: [label(id)],
    }),
  );
  const edges = pairs.map(
    ([sourceId, targetId]): SEdge => ({ type: 'edge', id: `${sourceId} to ${targetId}`, sourceId, targetId }),
  );
  return { type: 'graph', id: 'root', children: [...nodes, ...edges] };
}
