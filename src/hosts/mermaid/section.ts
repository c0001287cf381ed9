/** The keys of the section `compact` in Mermaid's configuration, with the options that they set. */
export const SECTION = {
  width: 'compact.viewportWidth',
  height: 'compact.viewportHeight',
  direction: 'compact.direction',
  fold: 'compact.fold',
  minZoom: 'compact.minZoom',
};

/** Fits Mermaid 13's `ConfigFragment`. */
export interface Fragment {
  id: string;
  keys: { compact: Record<string, 0> };
  aliases: { from: string; when?: string; to: string; value?: unknown }[];
}

/**
 * Declares the section `compact`, and narrows `layout: NAME` to the kinds of diagram that the layout is for, so that
 * all others keep their own engine. An alias moves one key to one other, so the first makes a key for each kind.
 */
export function fragmentFor(name: string): Fragment {
  // Swimlanes are flowcharts with a section of their own, which comes first.
  const layouts = { flowchart: name, state: name, class: name, er: name, swimlane: 'swimlane' };
  const kinds = Object.keys(layouts);
  return {
    id: `elkjs-compact/${name}`,
    keys: { compact: Object.fromEntries([...Object.keys(SECTION), 'kinds'].map((key) => [key, 0])) },
    aliases: [
      { from: 'layout', when: name, to: 'compact.kinds', value: layouts },
      ...kinds.map((kind) => ({ from: `compact.kinds.${kind}`, to: `${kind}.layout` })),
    ],
  };
}
