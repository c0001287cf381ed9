import { useEffect, useState } from 'react';
import type { Diagram } from './diagram.ts';
import type { Edit } from './edits.ts';

const MOST_STEPS = 100;
const STORAGE_KEY = 'elkjs-compact-editor/1';

function load(): Diagram | undefined {
  try {
    const diagram = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}');
    return Array.isArray(diagram.nodes) && Array.isArray(diagram.edges) && diagram.root ? diagram : undefined;
  } catch {
    return undefined;
  }
}

/** Fails if storage is full or forbidden. */
function store(diagram: Diagram): boolean {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(diagram));
    return true;
  } catch {
    return false;
  }
}

/** The diagram that is being edited, which outlasts a reload, and the ones before and after it. */
export function useHistory(first: () => Diagram) {
  const [{ steps, at }, setHistory] = useState(() => ({ steps: [load() ?? first()], at: 0 }));
  const [isStored, setStored] = useState(true);
  const diagram = steps[at];
  useEffect(() => setStored(store(diagram)), [diagram]);

  const advance = (next: (now: Diagram) => Diagram) =>
    setHistory((old) => {
      const kept = old.steps.slice(0, old.at + 1).slice(-MOST_STEPS);
      return { steps: [...kept, next(old.steps[old.at])], at: kept.length };
    });
  const stepBy = (by: number) =>
    steps[at + by]
      ? () => setHistory((old) => (old.steps[old.at + by] ? { ...old, at: old.at + by } : old))
      : undefined;
  return {
    diagram,
    isStored,
    open: (opened: Diagram) => advance(() => opened),
    edit: (change: Edit) =>
      advance((now) => {
        const next = structuredClone(now);
        change(next);
        return next;
      }),
    undo: stepBy(-1),
    redo: stepBy(1),
  };
}
