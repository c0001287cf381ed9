// Layouts for `mermaid.registerLayoutLoaders`. The rest loads with the first diagram that asks for one of them.
import { InputError, quote } from './core/errors.ts';
import { readCompactOptions } from './elk/read/compact-options.ts';

export { setWasmUrl } from './mip/load.ts';

export interface LayoutSettings {
  /** What `layout:` says in Mermaid's configuration. The default is `compact`. */
  name?: string;
  /** The pane in pixels. With only one of the two, it scrolls the other way. With neither, it is 800 wide. */
  width?: number;
  height?: number;
  /** `compact.*` options and ELK's, for every element that they suit. On the root, they win over Mermaid's. */
  layoutOptions?: Record<string, string | number | boolean | undefined>;
}

/** Fits Mermaid's `LayoutLoaderDefinition`. */
export interface Layout {
  name: string;
  algorithm: string;
  loader(): Promise<{ render(...args: unknown[]): Promise<void> }>;
}

const COLUMN_WIDTH = 800;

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
  const options = { 'compact.viewportWidth': width, 'compact.viewportHeight': height, ...layoutOptions };
  if (options['compact.viewportHeight'] === undefined) options['compact.viewportWidth'] ??= COLUMN_WIDTH;
  readCompactOptions(Object.entries(options), 'call', () => `the layout ${quote(name)}`);
  const loader = async () => (await import('./hosts/mermaid/render.ts')).rendererWith(options);
  return [{ name, algorithm: 'elk.layered', loader }];
}

const layouts: Layout[] = createLayouts();

export default layouts;
