// A pool is a parent with `compact.lanes`. Its children are lanes, which may be pools themselves.
import { InputError, quote } from '../../core/errors.ts';
import { type Edge, type Node, routerOf } from './diagram.ts';

export const isPool = ({ compact }: Node): boolean => compact.lanes === true;

/** The same for an option of a graph that has not been read yet. */
export const asksForLanes = ([key, value]: readonly [string, unknown]): boolean =>
  key.endsWith('compact.lanes') && /^\s*true\s*$/i.test(String(value));

export const isLane = ({ parent }: Node): boolean => parent !== undefined && isPool(parent);

/** The innermost lanes of a pool, in their order. */
export const lanesOf = (node: Node): Node[] => (isPool(node) ? node.children.flatMap(lanesOf) : [node]);

/** A pool and all lanes in it, the outer ones first. */
export const stripsOf = (node: Node): Node[] => [node, ...(isPool(node) ? node.children.flatMap(stripsOf) : [])];

/** The node itself, or for a lane its outermost pool. */
export const poolOr = (node: Node): Node => (isLane(node) ? poolOr(node.parent as Node) : node);

/** Whether the edge joins members of a pool, or nodes in two of those. */
export const isInPool = (edge: Edge): boolean => isPool(poolOr(routerOf(edge)));

export const namesLayered = ({ elk }: Node): boolean =>
  '.org.eclipse.elk.layered'.endsWith(`.${elk.text('algorithm')?.trim() || 'layered'}`);

/** Refuses a pool or a lane that cannot be drawn as one, and warns of options that count only on the pool. */
export function checkLanes(node: Node, warnings: Set<string>): void {
  if (!isPool(node) && !isLane(node)) return;
  const name = `${isLane(node) ? 'Lane' : 'Pool'} ${quote(node.id)}`;
  if (isPool(node) && node.children.length === 0)
    throw new InputError(`${quote(node.id)} has compact.lanes, but no children. Give it a lane, or remove the option.`);
  if (!namesLayered(node))
    throw new InputError(
      `${name} uses the algorithm ${quote(node.elk.text('algorithm'))}, but lanes are always layered. Remove that option, or move it to a group inside a lane.`,
    );
  if (node.ports.length > 0)
    throw new InputError(`${name} has ports. Move them to a node inside a lane, or end the edges at it directly.`);
  if (node.elk.flag('noLayout'))
    throw new InputError(`${name} has elk.noLayout, but lanes must touch. Remove that option, or compact.lanes.`);
  const own = Object.keys(node.compact).flatMap((option) => (option === 'lanes' ? [] : `compact.${option}`));
  for (const option of isLane(node) ? own : [])
    warnings.add(`${option} on the lane ${quote(node.id)} has no effect. Set it on ${quote(poolOr(node).id)}.`);
}
