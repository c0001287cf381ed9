import type { Progress } from 'elkjs-compact/worker';
import { useEffect, useRef, useState } from 'react';
import type { Diagram } from '../model/diagram.ts';
import type { Drawing, Engine } from './engines.ts';
import type { Size } from './useSize.ts';

export interface Layout {
  phase: 'running' | 'done' | 'cancelled' | 'failed';
  /** The last one that succeeded. */
  drawing?: Drawing;
  progress?: Progress;
  error?: string;
  cancel?(): void;
}

/** Lays the diagram out whenever it or its room changes, and aborts the layout that this makes stale. */
export function useLayout(engine: Engine, diagram: Diagram, room: Size | undefined): Layout {
  const [layout, setLayout] = useState<Layout & { diagram?: Diagram }>({ phase: 'running' });
  const drawnGeneration = useRef<number>(undefined);

  useEffect(() => {
    if (!room) return;
    const controller = new AbortController();
    const { signal } = controller;
    const update = (news: Partial<typeof layout>) => signal.aborted || setLayout((old) => ({ ...old, ...news }));
    const cancel = () => {
      update({ phase: 'cancelled' });
      controller.abort();
    };
    const run = async () => {
      const onProgress = (progress: Progress) => update({ progress });
      const fresh = drawnGeneration.current !== diagram.generation;
      for await (const drawing of engine(diagram, room, { signal, onProgress, fresh })) {
        drawnGeneration.current = drawing.generation;
        update({ drawing });
      }
    };

    update({ diagram, phase: 'running', progress: undefined, error: undefined, cancel });
    run().then(
      () => update({ phase: 'done' }),
      (error) => update({ phase: 'failed', error: String(error?.message ?? error) }),
    );
    return () => controller.abort();
  }, [engine, diagram, room]);

  // An edit is rendered before the effect starts its layout.
  return layout.diagram === diagram ? layout : { phase: 'running', drawing: layout.drawing };
}
