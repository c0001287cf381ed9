import { ELK } from './elk.ts';
import type { ElkArguments } from './worker/remote.ts';

/** The `ElkFactory` that sprotty-elk and GLSP ask for. It takes the arguments of `new ELK`. */
export const createElkFactory =
  (args?: ElkArguments): (() => ELK) =>
  () =>
    new ELK(args);
