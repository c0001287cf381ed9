import { ElkLayoutModule, type ElkModuleOptions, type GlspElkLayoutEngine } from '@eclipse-glsp/layout-elk';
import type { ELK } from '../elk.ts';
import { createCalmElk } from '../factory.ts';
import type { ElkArguments } from '../worker/remote.ts';
import { CompactLayoutEngine } from './engine.ts';

export type CompactModuleOptions = Partial<ElkModuleOptions> & Pick<ElkArguments, 'workerUrl' | 'workerFactory'>;

/** GLSP's `ElkLayoutModule`, with compact layering. Load it in place of that one. */
export class CompactLayoutModule extends ElkLayoutModule {
  constructor({ algorithms = ['layered'], ...options }: CompactModuleOptions = {}) {
    super({ algorithms, ...options });
  }

  protected override createElk(): ELK {
    // GLSP makes one engine for each session, so sessions remember nothing of each other.
    return createCalmElk(this.options);
  }

  protected override bindGlspElkLayoutEngine(): ReturnType<ElkLayoutModule['bindGlspElkLayoutEngine']> {
    const { dynamicValue } = super.bindGlspElkLayoutEngine() as { dynamicValue(context: unknown): GlspElkLayoutEngine };
    return { dynamicValue: (context) => CompactLayoutEngine.inPlaceOf(dynamicValue(context)) };
  }
}
