import type { ReactNode, Ref } from 'react';
import type { Drawing } from '../layout/engines.ts';
import type { Layout } from '../layout/useLayout.ts';
import { paneOf, type Size, zoomOf } from '../layout/useSize.ts';
import type { Diagram } from '../model/diagram.ts';
import { Canvas, type Editing } from './Canvas.tsx';
import { Readout } from './Readout.tsx';

interface Props {
  title: string;
  layout: Layout;
  room?: Size;
  scroll: Diagram['scroll'];
  editing: Editing;
  /** The drawing whose zoom this one's is compared with. */
  rival?: Drawing;
  canvasRef?: Ref<HTMLDivElement>;
  children?: ReactNode;
}

function Readouts({ drawing, pane, rival }: { drawing: Drawing; pane: Partial<Size>; rival?: Drawing }) {
  const { scene } = drawing;
  const zoom = zoomOf(scene, pane);
  const gain = rival ? zoom / zoomOf(rival.scene, pane) : 1;
  return (
    <dl>
      <Readout name="Zoom" hint="The zoom at which the drawing fits the pane">
        {Math.round(100 * zoom)}%{gain >= 1.05 && <mark>{gain.toFixed(1)}× stock</mark>}
      </Readout>
      <Readout name="Backward edges" hint="Drawn dashed and orange">
        {scene.wires.filter(({ isBackward }) => isBackward).length} of {scene.wires.length}
      </Readout>
    </dl>
  );
}

export function Pane({ title, layout, room, scroll, editing, rival, canvasRef, children }: Props) {
  const { phase, drawing } = layout;
  return (
    <section className={`pane ${phase}`} aria-label={title} aria-busy={phase === 'running'}>
      <header>
        <h2>{title}</h2>
        {drawing && room && <Readouts drawing={drawing} pane={paneOf(room, scroll)} rival={rival} />}
      </header>
      <div className="canvas" ref={canvasRef}>
        {drawing && room && <Canvas drawing={drawing} room={room} scroll={scroll} {...editing} />}
        <div className="notices">{children}</div>
      </div>
    </section>
  );
}
