import ELK, { assignLayers, routeEdges } from 'elkjs-compact';
import { solveLayering } from 'elkjs-compact/core';
import WorkerELK from 'elkjs-compact/worker';
import use from './use.cjs';

await use({ ELK, WorkerELK, assignLayers, routeEdges, solveLayering });
