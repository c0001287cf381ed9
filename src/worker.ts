// Imported by a page or a program, this gives an ELK that runs in a worker. Run as a worker's script, it is that worker.

import { listen } from './hosts/worker/listen.ts';
import { type ElkArguments, RemoteElk } from './hosts/worker/remote.ts';
import { spawn } from './hosts/worker/spawn.ts';
import type { routeEdges } from './stage/route.ts';
import { CompactElk } from './stage/wrap.ts';

export type * from 'elkjs/lib/elk-api.js';
export { InputError } from './core/errors.ts';
export type {
  CompactReport,
  ContainerReport,
  LaidOut,
  LayoutArguments,
  Progress,
  RouteArguments,
} from './elk/types.ts';
export { setWasmUrl } from './mip/load.ts';

// Loaded on demand, so that a page never loads elkjs.
let server: Promise<typeof import('./hosts/worker/serve.ts')> | undefined;
const stopListening = listen((message, post) => {
  server ??= import('./hosts/worker/serve.ts');
  server.then(
    ({ answer }) => answer(message, post),
    (error) => post({ id: message.id, error }),
  );
});

function spawnOurs() {
  // Bundlers look for exactly this expression, and must not take the one for Node for an asset.
  if (typeof Worker !== 'undefined')
    return new Worker(new URL('./worker-script.js', import.meta.url), { type: 'module' });
  const here = import.meta.url;
  return spawn(here.replace(/[^/]*$/, 'worker-script.js'));
}

/** The same class as the package's default export, but it starts this package's worker unless it is given one. */
export class ELK extends CompactElk {
  /** Does what `routeEdges` does, in the worker. It is always there, and optional only so that stock elkjs fits this type. */
  readonly routeEdges?: typeof routeEdges;

  constructor(args: ElkArguments = {}) {
    // A thread that makes an ELK is not the layout worker, and listening would keep it alive.
    stopListening();
    const remote = new RemoteElk(args.workerUrl || args.workerFactory ? args : { ...args, workerFactory: spawnOurs });
    super(remote, { run: remote.run });
    this.routeEdges = remote.routeEdges;
  }
}

export default ELK;
