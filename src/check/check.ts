import { type Container, isMirrored } from '../elk/index.ts';
import { endOf, flowAxisOf, NEAR } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Fault } from './faults.ts';
import { placeFaults, thingsIn } from './places.ts';
import { routeFaults } from './routes.ts';
import { trunkFaults } from './trunks.ts';

/** All that is false in a picture of the caller's diagram, whose parents are `containers`. */
export function faultsIn(picture: Picture, containers: Container[]): Fault[] {
  const things = thingsIn(picture);
  return [
    ...placeFaults(picture, things),
    ...routeFaults(picture, things),
    ...trunkFaults(picture),
    ...containers.flatMap((container) => [...ruleFaults(picture, container)]),
  ];
}

function* ruleFaults(picture: Picture, { node, links }: Container): Generator<Fault> {
  const direction = picture.directionIn(node);
  const axis = flowAxisOf(direction);
  for (const { edge, tail, head } of links) {
    const [first, second] = (isMirrored(direction) ? [tail, head] : [head, tail]).map((end) => picture.boxOf(end));
    const isKept = edge.compact.keepDirection ?? picture.diagram.compact.keepDirection;
    if (isKept && endOf(first, axis) < second[axis] + NEAR) yield ['keepDirection', edge];
  }
}
