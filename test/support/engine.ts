import { createRequire } from 'node:module';

const name = process.env.ELKJS === '0.8.2' ? 'elkjs-0.8' : 'elkjs';

export default () => createRequire(import.meta.url)(`${name}/lib/elk-worker.min.js`);
