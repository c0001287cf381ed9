// Layouts for `mermaid.registerLayoutLoaders`. The rest loads with the first diagram that asks for one of them.
import { InputError, quote } from './core/errors.ts';
import { readCompactOptions } from './elk/read/compact-options.ts';
import { type Fragment, fragmentFor } from './hosts/mermaid/section.ts';

export { setWasmUrl } from './mip/load.ts';

export interface LayoutSettings {
  /** What `layout:` says in Mermaid's configuration. The default is `compact`. */
  name?: string;
  /** The pane in pixels. With only one of the two, it scrolls the other way. With neither, it is as wide as the host says, or 800. */
  width?: number;
  height?: number;
  /** `compact.*` options and ELK's, for every element that they suit. On the root, they win over Mermaid's. */
  layoutOptions?: Record<string, string | number | boolean | undefined>;
}

/** Fits `LayoutLoader` of Mermaid 13, and `LayoutLoaderDefinition` of Mermaid 12. */
export interface Layout {
  name: string;
  algorithm: string;
  config?: Fragment;
  loader(): Promise<{ layout: Engine; render(...args: unknown[]): Promise<void> }>;
}

// biome-ignore lint/suspicious/noExplicitAny: naming the types of Mermaid 13 would break programs that have only 12.
type Engine = (graph: any, context?: any) => any;

export function createLayouts({
  name = 'compact',
  width,
  height,
  layoutOptions,
  ...rest
}: LayoutSettings = {}): Layout[] {
  for (const key of Object.keys(rest)) {
    throw new InputError(`createLayouts has no setting ${quote(key)}. Use name, width, height or layoutOptions.`);
  }
  const options = {
    'compact.direction': 'FREE',
    'compact.viewportWidth': width,
    'compact.viewportHeight': height,
    ...layoutOptions,
  };
  readCompactOptions(Object.entries(options), 'call', () => `the layout ${quote(name)}`);
  const loader = async () => (await import('./hosts/mermaid/load.ts')).loadLayout(options);
  return [{ name, algorithm: 'elk.layered', config: fragmentFor(name), loader }];
}

const layouts: Layout[] = createLayouts();

export default layouts;
