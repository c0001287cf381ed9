import type { Layering } from '../core/problem.ts';
import type { Pair } from './plan.ts';

/** The additions of one pass: in all, and for each vertex those of the eliminations that it has a part in. */
export interface Burdens {
  total: number;
  ofVertex: number[];
  /** The order of elimination, if it was chosen for these layers. */
  order?: Int32Array;
}

/** Minimises a sum of costs of vertices and of pairs, none of them negative. The methods are in the order of their use. */
export interface Eliminator {
  /** For each vertex, the layers that it may take. */
  readonly choices: number[][];
  readonly pairs: Pair[];
  /** The caller fills in the tables of `ofVertex` and `ofPair`. In a pair's, the first vertex varies fastest. */
  readonly cells: Float64Array;
  readonly ofVertex: { start: number }[];
  readonly ofPair: { start: number }[];
  /** Additions so far. */
  work: number;
  /** Takes the layers that are `alive`, which has `height` entries for each vertex. */
  restrict(alive: Uint8Array, height: number): void;
  /** `order` suited a region that holds this one. */
  burdens(order?: Int32Array): Burdens;
  /** Lays the tables out for the layers that were taken. With a `most`, it may keep them near that size, for a bound. */
  allocate(most?: number): void;
  /** A floor under the least total. It need only be tight up to `limit`. */
  minimise(limit: number): number;
  /** A layering with that total. */
  bestLayering(): Layering;
  /** Strikes from `alive` each layer in which a vertex adds `slack` or more to that total, which must keep to `limit`. */
  filter(slack: number, alive: Uint8Array): void;
}
