// Plain SVG with its look in attributes, so that the canvas and the exported file share it.
import type { ElkPoint } from 'elkjs-compact/worker';
import type { Caption, Scene, Shape, Wire } from '../layout/scene.ts';
import { FONT, widthOf } from '../model/text.ts';

const COLOURS = {
  node: '#eef3ff',
  outline: '#5b7fd6',
  group: '#7c8aa5',
  edge: '#667085',
  backward: '#e0590f',
  constraint: '#7c3aed',
  text: '#16213a',
};

const LINE_HEIGHT = 1.15;
const ARROW = 'M0,0L-7,3.4V-3.4Z';

/** Without the noise that measuring the handles leaves in the last digits. */
const translate = (x: number, y: number) => `translate(${+x.toFixed(2)} ${+y.toFixed(2)})`;

const Captions = ({ captions, largest }: { captions: Caption[]; largest: number }) =>
  // biome-ignore lint/suspicious/noArrayIndexKey: captions have no identity and no state
  captions.map((caption, i) => <Text key={i} caption={caption} largest={largest} />);

function Text({ caption: { x, y, width, height, text }, largest }: { caption: Caption; largest: number }) {
  const lines = text.split('\n');
  const across = Math.max(...lines.map((line) => widthOf(line, largest)));
  const shrink = width && height ? Math.min(1, width / across, height / (lines.length * LINE_HEIGHT * largest)) : 1;
  const fontSize = largest * shrink;
  const look = { fontSize, fontFamily: FONT.family, fill: COLOURS.text, textAnchor: 'middle' } as const;
  const baseline = (i: number) => y + height / 2 + ((i - (lines.length - 1) / 2) * LINE_HEIGHT + 0.35) * fontSize;
  return lines.map((line, i) => (
    <text key={baseline(i)} x={x + (width || across) / 2} y={baseline(i)} {...look}>
      {line}
    </text>
  ));
}

/** A node, with its corner at the origin. */
export function ShapeFigure({ shape: { width, height, isGroup, isPinned, ports, captions } }: { shape: Shape }) {
  const look = isGroup
    ? { fill: COLOURS.group, fillOpacity: 0.08, stroke: COLOURS.group, strokeOpacity: 0.6 }
    : { fill: COLOURS.node, stroke: COLOURS.outline };
  const largest = isGroup ? FONT.label : FONT.node;
  return (
    <>
      <rect className="body" width={width} height={height} rx={6} strokeWidth={1.2} {...look} />
      <path
        d={ports.map((p) => `M${p.x},${p.y}h${p.width}v${p.height}h${-p.width}Z`).join('')}
        fill={COLOURS.outline}
      />
      <Captions captions={captions} largest={largest} />
      {isPinned && <circle className="pin" cx={width - 2} cy={2} r={5} fill={COLOURS.constraint} stroke="#fff" />}
    </>
  );
}

function Arrow({ points, fill }: { points: ElkPoint[]; fill: string }) {
  const [tip, ...before] = [...points].reverse();
  const from = before.find(({ x, y }) => Math.hypot(tip.x - x, tip.y - y) > 1);
  if (!from) return null;
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  return <path d={ARROW} fill={fill} transform={`${translate(tip.x, tip.y)} rotate(${Math.round(degrees)})`} />;
}

export function strokeOf(wire?: Wire) {
  const stroke = wire?.isKept ? COLOURS.constraint : COLOURS[wire?.isBackward ? 'backward' : 'edge'];
  return { stroke, strokeWidth: 1.3, strokeDasharray: wire?.isBackward ? '5 3' : undefined };
}

export const classOf = (wire?: Wire) => (wire?.isBackward ? 'wire backward' : 'wire');

export const WireCaptions = ({ wire, labelX, labelY }: { wire: Wire; labelX: number; labelY: number }) => (
  <g transform={translate(labelX, labelY)}>
    <Captions captions={wire.captions} largest={FONT.label} />
  </g>
);

function WireFigure({ wire }: { wire: Wire }) {
  const { path, points, labelX, labelY } = wire.route;
  return (
    <g className={classOf(wire)}>
      <path d={path} fill="none" {...strokeOf(wire)} />
      <Arrow points={points} fill={strokeOf(wire).stroke} />
      <WireCaptions wire={wire} labelX={labelX} labelY={labelY} />
    </g>
  );
}

export function Picture({ scene: { x, y, width, height, shapes, wires }, name }: { scene: Scene; name: string }) {
  return (
    <svg width={width} height={height} viewBox={`${x} ${y} ${width} ${height}`}>
      <title>{name}</title>
      <rect x={x} y={y} width={width} height={height} fill="#fff" />
      {shapes.map((shape) => (
        <g key={shape.id} transform={`translate(${shape.x} ${shape.y})`}>
          <ShapeFigure shape={shape} />
        </g>
      ))}
      {wires.map((wire) => (
        <WireFigure key={wire.id} wire={wire} />
      ))}
    </svg>
  );
}
