import type { Effort } from '../solve/settings.ts';

/** How hard `FIT` looks for a good drawing, beyond solving the models. */
interface Diligence {
  /** How many of a part's solved layerings are sketched. */
  sketches: number;
  /** How many variations of those are sketched. */
  variations: number;
  /** How many drawings ELK makes after its own. */
  trials: number;
}

export const DILIGENCE: Record<Effort, Diligence> = {
  FAST: { sketches: 10, variations: 40, trials: 1 },
  BALANCED: { sketches: 30, variations: 95, trials: 3 },
  EXACT: { sketches: 40, variations: 300, trials: 6 },
};

/** A sketch of more nodes and edge pieces than this counts as several. */
export const SKETCH_ITEMS = 1_500;

/** How many nodes may be measured in one pass over the choices: each 600 times, and less often in a large graph. */
export const measuresFor = (nodes: number): number => Math.min(600 * nodes, 300_000 + 30 * nodes);
