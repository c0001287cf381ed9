import type { Progress } from 'elkjs-compact/worker';
import { useEffect, useState } from 'react';
import type { Node } from '../model/graph.ts';
import type { Drawing, Engine } from './engines.ts';

export interface Layout {
  phase: 'running' | 'done' | 'cancelled' | 'failed';
  /** The last one that succeeded. */
  drawing?: Drawing;
  progress?: Progress;
  error?: string;
  cancel?(): void;
}

/** Lays the graph out whenever it or the pane's shape changes, and aborts the layout that this makes stale. */
export function useLayout(engine: Engine, graph: Node, aspectRatio: number | undefined): Layout {
  const [layout, setLayout] = useState<Layout & { graph?: Node }>({ phase: 'running' });

  useEffect(() => {
    if (!aspectRatio) return;
    const controller = new AbortController();
    const { signal } = controller;
    const update = (news: Partial<typeof layout>) => signal.aborted || setLayout((old) => ({ ...old, ...news }));
    const cancel = () => {
      update({ phase: 'cancelled' });
      controller.abort();
    };
    const run = async () => {
      const onProgress = (progress: Progress) => update({ progress });
      for await (const drawing of engine(graph, aspectRatio, { signal, onProgress })) update({ drawing });
    };

    update({ graph, phase: 'running', progress: undefined, error: undefined, cancel });
    run().then(
      () => update({ phase: 'done' }),
      (error) => update({ phase: 'failed', error: String(error?.message ?? error) }),
    );
    return () => controller.abort();
  }, [engine, graph, aspectRatio]);

  // An edit is rendered before the effect starts its layout.
  return layout.graph === graph ? layout : { phase: 'running', drawing: layout.drawing };
}
