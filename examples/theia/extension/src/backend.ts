import { join } from 'node:path';
import { GLSPServerContribution, GLSPSocketServerContribution } from '@eclipse-glsp/theia-integration/lib/node';
import { BackendApplicationPath } from '@theia/core/lib/node';
import { ContainerModule, injectable } from '@theia/core/shared/inversify';
import { FLOW } from './language';

/** Theia starts the server as a process of its own, so a long solve never holds up the backend. */
@injectable()
class FlowServerContribution extends GLSPSocketServerContribution {
  readonly id = FLOW.contributionId;

  createContributionOptions() {
    return {
      executable: join(BackendApplicationPath, 'node_modules/compact-flow/server/main.js'),
      socketConnectionOptions: { port: 0, host: '127.0.0.1' },
    };
  }
}

export default new ContainerModule((bind) => {
  bind(GLSPServerContribution).to(FlowServerContribution).inSingletonScope();
});
