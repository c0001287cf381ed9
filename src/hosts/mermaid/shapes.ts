// How both versions of Mermaid paint nodes and markers.
import type { Habits } from '../../picture/style.ts';

interface Shaped {
  id: string;
  shape?: string;
  /** In Mermaid 13, how much of a side edges may use. */
  span?: number;
}

/** In pixels: the length of a plain arrowhead, the pitch of ends on one side, and the line that shows before a marker. */
export const [ARROWHEAD, PITCH, LEAD] = [10, 16, 18];
const POINTED = /diam|choice|decision|question|circ|start|end|hex/i;

/** Mermaid draws a fork or join bar across the direction that was written, so its parent must not turn. */
export const isBar = ({ shape }: Shaped): boolean => shape === 'fork' || shape === 'join';

export const shapeHabits = (nodes: readonly Shaped[]): Habits => ({
  pointed: new Set(nodes.filter(({ span, shape = '' }) => span === 0 || POINTED.test(shape)).map(({ id }) => id)),
  tipped: new Set(nodes.filter(({ shape }) => shape === 'choice').map(({ id }) => id)),
  lead: LEAD,
});
