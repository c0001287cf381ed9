// For `elkjs/lib/elk-api.js`: the class alone, for a worker that the caller supplies.
import * as named from 'elkjs/lib/elk-api.js';
import { InputError } from '../../core/errors.ts';
import { CREATE_STOCK, type LocalArguments, type StandIn } from '../../stage/stock.ts';
import { CompactElk } from '../../stage/wrap.ts';
import { type ElkArguments, RemoteElk } from '../worker/remote.ts';

export type * from 'elkjs/lib/elk-api.js';
export type { CompactReport, ContainerReport, LaidOut, LayoutArguments, Progress } from '../../elk/types.ts';
export { setWasmUrl } from '../../mip/load.ts';
export { InputError };

export class ELK extends CompactElk {
  constructor(args: ElkArguments = {}) {
    if (!args.workerUrl && !args.workerFactory) {
      throw new InputError('lib/elk-api needs a worker. Give workerUrl or workerFactory, or use lib/elk.bundled.');
    }
    const remote = new RemoteElk(args);
    // Under an alias or an override, this module has imported itself.
    super(remote, { run: remote.run, takesOver: (named.default as StandIn)?.[CREATE_STOCK] !== undefined });
  }

  /** @internal */
  static [CREATE_STOCK] = (args: LocalArguments) => new RemoteElk(args);
}

export default ELK;
