import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { LaidOut, LayoutArguments } from '../elk/types.ts';
import { Calm } from './calm.ts';
import { ELK } from './elk.ts';
import type { ElkArguments } from './worker/remote.ts';

/** An `ELK` that keeps to its last drawing of each diagram. */
export class CalmElk extends ELK {
  private readonly calm: Calm;

  constructor(args?: ElkArguments, shared?: Calm) {
    super(args);
    this.calm = new Calm(shared);
  }

  override layout<T extends ElkNode>(graph: T, args: LayoutArguments = {}): Promise<LaidOut<T>> {
    const { layoutOptions = this.defaultLayoutOptions } = args;
    return this.calm.layout((copy, given) => super.layout(copy, given), graph, { ...args, layoutOptions });
  }
}

/** The `ElkFactory` that sprotty-elk and GLSP ask for. It takes the arguments of `new ELK`. */
export function createElkFactory(args?: ElkArguments): () => ELK {
  const shared = new Calm();
  return () => new CalmElk(args, shared);
}
