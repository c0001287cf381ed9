import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { asInStock } from '../arrange/arrangement.ts';
import { asWritten } from '../arrange/directions.ts';
import { describeFault } from '../check/faults.ts';
import { ForeignError, InputError, InternalError, messageOf } from '../core/errors.ts';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { layersIn } from '../elk/write/fix.ts';
import { copyElements, writeConstraints, writeDrawing } from '../elk/write/result.ts';
import type { Habits } from '../picture/style.ts';
import { writePicture } from '../picture/write.ts';
import { arrange } from './arrange.ts';
import { type Drawn, draw } from './draw.ts';
import { warnIfPrioritiesHold } from './priorities.ts';
import { type Call, readCall } from './read.ts';
import { report } from './report.ts';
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
  const layered = yield* drawBest(call, settingFor(call, true, habits));
  const { drawing, finished } = layered.result;
  if (finished.work) writePicture(finished.picture, drawing.of);
  yield* blaming(call, call.renderer.convert(drawing));

  const result = drawing.isRemote ? copyElements(input) : input;
  const layers = layered.version.layersFrom(layersIn(layered.plan));
  writeDrawing(diagram, drawing, layers, drawing.isRemote ? pairUp(diagram.json, result) : inputs);
  result.compact = report(layered);
  // ELK keeps no log of a drawing in fixed layers.
  if (args.logging || args.measureExecutionTime) {
    const time = args.measureExecutionTime && { executionTime: (performance.now() - began) / 1000 };
    result.logging ??= { name: 'Compact layout', ...time };
  }
  return result as LaidOut<T>;
}

/** The best drawing of a diagram. */
export const drawBest = (call: Call, setting: Setting): Steps<Drawn> => blaming(call, drawn(call, setting));

function* drawn(call: Call, setting: Setting): Steps<Drawn> {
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
  for (const fault of layered.result.faults.slice(0, MOST_NAMED))
    call.warnings.add(
      `No clean drawing was found that meets the options: ${describeFault(fault)}. Loosen a constraint near it.`,
    );
  warnIfPrioritiesHold(call, layered.result.finished.picture);
  return layered;
}

/** Layers a copy of a graph. `elk` only makes the trial drawings of `FIT`. */
export function* assignLayersWith<T extends ElkNode>(elk: Drawer, graph: T, args: LayoutArguments): Steps<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const call = readCall(input, elk, args);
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
