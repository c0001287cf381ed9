// Diagrams outlast the page. Each one that has been edited has a key of its own, so that no tab overwrites another's.
import { type Diagram, isDiagram } from './diagram.ts';

/** In `sessionStorage`, the diagram of this tab. In `localStorage`, the one that a new tab starts with. */
const LAST = 'elkjs-compact-editor/1';
const keyOf = (id: string) => `${LAST}/${id}`;

function read(storage: () => Storage, key: string): Diagram | undefined {
  try {
    const diagram = JSON.parse(storage().getItem(key) ?? '{}');
    // Earlier versions stored one diagram, without these fields.
    return isDiagram(diagram) ? Object.assign({ id: 'first', step: 'first', isEdited: true }, diagram) : undefined;
  } catch {
    return undefined;
  }
}

/** The newest version of an edited diagram, whichever tab made it. */
export const draftOf = (id: string) => read(() => localStorage, keyOf(id));

export function drafts(): Diagram[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(keyOf('')));
    return keys.flatMap((key) => read(() => localStorage, key) ?? []);
  } catch {
    return [];
  }
}

export const forget = (id: string) => localStorage.removeItem(keyOf(id));

export function load(): Diagram | undefined {
  const last = read(() => sessionStorage, LAST) ?? read(() => localStorage, LAST);
  return last && (draftOf(last.id) ?? last);
}

/** Fails if storage is full or forbidden. */
export function store(diagram: Diagram): boolean {
  try {
    const text = JSON.stringify(diagram);
    sessionStorage.setItem(LAST, text);
    if (diagram.isEdited || draftOf(diagram.id)) localStorage.setItem(keyOf(diagram.id), text);
    localStorage.setItem(LAST, text);
    return true;
  } catch {
    return false;
  }
}
