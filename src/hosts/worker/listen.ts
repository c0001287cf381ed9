import type { Answer, Message, Reply } from './protocol.ts';

const COMMANDS = new Set<unknown>(['register', 'layout', 'route', 'abort', 'algorithms', 'options', 'categories']);

/** If this thread is a worker, answers the messages meant for ELK and leaves all others alone. Returns how to stop. */
export function listen(answer: Answer): () => void {
  const isWebWorker = 'WorkerGlobalScope' in globalThis && 'postMessage' in globalThis;
  // The global comes first: the `web-worker` package holds messages back there until the script has loaded.
  const port = (isWebWorker ? globalThis : globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort) as
    | (EventTarget & { postMessage(reply: Reply): void })
    | null
    | undefined;
  const receive = (event: Event) => {
    const { data } = event as MessageEvent<Message | undefined>;
    if (typeof data?.id === 'number' && COMMANDS.has(data.cmd)) answer(data, (reply) => port?.postMessage(reply));
  };
  port?.addEventListener('message', receive);
  return () => port?.removeEventListener('message', receive);
}
