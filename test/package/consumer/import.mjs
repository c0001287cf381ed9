import ELK, { assignLayers } from 'elkjs-compact';
import { solveLayering } from 'elkjs-compact/core';
import use from './use.cjs';

await use({ ELK, assignLayers, solveLayering });
