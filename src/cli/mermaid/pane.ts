import type { Size } from '../../elk/direction.ts';
import { readCompactOptions } from '../../elk/read/compact-options.ts';
import { type Options, withSection } from '../../hosts/mermaid/settings.ts';
import type { Settings } from '../settings.ts';

export interface Pane extends Size {
  /** Whether a flag or the diagram gives it. */
  isGiven: boolean;
}

/** That of `createLayouts`. */
const COLUMN = 800;

/** The pane that the layout fits a diagram to: its `compact` section, key by key over the flags or else the column. */
export function paneOf(settings: Settings, section: unknown): Pane {
  const ofFlags = sidesOf(settings);
  // The layout itself warns of a bad value.
  const ofDiagram = sidesOf(withSection({}, section, () => {}));
  const width = ofDiagram.width ?? ofFlags.width;
  const height = ofDiagram.height ?? ofFlags.height;
  return {
    width: width ?? (ofFlags.height === undefined ? COLUMN : Infinity),
    height: height ?? Infinity,
    isGiven: (width ?? height) !== undefined,
  };
}

function sidesOf(options: Options): Partial<Size> {
  const { viewportWidth, viewportHeight } = readCompactOptions(Object.entries(options), 'call', () => 'the diagram');
  return { width: viewportWidth, height: viewportHeight };
}
