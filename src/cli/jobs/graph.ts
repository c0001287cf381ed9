import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { Json } from '../../elk/json.ts';
import { decode } from '../decode.ts';
import { mend } from '../mend.ts';
import { summaryOf } from '../messages.ts';
import { parseGraph } from '../parse.ts';
import { ProgressLine } from '../progress.ts';
import { withSettings } from '../settings.ts';
import { addSizes } from '../sizes.ts';
import { renderSvg } from '../svg/render.ts';
import { sceneOf } from '../svg/scene.ts';
import type { Job } from './job.ts';

/** Lays out ELK JSON, and writes it as JSON or SVG. */
export async function run({ input: { name, bytes }, output, layoutOptions, elk, terminal, say }: Job): Promise<void> {
  const graph = parseGraph(decode(bytes, name), name);
  const warnings = [...mend(graph), ...addSizes(graph, layoutOptions)];

  const began = performance.now();
  const progress = new ProgressLine(terminal);
  const laidOut = await elk
    .layout(withSettings(graph, layoutOptions) as ElkNode, { layoutOptions, onProgress: progress.update })
    .finally(() => progress.clear());
  const elapsed = performance.now() - began;

  const scene = sceneOf(laidOut as Json, layoutOptions);
  const result = { ...laidOut, layoutOptions: graph.layoutOptions };
  await output.write(`${output.format === 'svg' ? renderSvg(scene) : JSON.stringify(result, undefined, 2)}\n`);
  for (const warning of [...warnings, ...laidOut.compact.warnings]) say(`warning: ${warning}`);
  say(summaryOf(scene, laidOut.compact, elapsed));
}
