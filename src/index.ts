export type * from 'elkjs/lib/elk-api.js';
export { InputError } from './core/errors.ts';
export { assignLayers } from './elk/elk.ts';
export type { CompactReport, ContainerReport, LaidOut, LayoutArguments, Progress } from './elk/types.ts';
export { type CompactElk, withCompactLayering } from './elk/wrap.ts';
export { ELK, ELK as default } from './hosts/elk.ts';
export type { ElkArguments } from './hosts/worker/remote.ts';
export { setWasmUrl } from './mip/load.ts';
