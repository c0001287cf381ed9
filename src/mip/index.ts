// What `load.ts` loads on demand: few solves need a model for HiGHS.
export { EngineError, entriesInTime, MOST_ENTRIES, runModel } from './engine.ts';
export { entriesOf, formulate, laddersOf, readLayers } from './formulate.ts';
