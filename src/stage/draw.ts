import { messageOf } from '../core/errors.ts';
import type { Steps } from '../core/steps.ts';
import type { Container } from '../elk/read/containers.ts';
import type { Drawing } from '../elk/write/draw.ts';
import type { Layered } from './layer.ts';
import { type Call, warnOfLostRules } from './read.ts';

/** Has ELK draw the layers. Containers that it fails on, or draws in other layers, are left to it. */
export function* draw(call: Call, given: Layered): Steps<Layered & { drawing: Drawing }> {
  for (let layered = given; ; ) {
    try {
      const drawing = layered.drawing ?? (yield* call.renderer.draw(layered.plan));
      if (drawing.misdrawn.length === 0) return { ...layered, drawing };
      layered = leaveToElk(call, layered, drawing.misdrawn, 'ELK did not keep to the solved layers.');
    } catch (error) {
      if (layered.plan.size === 0 || call.clock.signal?.aborted) throw error;
      const reason = `ELK failed on the solved layers: ${messageOf(error)}`;
      layered = leaveToElk(call, layered, [...layered.plan.keys()], reason);
    }
  }
}

function leaveToElk(call: Call, before: Layered, containers: Container[], reason: string): Layered {
  const [plan, reasons] = [new Map(before.plan), new Map(before.reasons)];
  for (const container of containers) {
    plan.delete(container);
    reasons.set(container, reason);
    warnOfLostRules(call, container, before.solved.get(container)?.flatMap(({ part }) => part.rules) ?? []);
  }
  return { ...before, plan, reasons, drawing: undefined };
}
