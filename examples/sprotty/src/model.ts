import type { SEdge, SGraph, SLabel, SNode } from 'sprotty-protocol';
import type { Diagram } from './diagrams.ts';

const label = (text: string): SLabel => ({ type: 'label', id: `${text} label`, text });

const node = (id: string): SNode => ({
  type: 'node',
  id,
  layout: 'vbox',
  layoutOptions: { paddingLeft: 12, paddingRight: 12, paddingTop: 9, paddingBottom: 9 },
  children: [label(id)],
});

export function modelOf(id: string, { paths, groups = {} }: Diagram): SGraph {
  const grouped = new Set(Object.values(groups).flat());
  const parents = Object.entries(groups).map(
    ([name, nodes]): SNode => ({
      type: 'node:group',
      id: name,
      cssClasses: ['group'],
      children: [label(name), ...nodes.map(node)],
    }),
  );
  const nodes = [...new Set(paths.flat())].filter((name) => !grouped.has(name)).map(node);
  const edges = paths.flatMap((path) =>
    path.slice(1).map((to, i): SEdge => ({ type: 'edge', id: `${path[i]} to ${to}`, sourceId: path[i], targetId: to })),
  );
  return { type: 'graph', id, children: [...parents, ...nodes, ...edges] };
}
