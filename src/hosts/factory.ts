import type { LayoutArguments } from '../elk/types.ts';
import type { Layout } from '../stage/wrap.ts';
import { Calm } from './calm/calm.ts';
import { ELK } from './elk.ts';
import type { ElkArguments } from './worker/remote.ts';

/** An `ELK` that keeps to its last drawing of each diagram. */
export function createCalmElk(args?: ElkArguments, shared?: Calm): ELK {
  const [elk, calm] = [new ELK(args), new Calm(shared)];
  const run: Layout = elk.layout.bind(elk);
  const layout: Layout = (graph, { layoutOptions = elk.defaultLayoutOptions, ...rest }: LayoutArguments = {}) =>
    calm.layout(run, graph, { ...rest, layoutOptions });
  return Object.assign(elk, { layout });
}

/** The `ElkFactory` that sprotty-elk and GLSP ask for. It takes the arguments of `new ELK`. */
export function createElkFactory(args?: ElkArguments): () => ELK {
  const shared = new Calm();
  return () => createCalmElk(args, shared);
}
