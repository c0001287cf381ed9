/** Traversals. None of them recurses, so graphs of any depth work. */

export interface Link {
  tail: number;
  head: number;
}

/** For each vertex, the links that touch it. */
export function incidence<L extends Link>(vertices: number, links: Iterable<L>): L[][] {
  const lists = Array.from({ length: vertices }, (): L[] => []);
  for (const link of links) {
    lists[link.tail].push(link);
    lists[link.head].push(link);
  }
  return lists;
}

/** For each vertex, the smallest vertex that is connected to it. */
export function components(vertices: number, links: Iterable<Link>): Int32Array {
  const leader = Int32Array.from({ length: vertices }, (_, v) => v);
  const find = (start: number): number => {
    let v = start;
    while (leader[v] !== v) v = leader[v] = leader[leader[v]];
    return v;
  };
  for (const { tail, head } of links) {
    const [a, b] = [find(tail), find(head)];
    leader[Math.max(a, b)] = Math.min(a, b);
  }
  return leader.map((_, v) => find(v));
}

/** Numbers the strongly connected components so that every link between two of them runs upwards. */
export function strongComponents(vertices: number, links: Iterable<Link>): Int32Array {
  const touching = incidence(vertices, links);
  const finished: number[] = [];
  const cursor = new Int32Array(vertices).fill(-1);
  for (let root = vertices - 1; root >= 0; root--) {
    if (cursor[root] >= 0) continue;
    cursor[root] = 0;
    const path = [root];
    while (path.length > 0) {
      const v = path[path.length - 1];
      const link = touching[v][cursor[v]++];
      if (!link) {
        finished.push(v);
        path.pop();
      } else if (cursor[link.head] < 0) {
        cursor[link.head] = 0;
        path.push(link.head);
      }
    }
  }

  const component = new Int32Array(vertices).fill(-1);
  let count = 0;
  for (const root of finished.reverse()) {
    if (component[root] >= 0) continue;
    component[root] = count;
    const members = [root];
    for (const v of members) {
      for (const { tail } of touching[v]) {
        if (component[tail] >= 0) continue;
        component[tail] = count;
        members.push(tail);
      }
    }
    count++;
  }
  return component;
}

/** The vertices in ascending order of `key`, ties in their own order. */
export const sortedBy = (key: ArrayLike<number>): number[] =>
  Array.from(key, (_, v) => v).sort((a, b) => key[a] - key[b]);
