import type { LayoutData } from 'mermaid';
import { render } from '#mermaid-adapter';
import { setConfig } from '#mermaid-config';
import { log } from '#mermaid-log';
import { type Options, readRequest } from '../settings.ts';
import { compactDrawer, drawAsMermaid } from './draw.ts';
import { drawWith } from './elk.ts';
import { type Helpers, paintWith } from './painter.ts';
import { warnerOf } from './warnings.ts';

/** The types of diagram that the layout is for. */
const COMPACTED = /^(flowchart(-v2|-elk)?|state(Diagram)?|class(Diagram)?|er)$/;

/**
 * The types whose default layout is not ELK. A layout cannot hand a diagram back to the page's Mermaid, so these are
 * copies, which load with the first such diagram.
 */
const DEFAULTS = new Map([
  ['swimlane', { name: 'swimlane', load: () => import('#mermaid-swimlanes') }],
  ['mindmap', { name: 'cose-bilkent', load: () => import('#mermaid-mindmap') }],
]);

/** Mermaid renders one diagram at a time, so the adapter's stand-ins can be told about it beforehand. */
export async function renderWith(options: Options, ...args: unknown[]): Promise<void> {
  const [data, , helpers] = args as [LayoutData, unknown, Helpers];
  paintWith(helpers);
  setConfig(helpers.getConfig());
  Object.assign(log, helpers.log);

  // Where the layout is registered as `elk`, such a diagram gets here only if it has asked for ELK.
  const own = data.layoutAlgorithm === 'elk' ? undefined : DEFAULTS.get(data.type);
  if (own) {
    data.layoutAlgorithm = own.name;
    return (await own.load()).render(...args);
  }
  if (COMPACTED.test(data.type)) {
    const warn = warnerOf(helpers);
    drawWith(compactDrawer(readRequest(options, Reflect.get(data.config, 'compact'), warn), data.config, warn));
  } else drawWith(drawAsMermaid);
  return render(...args);
}
