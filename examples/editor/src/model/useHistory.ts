import { useEffect, useRef, useState } from 'react';
import { type Diagram, uniqueId } from './diagram.ts';
import type { Edit } from './edits.ts';
import { draftOf, load, store } from './storage.ts';

const MOST_STEPS = 100;

interface History {
  steps: Diagram[];
  at: number;
  /** Changes when the diagram is to be drawn anew, which is at each step but a move. */
  visit: number;
  /** The picture that the diagram had when this visit began. */
  saved: Diagram['picture'];
}

const visit = ({ visit }: History, steps: Diagram[], at: number): History => ({
  steps,
  at,
  visit: visit + 1,
  saved: steps[at].picture,
});

function advance(old: History, next: Diagram): History {
  const kept = old.steps.slice(0, old.at + 1).slice(-MOST_STEPS);
  return visit(old, [...kept, next], kept.length);
}

function edited({ picture: _, ...now }: Diagram, change: Edit, step: string): Diagram {
  const next = { ...structuredClone(now), step, isEdited: true };
  change(next);
  return next;
}

/** Stores the diagram, and hands on what other tabs make of it. Returns whether the browser stores it. */
function useStorage(diagram: Diagram, onNews: (theirs: Diagram) => void): boolean {
  const [isStored, setStored] = useState(true);
  /** The step that this tab has last written or read. */
  const known = useRef(diagram.step);

  useEffect(() => {
    // A picture that is finished late must not overwrite the edit that another tab has made meanwhile.
    const isOvertaken = diagram.step === known.current && (draftOf(diagram.id) ?? diagram).step !== diagram.step;
    known.current = diagram.step;
    if (!isOvertaken) setStored(store(diagram));
  }, [diagram]);

  useEffect(() => {
    const look = () => {
      const theirs = draftOf(diagram.id);
      if (!theirs || theirs.step === known.current || !isStored) return;
      known.current = theirs.step;
      onNews(theirs);
    };
    addEventListener('storage', look);
    return () => removeEventListener('storage', look);
  });
  return isStored;
}

/** The diagram that is being edited, which outlasts a reload, and the ones before and after it. */
export function useHistory(first: () => Diagram) {
  const [history, setHistory] = useState((): History => {
    const diagram = load() ?? first();
    return { steps: [diagram], at: 0, visit: 0, saved: diagram.picture };
  });
  const { steps, at } = history;
  const open = (opened: Diagram) => setHistory((old) => advance(old, opened));
  const isStored = useStorage(steps[at], open);

  const stepBy = (by: number) =>
    steps[at + by]
      ? () => setHistory((old) => (old.steps[old.at + by] ? visit(old, old.steps, old.at + by) : old))
      : undefined;
  return {
    diagram: steps[at],
    visit: { number: history.visit, saved: history.saved },
    isStored,
    open,
    edit(change: Edit) {
      const step = uniqueId();
      setHistory((old) => advance(old, edited(old.steps[old.at], change, step)));
    },
    /** An edit that needs no new layout. */
    move(change: Edit) {
      const step = uniqueId();
      setHistory((old) => ({
        ...advance(old, edited(old.steps[old.at], change, step)),
        visit: old.visit,
        saved: old.saved,
      }));
    },
    /** Gives a step its picture. That is no edit. */
    setPicture: (step: string, picture: Diagram['picture']) =>
      setHistory((old) => ({
        ...old,
        steps: old.steps.map((each) => (each.step === step ? { ...each, picture } : each)),
      })),
    undo: stepBy(-1),
    redo: stepBy(1),
  };
}

export type Visit = ReturnType<typeof useHistory>['visit'];
