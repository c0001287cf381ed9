import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { copyElements, writeConstraints, writeDrawing } from '../elk/write/result.ts';
import { draw } from './draw.ts';
import { layer } from './layer.ts';
import { readCall, readParts } from './read.ts';
import { report } from './report.ts';

/** Layers a graph and has `elk` draw it. The graph is written to last, and not at all if `elk` works on copies. */
export function* layoutWith<T extends ElkNode>(elk: Drawer, graph: T, args: LayoutArguments): Steps<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const began = performance.now();
  const call = readCall(input, elk, args);
  const { diagram } = call;
  const inputs = pairUp(diagram.json, input);
  const { drawing, ...layered } = yield* draw(call, yield* layer(call, yield* readParts(call)));
  yield* call.renderer.convert(drawing);

  const result = drawing.isRemote ? copyElements(input) : input;
  writeDrawing(diagram, drawing, drawing.isRemote ? pairUp(diagram.json, result) : inputs);
  result.compact = report(call, layered);
  // ELK keeps no log of a drawing in fixed layers.
  if (args.logging || args.measureExecutionTime) {
    const time = args.measureExecutionTime && { executionTime: (performance.now() - began) / 1000 };
    result.logging ??= { name: 'Compact layout', ...time };
  }
  return result as LaidOut<T>;
}

/** Layers a copy of a graph. `elk` only makes the trial drawings of `FIT`. */
export function* assignLayersWith<T extends ElkNode>(elk: Drawer, graph: T, args: LayoutArguments): Steps<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const call = readCall(input, elk, args);
  const copy = copyElements(input);
  const layered = yield* layer(call, yield* readParts(call));
  writeConstraints(call.renderer, layered.plan, copy, args.layoutOptions ?? {});
  copy.compact = report(call, layered);
  return copy as LaidOut<T>;
}
