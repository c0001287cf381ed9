import type { AnyWorker } from './link.ts';

/** Gives the script of elkjs the `self` that it looks for. Ours finds the port alone. */
const NODE_SCRIPT = `
  const { parentPort, workerData } = require('node:worker_threads');
  globalThis.self = globalThis;
  self.postMessage = (reply) => parentPort.postMessage(reply);
  import(workerData).then(() => {
    if (self.onmessage) parentPort.on('message', (data) => self.onmessage({ data }));
  });`;

/** Starts the script at a URL, or in Node at a path, as a worker. */
export function spawn(url: string | URL): AnyWorker {
  if (typeof Worker !== 'undefined') return new Worker(url);
  // Asked for at run time, so that bundlers for the browser see no import.
  const node = globalThis.process;
  if (!node?.getBuiltinModule) throw new Error('There are no workers here. Use a browser, or Node 20.16 or later.');
  const script = /^(file|data):/.test(String(url)) ? url : node.getBuiltinModule('node:url').pathToFileURL(String(url));
  const threads = node.getBuiltinModule('node:worker_threads');
  return new threads.Worker(NODE_SCRIPT, { eval: true, workerData: String(script), execArgv: [] });
}
