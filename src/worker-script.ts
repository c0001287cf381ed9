// The worker that `elkjs-compact/worker` starts. Vite before 8 cannot split a worker into chunks, so the JavaScript of
// HiGHS is imported here. Its WebAssembly still loads on first use.
import 'highs';
import { listen } from './hosts/worker/listen.ts';
import { answer } from './hosts/worker/serve.ts';

listen(answer);
