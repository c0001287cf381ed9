import { ForeignError } from '../core/errors.ts';
import type { Steps } from '../core/steps.ts';
import type { Container } from '../elk/read/containers.ts';
import { polish } from '../fit/judge.ts';
import { PRICES } from '../fit/prices.ts';
import type { Result } from '../fit/stock.ts';
import { warnOfLostRules } from './read.ts';
import type { Layered } from './version.ts';

export type Drawn = Layered & { result: Result };

/** The caller's diagram in the layers. Containers that ELK fails on, or draws in other layers, are left to it. */
export function* draw(given: Layered): Steps<Drawn> {
  const { version, result, standard } = given;
  if (result && standard) return { ...given, result: polish(result, standard) };
  for (let layered = given; ; ) {
    const { plan, wraps } = layered;
    try {
      const drawing = yield* version.call.renderer.draw(plan);
      if (drawing.misdrawn.length > 0) {
        layered = leaveToElk(layered, drawing.misdrawn, 'ELK did not keep to the solved layers.');
        continue;
      }
      const { finisher, reference } = version.setting;
      const routed = version.route(drawing, plan.size > 0 ? wraps : undefined);
      const isFitted = [...plan.keys()].some(({ options }) => options.objective === 'FIT');
      const finished = finisher.settle(routed.finished, isFitted, routed.finished.zoom);
      const verdict = polish({ finished, price: PRICES.change }, { ...finisher.terms, reference, ceiling: 1 });
      return { ...layered, result: { ...routed, ...verdict } };
    } catch (error) {
      if (plan.size === 0 || !(error instanceof ForeignError)) throw error;
      layered = leaveToElk(layered, [...plan.keys()], `ELK failed on the solved layers: ${error.message}`);
    }
  }
}

function leaveToElk(before: Layered, containers: Container[], reason: string): Layered {
  const [plan, reasons] = [new Map(before.plan), new Map(before.reasons)];
  for (const container of containers) {
    plan.delete(container);
    reasons.set(container, reason);
    warnOfLostRules(
      before.version.call,
      container,
      before.solved.get(container)?.flatMap(({ part }) => part.rules) ?? [],
    );
  }
  return { ...before, plan, reasons, wraps: [] };
}
