import { isObject, type Json, listOf, type Point, type Section } from './json.ts';

/** The fields of a section that ELK reads and writes. Any other is the host's. */
export const SECTION_FIELDS = [
  'id',
  'startPoint',
  'bendPoints',
  'endPoint',
  'incomingShape',
  'outgoingShape',
  'incomingSections',
  'outgoingSections',
];

export const sectionsOf = ({ sections }: Json) => listOf(sections as (Section & Json)[]) as (Section & Json)[];

export const pointsOf = (edge: Json): Point[] =>
  sectionsOf(edge)
    .flatMap(({ startPoint, bendPoints, endPoint }) => [
      startPoint,
      ...(Array.isArray(bendPoints) ? bendPoints : []),
      endPoint,
    ])
    .filter(isObject);

/** The fields of an edge that hold its route, in both of ELK's formats. */
const ROUTE_FIELDS = ['sections', 'sourcePoint', 'bendPoints', 'targetPoint'];

export const hasRoute = (edge: Json): boolean => ROUTE_FIELDS.some((field) => edge[field] !== undefined);

export function forgetRoute(edge: Json): void {
  for (const field of ROUTE_FIELDS) delete edge[field];
}

/**
 * ELK leaves the old bends on a section that has become straight. It makes new objects for new bends, so a mark that
 * comes back, even from a worker, shows old ones.
 */
export function markBends(edge: Json): void {
  for (const { bendPoints } of sectionsOf(edge)) if (isObject(bendPoints?.[0])) bendPoints[0].isOld = true;
}

export function dropMarkedBends(edge: Json): void {
  for (const section of sectionsOf(edge)) if ((section.bendPoints?.[0] as Json)?.isOld) delete section.bendPoints;
}

/** Gives `target` the route of `drawn`. As in ELK, its sections stay the same objects, with their ids and own fields. */
export function writeRoute(drawn: Json, target: Json): void {
  if (!Array.isArray(drawn.sections)) return;
  const old = sectionsOf(target);
  target.sections = sectionsOf(drawn).map((section, i) => {
    const kept = old[i];
    if (!kept) return section;
    for (const field of SECTION_FIELDS) if (field !== 'id' && !(field in section)) delete kept[field];
    return Object.assign(kept, section, { id: kept.id ?? section.id });
  });
  if (drawn.junctionPoints === undefined) delete target.junctionPoints;
}
