// For `elkjs/lib/elk.bundled.js`. The main entry imports that path, so where this package stands in for elkjs, this
// module is what it gets. ELK therefore comes from the worker's script, which is stock ELK under either name.
import loadEngine from '#engine';
import { asOnPage, CREATE_STOCK, type LocalArguments } from '../../stage/stock.ts';
import type { ElkArguments } from '../worker/remote.ts';
import { ELK as Api } from './elk-api.ts';

export type * from 'elkjs/lib/elk-api.js';
export { InputError } from '../../core/errors.ts';
export type { CompactReport, ContainerReport, LaidOut, LayoutArguments, Progress } from '../../elk/types.ts';
export { setWasmUrl } from '../../mip/load.ts';

const onThisThread = <T>(args: T) => ({ ...args, workerFactory: () => new (asOnPage(loadEngine).Worker)() });

export class ELK extends Api {
  constructor(args: ElkArguments = {}) {
    super(args.workerUrl || args.workerFactory ? args : onThisThread(args));
  }

  /** @internal */
  static override [CREATE_STOCK] = (args: LocalArguments) => Api[CREATE_STOCK](onThisThread(args));
}

export default ELK;
