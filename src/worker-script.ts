// The worker that `elkjs-compact/worker` starts.
import { listen } from './hosts/worker/listen.ts';
import { answer } from './hosts/worker/serve.ts';

listen(answer);
