export type * from 'elkjs/lib/elk-api.js';
export { InputError } from './core/errors.ts';
export type {
  CompactReport,
  ContainerReport,
  LaidOut,
  LayoutArguments,
  Progress,
  RouteArguments,
} from './elk/types.ts';
export { ELK, ELK as default } from './hosts/elk.ts';
export type { ElkArguments } from './hosts/worker/remote.ts';
export { setWasmUrl } from './mip/load.ts';
export { assignLayers } from './stage/elk.ts';
export { routeEdges } from './stage/route.ts';
export { type CompactElk, withCompactLayering } from './stage/wrap.ts';
