import { quote } from '../core/errors.ts';
import type { Steps } from '../core/steps.ts';
import type { Part } from '../elk/model/parts.ts';
import { layersOf, PartQueue, type SolvedPart } from '../elk/model/solved.ts';
import { unitProblem } from '../elk/model/units.ts';
import type { Container } from '../elk/read/containers.ts';
import type { Node } from '../elk/read/diagram.ts';
import type { Drawing } from '../elk/write/draw.ts';
import type { Plan } from '../elk/write/fix.ts';
import { cycleBreakingOf } from '../fit/author.ts';
import { chooseDrawing } from '../fit/choose.ts';
import type { Call } from './read.ts';

/** Valid layers for every container that is not left to ELK. */
export interface Layered {
  plan: Plan;
  solved: Map<Container, SolvedPart[]>;
  /** Why containers that could have been layered here were not. */
  reasons: Map<Container, string>;
  /** A drawing in these layers, if choosing them has made one. */
  drawing: Drawing | undefined;
}

/** Solves the parts that count units, and then fits the others around them. */
export function* layer(call: Call, parts: Map<Part, Map<Node, number>>): Steps<Layered> {
  const { renderer, containers, clock } = call;
  const queue = new PartQueue([...parts.keys()], call.warnings, call.onProgress);
  const plan: Plan = new Map();
  const solved = new Map<Container, SolvedPart[]>();
  const toFit = new Map([...parts].filter(([{ container }]) => container.options.objective === 'FIT'));
  for (const [part, anchors] of parts) {
    if (toFit.has(part)) continue;
    const { node, options } = part.container;
    const strategy = cycleBreakingOf(part.container);
    if (strategy)
      call.warnings.add(
        `The cycle breaking ${strategy} on ${quote(node.id)} has no effect under ${options.objective}.`,
      );
    const result = yield* queue.solve(part, unitProblem(part, anchors), clock);
    solved.set(part.container, [result]);
    plan.set(part.container, { groups: [layersOf(result)] });
  }
  if (toFit.size === 0) return { plan, solved, reasons: new Map(), drawing: undefined };

  const choice = yield* chooseDrawing({ renderer, containers, fixed: plan, anchors: toFit, queue, clock });
  for (const { node } of choice.overruled)
    call.warnings.add(
      `To meet the constraints in ${quote(node.id)}, edges were turned that would keep their direction.`,
    );
  const left = [...toFit.keys()].filter(({ container }) => !choice.plan.has(container));
  const reasons = new Map(left.map(({ container }) => [container, "ELK's own layering gives the best drawing."]));
  return { plan: choice.plan, drawing: choice.drawing, solved: new Map([...solved, ...choice.solved]), reasons };
}
