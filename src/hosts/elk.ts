import { isInPlaceOfElkjs, stockElk } from '../stage/elk.ts';
import { CompactElk } from '../stage/wrap.ts';
import { type ElkArguments, RemoteElk } from './worker/remote.ts';

/** The drop-in for elkjs's class: the same constructor and methods. */
export class ELK extends CompactElk {
  constructor(args: ElkArguments = {}) {
    const remote = args.workerUrl || args.workerFactory ? new RemoteElk(args) : undefined;
    super(remote ?? stockElk(args), { run: remote?.run, takesOver: isInPlaceOfElkjs() });
  }
}
