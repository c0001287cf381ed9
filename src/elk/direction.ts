import { type Json, numberOf } from './json.ts';

export type Direction = 'RIGHT' | 'LEFT' | 'DOWN' | 'UP';

/** A size or a position in terms of the flow: `breadth` runs along a layer, and `depth` from layer to layer. */
export interface Extent {
  breadth: number;
  depth: number;
}

export interface Size {
  width: number;
  height: number;
}

export const isHorizontal = (direction: Direction): boolean => direction === 'RIGHT' || direction === 'LEFT';

/** Whether coordinates fall along the flow. */
export const isMirrored = (direction: Direction): boolean => direction === 'LEFT' || direction === 'UP';

/** ELK accepts a negative size, which sprotty gives to all that it has not measured. Such an element takes no room. */
export const sizeOf = ({ width, height }: Json): Size => ({
  width: Math.max(0, numberOf(width)),
  height: Math.max(0, numberOf(height)),
});

/** The size along the flow as ELK takes it, negative or not. */
export const signedDepthOf = (json: Json, direction: Direction): number =>
  numberOf(isHorizontal(direction) ? json.width : json.height);

export const toExtent = ({ width, height }: Size, direction: Direction): Extent =>
  isHorizontal(direction) ? { breadth: height, depth: width } : { breadth: width, depth: height };

export const toSize = ({ breadth, depth }: Extent, direction: Direction): Size =>
  isHorizontal(direction) ? { width: depth, height: breadth } : { width: breadth, height: depth };

/** The interval that a placed element covers, rising along the flow. */
export function intervalOf(json: Json, direction: Direction): [number, number] {
  const start = numberOf(isHorizontal(direction) ? json.x : json.y);
  const end = start + toExtent(sizeOf(json), direction).depth;
  return isMirrored(direction) ? [-end, -start] : [start, end];
}
