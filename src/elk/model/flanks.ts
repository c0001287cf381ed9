import { groupBy } from '../../core/lists.ts';
import { isHorizontal } from '../direction.ts';
import type { Container, Exit } from '../read/containers.ts';
import { hasFixedSides, type Port } from '../read/diagram.ts';
import { borderPortOf } from './parts.ts';

/** The container's ports on the two sides that run along the flow. */
function flankingPorts({ node, direction }: Container): Port[] {
  if (!hasFixedSides(node)) return [];
  const inLine = isHorizontal(direction) ? ['EAST', 'WEST'] : ['NORTH', 'SOUTH'];
  const sides = ['UNDEFINED', 'NORTH', 'EAST', 'SOUTH', 'WEST'];
  return node.ports.filter(({ elk }) => !inLine.includes(elk.choice('portSide', sides) ?? ''));
}

/** ELK makes its own port for an edge that names none, and may put that on a flank too. */
export function flankingExits(container: Container): Exit[] {
  if (!hasFixedSides(container.node)) return [];
  const ports = new Set([...flankingPorts(container), undefined]);
  return container.exits.filter((exit) => ports.has(borderPortOf(exit)));
}

/** Whether ELK layers a flanking port that has no edge inside. Such a port stands at 0. */
export function hasLoosePort(container: Container): boolean {
  const attached = new Set(container.exits.map(borderPortOf));
  const layersPorts = container.includesChildren || container.exits.length > 0;
  return layersPorts && flankingPorts(container).some((port) => !attached.has(port));
}

/** A flanking port with edges both to and from the members. ELK's interactive strategies refuse it. */
export function twoWayFlank(container: Container): Port | undefined {
  const byPort = groupBy(flankingExits(container), borderPortOf);
  return [...byPort].find(([port, exits]) => port && new Set(exits.map((exit) => exit.isOutgoing)).size > 1)?.[0];
}
