export type * from 'elkjs/lib/elk-api.js';
export { InputError } from './core/errors.ts';
export { assignLayers, ELK, ELK as default } from './elk/elk.ts';
export type { CompactReport, ContainerReport, LaidOut, LayoutArguments, Progress } from './elk/types.ts';
export { withCompactLayering } from './elk/wrap.ts';
