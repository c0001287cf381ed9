import { baseCostOf } from '../core/bounds.ts';
import { boxesOf } from '../core/boxes.ts';
import { Incumbent } from '../core/incumbent.ts';
import type { Problem } from '../core/problem.ts';
import { isBelow, score } from '../core/score.ts';
import type { Steps } from '../core/steps.ts';
import type { Formulation, Frame, HeightForm } from '../mip/frame.ts';
import { Builder } from '../search/construct.ts';
import { firstLayering } from './first.ts';
import { precisionOf, Runner } from './runner.ts';
import type { Settings, Solution } from './settings.ts';
import { unreduced } from './twins.ts';

/** The forms that the paper's experiments used. */
const PAPER_HEIGHT_FORM: Record<Formulation, HeightForm> = { QLA: 'perLayer', CGL: 'auxiliary' };

/**
 * The baseline: the paper's one model, cold, on HiGHS's default settings. A constructed layering stands in when
 * HiGHS has nothing better in time; HiGHS never sees it.
 */
export function* solveDirectly(problem: Problem, settings: Settings, heightForm?: HeightForm): Steps<Solution> {
  const { clock } = settings;
  const formulation =
    settings.formulation === 'auto' ? (heightForm === 'auxiliary' ? 'CGL' : 'QLA') : settings.formulation;
  const best = new Incumbent(
    problem,
    yield* firstLayering(problem, () => new Builder(problem, clock.share(0.1).isUp), settings),
    settings.onProgress,
  );
  const runner = new Runner();
  const baseCost = baseCostOf(problem);
  const boxes = boxesOf(problem);
  best.raiseBound(boxes[0].sizeCost + baseCost);

  /** Returns whether the model was solved to the end. */
  const run = function* (height: number, width: number | undefined, onBound: (bound: number) => void) {
    const earliest = new Int32Array(problem.vertices.length);
    const windows = { earliest, latest: earliest.map(() => height - 1) };
    const frame: Frame = { problem, height, width, windows, heightForm: heightForm ?? PAPER_HEIGHT_FORM[formulation] };
    const { isTrusted, errorAt } = precisionOf(frame);
    const result = yield* runner.run({
      formulation,
      reduced: unreduced(frame),
      clock,
      onLayering: (layers) => best.offer(layers),
      onBound: (bound) => onBound(bound - errorAt(bound)),
    });
    if (!result.best) return result.status === 'infeasible' && width !== undefined;
    const scored = score(problem, result.best.layers);
    const value = width === undefined ? scored.objective : scored.cost;
    onBound(result.best.value - errorAt(value));
    return isTrusted && scored.valid && value <= result.best.value + errorAt(value);
  };

  if (problem.size.kind !== 'scale') {
    if (yield* run(problem.maxLayers, undefined, (bound) => best.raiseBound(bound))) best.raiseBound(Infinity);
  } else {
    // GLP-MS is not linear in the scale, so each value of the scale gets a model.
    for (const [i, box] of boxes.entries()) {
      if (!isBelow(best.bound, best.scored.objective) || !(yield* run(box.height, box.width, () => {}))) break;
      best.raiseBound((boxes[i + 1]?.sizeCost ?? Infinity) + baseCost);
    }
  }
  const { scored, bound } = best.standing;
  const isProven = !isBelow(bound, scored.objective);
  return { scored, bound, isProven, formulation, alternatives: [], warnings: [...runner.warnings] };
}
