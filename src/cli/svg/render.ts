import type { Size } from '../../elk/direction.ts';
import { zoomIn } from '../../elk/pane.ts';
import { centreOf } from '../../picture/geometry.ts';
import { type Caption, LINE_HEIGHT } from './captions.ts';
import { arrowPath, polylinePath, splinePath } from './paths.ts';
import type { Scene, Shape, Wire } from './scene.ts';
import { escapeXml, round, tag } from './xml.ts';

const COLOURS = {
  paper: '#ffffff',
  parent: '#64748b',
  node: '#e8f0fe',
  outline: '#41699f',
  edge: '#4b5563',
  backward: '#d9480f',
  text: '#111827',
};

/** Room for the strokes and arrowheads at the very border. */
const MARGIN = 4;
/** From the middle of a line of text down to its baseline, in font sizes. */
const BASELINE = 0.35;

/**
 * A standalone picture, zoomed to fit `size`, or else the pane if that was given in pixels. It has no ids or style sheet,
 * so one page can hold several.
 */
export function renderSvg({ bounds, nodes, ports, edges, captions, pane }: Scene, size?: Size): string {
  const [x, y] = [bounds.x - MARGIN, bounds.y - MARGIN];
  const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
  const zoom = pane?.isGiven ? zoomIn(pane, { width, height }) : 1;
  const shapes = nodes.map((node) =>
    node.isParent
      ? rectangle(node, { class: 'parent', rx: 4, fill: COLOURS.parent, 'fill-opacity': 0.08, stroke: COLOURS.parent })
      : rectangle(node, { class: 'node', rx: 4, fill: node.fill ?? COLOURS.node, stroke: COLOURS.outline }),
  );
  const content = [
    tag('rect', { x, y, width, height, fill: COLOURS.paper }),
    ...shapes,
    ...ports.map((port) => rectangle(port, { class: 'port', fill: COLOURS.outline })),
    ...edges.map(wire),
    ...captions.flatMap(text),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: width * zoom,
    height: height * zoom,
    ...size,
    viewBox: [x, y, width, height].map(round).join(' '),
    'font-family': 'Helvetica, Arial, sans-serif',
    'text-anchor': 'middle',
    fill: COLOURS.text,
  };
  return tag('svg', attributes, `\n${content.join('\n')}\n`);
}

const title = (id: Shape['id']) => tag('title', {}, escapeXml(String(id)));

const rectangle = ({ id, x, y, width, height }: Shape, look: Record<string, string | number>) =>
  tag('rect', { ...look, x, y, width, height }, title(id));

function wire({ id, routes, junctions, isSpline, isBackward }: Wire): string {
  const colour = isBackward ? COLOURS.backward : COLOURS.edge;
  const line = {
    fill: 'none',
    stroke: colour,
    'stroke-width': 1.2,
    'stroke-dasharray': isBackward ? '5 3' : undefined,
  };
  const parts = [title(id), ...junctions.map(({ x, y }) => tag('circle', { cx: x, cy: y, r: 2 }))];
  for (const { points, hasArrow } of routes) {
    if (points.length < 2) continue;
    parts.push(tag('path', { d: isSpline ? splinePath(points) : polylinePath(points), ...line }));
    const arrow = hasArrow && arrowPath(points);
    if (arrow) parts.push(tag('path', { class: 'arrow', d: arrow }));
  }
  return tag('g', { class: isBackward ? 'edge backward' : 'edge', fill: colour }, parts.join(''));
}

function text(caption: Caption): string[] {
  const { lines, fontSize } = caption;
  const { x, y } = centreOf(caption);
  return lines.map((line, i) => {
    const offset = (i - (lines.length - 1) / 2) * LINE_HEIGHT + BASELINE;
    return tag('text', { x, y: y + offset * fontSize, 'font-size': fontSize }, escapeXml(line));
  });
}
