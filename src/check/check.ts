import type { Container } from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';
import type { Fault } from './faults.ts';
import { placeFaults, thingsIn } from './places.ts';
import { routeFaults } from './routes.ts';
import { ruleFaults } from './rules.ts';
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
