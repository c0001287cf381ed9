import { useState } from 'react';
import type { Edit } from './edits.ts';
import type { Node } from './graph.ts';

export interface Diagram {
  name: string;
  graph: Node;
}

const MOST_STEPS = 100;

/** The diagram that is being edited, and the ones before it. */
export function useHistory(first: () => Diagram) {
  const [past, setPast] = useState(() => [first()]);
  const advance = (next: (now: Diagram) => Diagram) =>
    setPast((steps) => [next(steps[0]), ...steps.slice(0, MOST_STEPS)]);
  return {
    ...past[0],
    open: (diagram: Diagram) => advance(() => diagram),
    edit: (change: Edit) =>
      advance((now) => {
        const next = structuredClone(now);
        change(next.graph);
        return next;
      }),
    undo: past.length > 1 ? () => setPast((steps) => (steps.length > 1 ? steps.slice(1) : steps)) : undefined,
  };
}
