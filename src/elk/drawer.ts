import type { ElkLayoutArguments, ElkNode } from 'elkjs/lib/elk-api.js';
import { ForeignError, InternalError } from '../core/errors.ts';
import { type Steps, waitFor } from '../core/steps.ts';
import type { Json } from './json.ts';
import type { Drawer } from './types.ts';

/** One call of ELK. Its failure is a `ForeignError`. */
export function* drawWith(elk: Drawer, graph: Json, args: ElkLayoutArguments): Steps<Json> {
  try {
    return yield* waitFor({
      now() {
        if (!elk.layoutAtOnce) throw new InternalError('This ELK cannot draw at once.');
        return elk.layoutAtOnce(graph as ElkNode, args) as Json;
      },
      later: async () => (await elk.layout(graph as ElkNode, args)) as Json,
    });
  } catch (error) {
    throw new ForeignError(error);
  }
}
