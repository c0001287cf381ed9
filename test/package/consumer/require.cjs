const ELK = require('elkjs-compact');
const { solveLayering } = require('elkjs-compact/core');
const { ELK: WorkerELK } = require('elkjs-compact/worker');

require('./use.cjs')({ ELK, WorkerELK, assignLayers: ELK.assignLayers, routeEdges: ELK.routeEdges, solveLayering });
