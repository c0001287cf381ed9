import { renderSvg } from '../../dist/svg.js';

const GAP = 36;
const HEADER = 64;
const FOOTER = 56;
const FILLS = { Check: '#dbeafe', Build: '#dcfce7', Stage: '#fef3c7', Release: '#f3e0ff' };

/** The drawings side by side, each zoomed to fit the viewport. The opaque card keeps it readable on a dark page. */
export function drawComparison(drawings, viewport) {
  const width = drawings.length * (viewport.width + GAP) + GAP;
  const height = HEADER + viewport.height + FOOTER + 2 * GAP;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width / 2}" height="${height / 2}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif">
<title>The same graph in the same viewport, laid out by ${drawings.map(({ name }) => name).join(' and by ')}</title>
<rect width="${width}" height="${height}" rx="20" fill="#eef1f5"/>
${drawings.map((drawing, i) => drawPanel(drawing, GAP + i * (viewport.width + GAP), viewport)).join('\n')}
${drawLegend(width / 2, height - GAP)}
</svg>
`;
}

function drawPanel({ name, graph, scene, scale }, left, { width, height }) {
  const phases = new Map(graph.children.map(({ id, phase }) => [id, phase]));
  const nodes = scene.nodes.map((node) => ({ ...node, fill: FILLS[phases.get(node.id)] }));
  return `<g transform="translate(${left} ${GAP + HEADER})">
<text y="-26" font-size="46" fill="#111827"><tspan font-weight="bold">${name}</tspan><tspan dx="24" font-size="38" fill="#4b5563">fits at ${Math.round(scale * 100)} % zoom</tspan></text>
<rect width="${width}" height="${height}" fill="#ffffff"/>
${renderSvg({ ...scene, nodes }, { width, height })}
<rect width="${width}" height="${height}" fill="none" stroke="#9aa4b2" stroke-width="2"/>
</g>`;
}

function drawLegend(centre, baseline) {
  const pitch = 220;
  const phases = Object.entries(FILLS).map(
    ([phase, fill], i) =>
      `<rect x="${i * pitch}" y="-26" width="46" height="30" rx="6" fill="${fill}" stroke="#41699f" stroke-width="2"/><text x="${i * pitch + 60}">${phase}</text>`,
  );
  const end = phases.length * pitch + 20;
  return `<g transform="translate(${centre - (end + 300) / 2} ${baseline})" font-size="32" fill="#374151">
${phases.join('\n')}
<path d="M${end} -11h62" stroke="#d9480f" stroke-width="3" stroke-dasharray="11 6"/><text x="${end + 76}">Backward edge</text>
</g>`;
}
