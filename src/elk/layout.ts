import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { type Json, pairUp } from './json.ts';
import { Stage } from './stage.ts';
import type { Drawer, LaidOut, LayoutArguments } from './types.ts';
import { copyElements, writeConstraints, writeDrawing } from './write/result.ts';

/** Layers a graph and has `elk` draw it. The graph is written to last, and not at all if `elk` works on copies. */
export async function layoutWith<T extends ElkNode>(elk: Drawer, graph: T, args: LayoutArguments): Promise<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const began = performance.now();
  const stage = new Stage(input, elk, args);
  const inputs = pairUp(stage.diagram.json, input);
  await stage.layer();
  const drawing = await stage.draw();

  const result = drawing.isRemote ? copyElements(input) : input;
  writeDrawing(stage.diagram, drawing, drawing.isRemote ? pairUp(stage.diagram.json, result) : inputs);
  result.compact = stage.report();
  // ELK keeps no log of a drawing in fixed layers.
  if (args.logging || args.measureExecutionTime) {
    const time = args.measureExecutionTime && { executionTime: (performance.now() - began) / 1000 };
    result.logging ??= { name: 'Compact layout', ...time };
  }
  return result as LaidOut<T>;
}

/** Layers a copy of a graph. `elk` only makes the trial drawings of `FIT`. */
export async function assignLayersWith<T extends ElkNode>(
  elk: Drawer,
  graph: T,
  args: LayoutArguments,
): Promise<LaidOut<T>> {
  const input = graph as ElkNode as Json;
  const stage = new Stage(input, elk, args);
  const copy = copyElements(input);
  await stage.layer();
  writeConstraints(stage.easel, stage.plan, copy, args.layoutOptions ?? {});
  copy.compact = stage.report();
  return copy as LaidOut<T>;
}
