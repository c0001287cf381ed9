import type { Layering } from '../core/problem.ts';
import type { Random } from '../core/random.ts';
import type { Adjacency } from './adjacency.ts';
import { Moves } from './moves.ts';
import { type Prices, State } from './state.ts';

export interface Schedule {
  height: number;
  /** The breadth that a layer can hold. */
  capacity: number;
  prices: Prices;
  /** Temperatures at the start and at the end. */
  hot: number;
  cold: number;
  /** How far the price of a layer that keeps overflowing may rise; 1 keeps it fixed. */
  mostPressure: number;
  work: number;
  /** Stop at the first valid layering that fits. */
  firstFit?: boolean;
}

export interface Annealed {
  /** The cheapest valid layering seen that fits the capacity. */
  fitting: Layering | undefined;
  /** Where the run ended. It may overflow or be invalid. */
  last: Layering;
  /** How near a valid layering came to fitting. */
  leastOverflow: number;
  work: number;
}

const MOVES_PER_STEP = 32;
/** The work, for each vertex and arc end, after which the spanning forest is replaced. */
const FOREST_LIFE = 71;
/** Factors on a layer's pressure at each step, while it overflows and while it does not. */
const [RISE, FALL] = [1.26, 0.957];
/** Quantiles of the exponential distribution: by how many temperatures a move may raise the energy. */
const ALLOWANCES = Float64Array.from({ length: 4096 }, (_, i) => -Math.log((i + 0.5) / 4096));

/** One run of simulated annealing from `start`, which must lie within the schedule's height. */
export function anneal(
  graph: Adjacency,
  start: Layering,
  schedule: Schedule,
  random: Random,
  mustStop: () => boolean,
): Annealed {
  const { prices, hot, cold, mostPressure } = schedule;
  const state = new State(graph, start, schedule.height, schedule.capacity);
  const moves = new Moves(state, random);
  const forestLife = FOREST_LIFE * (graph.size + graph.other.length);
  let nextForest = forestLife;
  let fitting: Layering | undefined;
  let least = Infinity;
  let leastOverflow = Infinity;
  // Copying a large layering after every improvement would take longer than the search.
  let nextCopy = 0;

  const keepIfBest = () => {
    if (state.violations > 0) return;
    leastOverflow = Math.min(leastOverflow, state.overflow);
    const value = prices.cost * state.cost;
    if (state.overflow > 0 || value >= least || state.work < nextCopy) return;
    [fitting, least, nextCopy] = [state.layer.slice(), value, state.work + (graph.size >> 5)];
  };

  keepIfBest();
  for (let step = 1; state.work < schedule.work && !(fitting && schedule.firstFit); step++) {
    const temperature = hot * (cold / hot) ** (state.work / schedule.work);
    for (let i = 0; i < MOVES_PER_STEP; i++) {
      moves.propose();
      if (state.attempt(prices, temperature * ALLOWANCES[random.below(ALLOWANCES.length)])) keepIfBest();
    }
    if (mostPressure > 1 && step % (1 + (graph.size >> 6)) === 0) state.adaptPressure(RISE, FALL, mostPressure);
    if (state.work > nextForest) {
      moves.growForest();
      nextForest = state.work + forestLife;
    }
    if (step % 64 === 0 && mustStop()) break;
  }
  nextCopy = 0;
  keepIfBest();
  return { fitting, last: state.layer, leastOverflow, work: state.work };
}
