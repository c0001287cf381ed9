import type { ReactNode, Ref } from 'react';
import type { Drawing } from '../layout/engines.ts';
import type { Layout } from '../layout/useLayout.ts';
import { type Size, scaleOf } from '../layout/useSize.ts';
import { Canvas, type Editing } from './Canvas.tsx';

interface Props {
  title: string;
  layout: Layout;
  room?: Size;
  editing: Editing;
  /** The drawing whose scale this one's is compared with. */
  rival?: Drawing;
  canvasRef?: Ref<HTMLDivElement>;
  children?: ReactNode;
}

/** What is known of the layering. A graph is proven only if each of its parents is. */
function proofOf({ graph: { compact } }: Drawing): { verdict: string; detail?: string } {
  const containers = compact?.containers ?? [];
  const ours = containers.filter((container) => container.status !== 'elk');
  const detail = containers
    .map((c) => `${c.id}: ${c.reason ?? `objective ${+c.objective.toFixed(2)}, bound ${+c.bound.toFixed(2)}`}`)
    .join('\n');
  if (ours.length === 0) return { verdict: compact ? "ELK's own" : 'Heuristic', detail };
  const proven = ours.filter(({ status }) => status === 'optimal').length;
  if (proven === containers.length) return { verdict: 'Optimal', detail };
  return { verdict: proven > 0 ? `${proven} of ${containers.length} optimal` : 'Not proven', detail };
}

const Figure = ({ name, hint, children }: { name: string; hint?: string; children: ReactNode }) => (
  <div title={hint}>
    <dt>{name}</dt>
    <dd>{children}</dd>
  </div>
);

function Figures({ drawing, room, rival }: { drawing: Drawing; room: Size; rival?: Drawing }) {
  const { scene, milliseconds } = drawing;
  const isEmpty = scene.shapes.length === 0;
  const scale = scaleOf(scene, room);
  const gain = rival && !isEmpty ? scale / scaleOf(rival.scene, room) : undefined;
  const { verdict, detail } = proofOf(drawing);
  return (
    <dl>
      <Figure name="Scale" hint="The zoom at which the drawing fills the pane">
        {isEmpty ? '–' : `${Math.round(100 * scale)}%`}
        {gain && <mark className={gain < 1.005 ? 'level' : undefined}>{gain.toFixed(2)}× stock</mark>}
      </Figure>
      <Figure name="Backward edges" hint="Drawn dashed and orange">
        {scene.wires.filter(({ isBackward }) => isBackward).length} of {scene.wires.length}
      </Figure>
      <Figure name="Layering" hint={detail}>
        <span className={verdict === 'Optimal' ? 'proven' : undefined}>{verdict}</span>
      </Figure>
      <Figure name="Time">
        {milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`}
      </Figure>
    </dl>
  );
}

export function Pane({ title, layout: { phase, drawing }, room, editing, rival, canvasRef, children }: Props) {
  return (
    <section className={`pane ${phase}`} aria-label={title} aria-busy={phase === 'running'}>
      <header>
        <h2>{title}</h2>
        {drawing && room && <Figures drawing={drawing} room={room} rival={rival} />}
      </header>
      <div className="canvas" ref={canvasRef}>
        {drawing && room && <Canvas scene={drawing.scene} room={room} {...editing} />}
        <div className="notices">{children}</div>
      </div>
    </section>
  );
}
