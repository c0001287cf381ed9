// Built as dist/svg.js for the demo. The package does not export it.
export { renderSvg } from './svg/render.ts';
export { sceneOf } from './svg/scene.ts';
