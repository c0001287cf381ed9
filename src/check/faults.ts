// What makes a drawing say something false. A drawing is returned only if it has no kind of fault that the reference lacks.
import { quote } from '../core/errors.ts';
import type { Element } from '../elk/index.ts';

/** Stock ELK knows none of these rules, so it is no excuse that its drawing breaks them. */
const OUR_RULES = {
  keepDirection: 'points backwards, against compact.keepDirection or compact.reversals',
  sameLayer: 'breaks compact.sameLayer, since it is not level with',
  maxLayers: 'has more layers than compact.maxLayers allows',
  maxNodesPerLayer: 'has a fuller layer than compact.maxNodesPerLayer allows',
} as const;

/** Each kind, as the words that stand between the elements that it names. */
export const FAULTS = {
  offCanvas: 'lies outside the drawing',
  outsideParent: 'lies outside its parent',
  nodeOnNode: 'overlaps',
  labelOnNode: 'has a label on',
  labelOnLabel: 'has a label on a label of',
  labelAtWrongEnd: 'has a label at the wrong end',
  portSide: 'is not on its side',
  unrouted: 'has no route',
  endOff: 'does not reach',
  bendInMarker: 'bends inside its marker at',
  sharedMarker: 'shares a marker with',
  offTip: 'misses the tip of',
  sharedTip: 'shares a tip with',
  slanted: 'runs at a slant',
  throughGroup: 'passes through the group',
  throughNode: 'passes through',
  throughLabel: 'passes through a label of',
  throughTitle: 'passes through the title of',
  overPort: 'passes over the port',
  opposed: 'runs against',
  parallelMerged: 'cannot be told from',
  phantomLink: 'seems to lead to',
  layerConstraint: 'breaks a layerConstraint, since it lies after',
  partition: 'lies after a member of a later partition,',
  ...OUR_RULES,
} as const;

export type Fault = [kind: keyof typeof FAULTS, element: Element, other?: Element];

export const isExcusable = ([kind]: Fault): boolean => !(kind in OUR_RULES);

/** The faults of kinds that the reference does not have. */
export function newFaults(faults: Fault[], reference: Fault[]): Fault[] {
  const known = new Set(reference.map(([kind]) => kind));
  return faults.filter(([kind]) => !known.has(kind));
}

export const describeFault = ([kind, element, other]: Fault): string =>
  [quote(element.id), FAULTS[kind], ...(other ? [quote(other.id)] : [])].join(' ');
