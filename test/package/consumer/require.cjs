const ELK = require('elkjs-compact');
const { solveLayering } = require('elkjs-compact/core');

require('./use.cjs')({ ELK, assignLayers: ELK.assignLayers, solveLayering });
