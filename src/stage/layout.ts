import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { asInStock } from '../arrange/arrangement.ts';
import { leavesAside } from '../arrange/attachments.ts';
import { asWritten } from '../arrange/directions.ts';
import { describeFault, type Fault } from '../check/faults.ts';
import { ForeignError, InputError, InternalError, messageOf, quote } from '../core/errors.ts';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import { isPool } from '../elk/read/lanes.ts';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { layersIn } from '../elk/write/fix.ts';
import { copyElements, writeConstraints, writeDrawing } from '../elk/write/result.ts';
import type { Habits } from '../picture/style.ts';
import { writePicture } from '../picture/write.ts';
import { arrange } from './arrange.ts';
import { type Drawn, draw } from './draw.ts';
import { drawPools } from './pools.ts';
import { warnIfPrioritiesHold } from './priorities.ts';
import { type Call, readCall } from './read.ts';
import { type Outcome, report } from './report.ts';
import { type Setting, settingFor } from './version.ts';

const MOST_NAMED = 5;

/** Layers a graph and has `elk` draw it. The graph is written to last, and not at all if `elk` works on copies. */
export function* layoutWith<T extends ElkNode>(
  elk: Drawer,
  graph: T,
  args: LayoutArguments,
  habits?: Habits,
): Steps<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const began = performance.now();
  const call = readCall(input, elk, args);
  const { diagram } = call;
  const inputs = pairUp(diagram.json, input);
  const { drawing, finished, layers, report } = yield* blaming(call, drawAny(call, habits));
  if (finished.work) writePicture(finished.picture, drawing.of);
  yield* blaming(call, call.renderer.convert(drawing));

  const result = drawing.isRemote ? copyElements(input) : input;
  writeDrawing(diagram, drawing, layers, drawing.isRemote ? pairUp(diagram.json, result) : inputs);
  result.compact = report;
  // ELK keeps no log of a drawing in fixed layers.
  if (args.logging || args.measureExecutionTime) {
    const time = args.measureExecutionTime && { executionTime: (performance.now() - began) / 1000 };
    result.logging ??= { name: 'Compact layout', ...time };
  }
  return result as LaidOut<T>;
}

function* drawAny(call: Call, habits?: Habits): Steps<Outcome> {
  if (!call.diagram.nodes.some(isPool)) {
    const layered = yield* drawn(call, settingFor(call, true, habits));
    const { version, plan, result } = layered;
    const layers = version.layersFrom(layersIn(plan));
    const aside = version.arrangement.attachments.flatMap((each) => leavesAside(each, result.finished.picture, layers));
    for (const node of aside) layers.delete(node);
    return { ...result, layers, report: report(layered) };
  }
  const outcome = yield* drawPools(call, drawAny);
  outcome.report.warnings.push(...warningsOf(outcome.faults));
  return outcome;
}

const warningsOf = (faults: Fault[]): string[] =>
  faults
    .slice(0, MOST_NAMED)
    .map(
      (fault) =>
        `No clean drawing was found that meets the options: ${describeFault(fault)}. Loosen a constraint near it.`,
    );

/** For a caller that cannot draw lanes, and says why. */
function refusePools({ diagram }: Call, why: string): void {
  const pool = diagram.nodes.find(isPool);
  if (pool) throw new InputError(`${quote(pool.id)} has compact.lanes, but ${why}`);
}

/** The best drawing of a diagram without pools. */
export const drawBest = (call: Call, setting: Setting): Steps<Drawn> => blaming(call, drawn(call, setting));

function* drawn(call: Call, setting: Setting): Steps<Drawn> {
  refusePools(call, 'this host cannot draw them. Remove the option.');
  const written = asWritten(call.containers, true, call.warnings);
  let layered: Drawn;
  try {
    layered = yield* draw(yield* arrange(call, written, setting));
  } catch (error) {
    if (!written.isBoxed || !(error instanceof ForeignError)) throw error;
    call.warnings.add(
      `compact.direction = WRITTEN is ignored, since ELK failed on the groups as boxes: ${error.message}`,
    );
    layered = yield* draw(yield* arrange(call, asInStock(call.containers), setting));
  }
  for (const warning of warningsOf(layered.result.faults)) call.warnings.add(warning);
  warnIfPrioritiesHold(call, layered.result.finished.picture);
  return layered;
}

/** Layers a copy of a graph. `elk` only makes the trial drawings of `FIT`. */
export function* assignLayersWith<T extends ElkNode>(elk: Drawer, graph: T, args: LayoutArguments): Steps<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const call = readCall(input, elk, args);
  refusePools(call, 'stock ELK cannot draw lanes. Call layout() in place of assignLayers().');
  const copy = copyElements(input);
  const layered = yield* blaming(
    call,
    arrange(call, asWritten(call.containers, false, call.warnings), settingFor(call, false)),
  );
  writeConstraints(layered.version.call.renderer, layered.plan, copy, args.layoutOptions ?? {});
  copy.compact = report(layered);
  return copy as LaidOut<T>;
}

/** What ELK or the caller threw goes on as it is. Whatever else is no mistake in the input is a bug of ours. */
function* blaming<T>({ clock: { signal } }: Call, steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof ForeignError) throw error.cause;
    if (error instanceof InputError || error instanceof InternalError) throw error;
    throw new InternalError(`The layout failed: ${messageOf(error)}.`, { cause: error });
  }
}
