import { usefulHeight } from '../core/boxes.ts';
import type { Clock } from '../core/clock.ts';
import { type Layering, NO_SIZE_GOAL, type Problem } from '../core/problem.ts';
import { score } from '../core/score.ts';
import type { Steps } from '../core/steps.ts';
import { windowsWithin } from '../core/windows.ts';
import type { Builder } from '../search/construct.ts';
import { findStart } from '../search/start.ts';
import { lengthsOnly } from './reduce.ts';
import { Runner } from './runner.ts';
import type { Settings } from './settings.ts';
import { unreduced } from './twins.ts';

/** No valid layering was found. Callers say why, in their own terms. */
export class NoLayering extends Error {
  constructor(readonly isProven: boolean) {
    super(isProven ? 'No layering meets the constraints.' : 'No layering that meets the constraints was found.');
  }
}

/** Deciding whether a layering exists is as hard as colouring a graph, so HiGHS gets a limit on its work. */
const MOST_ENTRIES = 200_000;
const WORK = 1e9;

/** Any valid layering. Throws `NoLayering` if there is none, or if none can be found. */
export function* firstLayering(
  problem: Problem,
  builder: () => Builder,
  { effort, clock, hints }: Settings,
): Steps<Layering> {
  const hinted = hints?.find((layers) => score(problem, layers).valid);
  const found = hinted ?? findStart(problem, builder());
  const settled = found === 'unknown' && effort !== 'FAST' ? yield* askHighs(problem, clock) : found;
  if (typeof settled === 'string') throw new NoLayering(settled === 'impossible');
  return settled;
}

function* askHighs(problem: Problem, clock: Clock): Steps<Layering | 'impossible' | 'unknown'> {
  const height = usefulHeight(problem);
  const windows = windowsWithin(problem, height);
  if (!windows) return 'impossible';
  const frame = { problem: { ...lengthsOnly(problem), size: NO_SIZE_GOAL }, height, windows };
  const runner = new Runner();
  const entries = yield* runner.entriesOf('QLA', frame, MOST_ENTRIES);
  if (entries > MOST_ENTRIES) return 'unknown';
  const { status, best } = yield* runner.run({
    formulation: 'QLA',
    reduced: unreduced(frame),
    clock,
    iterations: WORK / entries,
    aim: { cutoff: Infinity, gap: Infinity },
    onLayering: () => {},
  });
  if (best && score(problem, best.layers).valid) return best.layers;
  return status === 'infeasible' ? 'impossible' : 'unknown';
}
