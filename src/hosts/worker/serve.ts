import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { InputError, messageOf } from '../../core/errors.ts';
import { setWasmUrl } from '../../mip/load.ts';
import { ELK } from '../../stage/elk.ts';
import { routeEdges } from '../../stage/route.ts';
import { type Answer, GREETING, type LayoutRequest, type Message, type Reply } from './protocol.ts';

let elk: ELK | undefined;
const running = new Map<number, AbortController>();

/** The worker's side: does what a message asks, and posts the result or the error. */
export const answer: Answer = async (message, post) => {
  const { id } = message;
  if (message.cmd === 'abort') return running.get(id)?.abort();
  try {
    post({ id, data: await resultOf(message, post) });
  } catch (error) {
    // ELK's errors hold Java objects, which cannot be posted.
    const plain = Object.assign(new Error(messageOf(error)), { stack: (error as Error | undefined)?.stack });
    post({ id, error: plain, isInputError: error instanceof InputError });
  } finally {
    running.delete(id);
  }
};

function resultOf(message: Message, post: (reply: Reply) => void): unknown {
  if (message.cmd === 'register') {
    elk = new ELK({ algorithms: message.algorithms });
    return GREETING;
  }
  if (message.cmd === 'route') return routeEdges(message.graph as ElkNode, message);
  elk ??= new ELK();
  if (message.cmd === 'layout') return layout(elk, message, post);
  if (message.cmd === 'algorithms') return elk.knownLayoutAlgorithms();
  return message.cmd === 'options' ? elk.knownLayoutOptions() : elk.knownLayoutCategories();
}

function layout(elk: ELK, request: LayoutRequest & { id: number }, post: (reply: Reply) => void) {
  const { id, graph, layoutOptions, options, wasmUrl } = request;
  // Without one from the page, a location that the worker's own script has set stands.
  if (wasmUrl) setWasmUrl(wasmUrl);
  if (request.canAbort) running.set(id, new AbortController());
  return elk.layout(graph as ElkNode, {
    ...options,
    layoutOptions,
    signal: running.get(id)?.signal,
    onProgress: request.wantsProgress ? (progress) => post({ id, progress }) : undefined,
  });
}
