import { incidence, type Link } from '../../core/graph.ts';
import type { Node } from '../read/diagram.ts';
import type { Part } from './parts.ts';

/** The part's links, between the indices of its members. */
export const linksOf = ({ members, skeleton }: Part): Link[] => linksAmong(members, skeleton.links);

export function linksAmong(members: Node[], links: { tail: Node; head: Node }[]): Link[] {
  const index = new Map(members.map((node, i) => [node, i]));
  return links.map(({ tail, head }) => ({ tail: index.get(tail) ?? 0, head: index.get(head) ?? 0 }));
}

/** The links that close a cycle for a reader who follows the input from its first node, depth first. */
export function returnLinks(members: number, links: readonly Link[]): Set<Link> {
  const touching = incidence(members, links);
  const cursor = new Int32Array(members).fill(-1);
  const isOnPath = new Uint8Array(members);
  const returns = new Set<Link>();
  const path: number[] = [];
  const enter = (v: number) => {
    [cursor[v], isOnPath[v]] = [0, 1];
    path.push(v);
  };
  for (let root = 0; root < members; root++) {
    if (cursor[root] < 0) enter(root);
    while (path.length > 0) {
      const v = path[path.length - 1];
      const link = touching[v][cursor[v]++];
      if (!link) isOnPath[path.pop() as number] = 0;
      else if (link.tail === v && isOnPath[link.head]) returns.add(link);
      else if (cursor[link.head] < 0) enter(link.head);
    }
  }
  return returns;
}
