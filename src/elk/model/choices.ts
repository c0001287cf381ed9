import { LIMITS } from '../../core/limits.ts';
import { groupBy } from '../../core/lists.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';

/** The members that have a `layerChoiceConstraint`, with the layer that it asks for. */
export interface Choices {
  layers: Map<Node, number>;
  /** Values above this one are past the end, and mean "last". */
  highest: number;
  /** Whether `highest` asks for a new layer behind all others. */
  isAppended: boolean;
}

/**
 * A value past the limit always means "last". Under `interactiveLayout`, so does one that would leave a gap, as in Java
 * ELK: that starts from the layers of the other nodes, and lets a choice add one layer at a time. Several such values
 * keep their order, and close up.
 */
export function readChoices(container: Container): Choices {
  const { members } = container;
  const layers = new Map<Node, number>();
  for (const node of members) {
    const layer = node.elk.integer('layerChoice') ?? -1;
    if (layer >= 0) layers.set(node, layer);
  }
  if (layers.size === 0 || !isInteractive(container)) {
    return { layers, highest: Math.max(LIMITS.layerChoice, members.length), isAppended: false };
  }
  const others = [...longestPaths(container)].filter(([node]) => !layers.has(node));
  const existing = new Set(others.map(([, layer]) => layer)).size;
  const values = new Set(layers.values());
  let count = existing;
  while (values.has(count)) count++;
  const past = [...values].filter((value) => value > count).sort((a, b) => a - b);
  if (past.length > 1) {
    const closedUp = new Map(past.map((value) => [value, count++]));
    for (const [node, value] of layers) layers.set(node, closedUp.get(value) ?? value);
  }
  return { layers, highest: count - 1, isAppended: count > existing };
}

/** Hosts set the option on the root, and mean the whole diagram. */
function isInteractive(start: Container): boolean {
  for (let container: Container | undefined = start; container; container = container.parent) {
    const flag = container.node.elk.flag('interactiveLayout');
    if (flag !== undefined) return flag;
  }
  return false;
}

/** The number of links on the longest path to each member. A cycle is entered at its first member. */
export function longestPaths({ members, links }: Pick<Container, 'members' | 'links'>): Map<Node, number> {
  const leaving = groupBy(links, ({ tail }) => tail);
  const waiting = new Map([...groupBy(links, ({ head }) => head)].map(([node, { length }]) => [node, length]));
  const lengths = new Map(members.map((node) => [node, 0]));
  const done = new Set<Node>();
  for (const start of [...members.filter((node) => !waiting.has(node)), ...members]) {
    const queue = done.has(start) ? [] : [start];
    for (const node of queue) {
      done.add(node);
      for (const { head } of leaving.get(node) ?? []) {
        if (done.has(head)) continue;
        lengths.set(head, Math.max(lengths.get(head) ?? 0, (lengths.get(node) ?? 0) + 1));
        waiting.set(head, (waiting.get(head) ?? 0) - 1);
        if (waiting.get(head) === 0) queue.push(head);
      }
    }
  }
  return lengths;
}
