import { ReactFlowProvider, useViewportStore } from '@xyflow/react';
import { type ReactNode, useEffect } from 'react';
import { zoomOf } from '../layout/scene.ts';
import { type Drawing, type Engine, type Layout, useLayout } from '../layout/useLayout.ts';
import type { Diagram } from '../model/diagram.ts';
import type { Visit } from '../model/useHistory.ts';
import { Canvas, type Editing } from './Canvas.tsx';
import { Readout } from './Readout.tsx';

interface Props {
  title: string;
  engine: Engine;
  diagram: Diagram;
  visit: Visit;
  editing: Editing;
  /** The drawing whose zoom this one's is compared with. */
  rival?: Drawing;
  onDrawing(drawing?: Drawing): void;
  onStatus?(status: Layout['status']): void;
  /** The notices to show over the drawing. */
  children(layout: Layout): ReactNode;
}

function Readouts({ drawing: { scene, diagram }, rival }: { drawing: Drawing; rival?: Drawing }) {
  const room = { width: useViewportStore(({ width }) => width), height: useViewportStore(({ height }) => height) };
  const zoom = zoomOf(scene, room, diagram.scroll);
  const gain = rival ? zoom / zoomOf(rival.scene, room, diagram.scroll) : 1;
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

function Content({ title, engine, diagram, visit, editing, rival, onDrawing, onStatus, children }: Props) {
  const layout = useLayout(engine, diagram, visit);
  const { status, drawing } = layout;
  useEffect(() => onDrawing(drawing), [onDrawing, drawing]);
  useEffect(() => onStatus?.(status), [onStatus, status]);
  return (
    <section className={`pane ${status}`} aria-label={title} aria-busy={status === 'running'}>
      <header>
        <h2>{title}</h2>
        {drawing && <Readouts drawing={drawing} rival={rival} />}
      </header>
      <div className="canvas">
        <Canvas diagram={diagram} drawing={drawing} {...editing} />
        <div className="notices">{children(layout)}</div>
      </div>
    </section>
  );
}

export const Pane = (props: Props) => (
  <ReactFlowProvider>
    <Content {...props} />
  </ReactFlowProvider>
);
