import { checked, stock } from '../elk/engines.ts';

export const paneOf = (width, height = undefined) => ({
  'compact.viewportWidth': width,
  'compact.viewportHeight': height,
});

/** Our drawing and stock elkjs's, and the gain in the zoom at which they fit the pane. */
export async function compare(graph, options = {}) {
  const theirs = await stock.layout(structuredClone(graph));
  const ours = await checked(graph, options);
  const isTold = options['compact.viewportWidth'] !== undefined;
  const pane = isTold ? [options['compact.viewportWidth'], options['compact.viewportHeight'] ?? Infinity] : [1280, 800];
  const zoomOf = ({ width, height }) => Math.min(1, pane[0] / width, pane[1] / height);
  return { ours, theirs, zoom: zoomOf(ours), gain: zoomOf(ours) / zoomOf(theirs) };
}

export const routeOf = ({ sections: [{ startPoint, bendPoints = [], endPoint }] }) => [
  startPoint,
  ...bendPoints,
  endPoint,
];
