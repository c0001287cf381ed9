export { InputError } from './core/errors.ts';
export type { Area, ProblemName, Weights } from './core/paper.ts';
export { setWasmUrl } from './mip/load.ts';
export { solveLayering } from './solve/layering.ts';
export type { Graph, LayeringOptions, LayeringResult } from './solve/request.ts';
