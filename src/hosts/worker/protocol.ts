// The messages are those of elkjs with a few more fields, so either side may be stock elkjs.
import type { Json } from '../../elk/json.ts';
import type { LayoutArguments, Progress, RouteArguments } from '../../elk/types.ts';

/** What our worker answers to `register`. That of elkjs answers nothing. */
export const GREETING = 'elkjs-compact';

export interface LayoutRequest {
  cmd: 'layout';
  graph: Json;
  layoutOptions?: LayoutArguments['layoutOptions'];
  options?: Pick<LayoutArguments, 'logging' | 'measureExecutionTime'>;
  canAbort?: boolean;
  wantsProgress?: boolean;
  wasmUrl?: string;
}

export type Request =
  | LayoutRequest
  | ({ cmd: 'route'; graph: Json } & Omit<RouteArguments, 'signal'>)
  | { cmd: 'register'; algorithms: string[] }
  | { cmd: 'algorithms' | 'options' | 'categories' | 'abort' };

/** An `abort` carries the id of the layout that it is to end. */
export type Message = Request & { id: number };

/** Any number with `progress`, then one without. */
export interface Reply {
  id: number;
  progress?: Progress;
  data?: unknown;
  error?: unknown;
  /** An error loses its class on the way. */
  isInputError?: boolean;
}

export type Answer = (message: Message, post: (reply: Reply) => void) => void;
