import { renderSvg } from '../../dist/svg.js';

const GAP = 36;
const HEADER = 64;
const FILLS = { Check: '#dbeafe', Build: '#dcfce7', Stage: '#fef3c7', Release: '#f3e0ff' };

/** The drawings side by side, each zoomed to fit the pane. The opaque card keeps it readable on a dark page. */
export function drawComparison(drawings, pane) {
  const tallest = Math.max(...drawings.map(({ graph, zoom }) => graph.height * zoom));
  const viewport = { width: pane.width, height: pane.height ?? Math.ceil(tallest) };
  const width = drawings.length * (viewport.width + GAP) + GAP;
  const height = HEADER + viewport.height + 2 * GAP;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width / 2}" height="${height / 2}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif">
<title>The same graph in the same pane, laid out by ${drawings.map(({ name }) => name).join(' and by ')}</title>
<rect width="${width}" height="${height}" rx="20" fill="#eef1f5"/>
${drawings.map((drawing, i) => drawPanel(drawing, GAP + i * (viewport.width + GAP), viewport)).join('\n')}
</svg>
`;
}

function drawPanel({ name, graph, scene, zoom }, left, { width, height }) {
  const phases = new Map(graph.children.map(({ id, phase }) => [id, phase]));
  const nodes = scene.nodes.map((node) => ({ ...node, fill: FILLS[phases.get(node.id)] }));
  return `<g transform="translate(${left} ${GAP + HEADER})">
<text y="-26" font-size="46" fill="#111827"><tspan font-weight="bold">${name}</tspan><tspan dx="24" font-size="38" fill="#4b5563">at ${Math.round(zoom * 100)} % zoom</tspan></text>
<rect width="${width}" height="${height}" fill="#ffffff"/>
${renderSvg({ ...scene, nodes }, { width: graph.width * zoom, height: graph.height * zoom })}
<rect width="${width}" height="${height}" fill="none" stroke="#9aa4b2" stroke-width="2"/>
</g>`;
}
