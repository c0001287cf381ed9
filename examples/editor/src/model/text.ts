import type { ElkLabel } from 'elkjs-compact/worker';

export const FONT = { family: 'Helvetica, Arial, sans-serif', node: 14, label: 12 };

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

export function widthOf(text: string, fontSize: number): number {
  ruler.font = `${fontSize}px ${FONT.family}`;
  return Math.ceil(ruler.measureText(text).width);
}

/** The size of a node that shows this text. */
export const boxFor = (text: string) => ({ width: Math.max(56, widthOf(text, FONT.node) + 24), height: 36 });

/** The labels of an edge or a group that shows this text. */
export const labelsFor = (text: string): ElkLabel[] =>
  text ? [{ text, width: widthOf(text, FONT.label) + 4, height: 15 }] : [];
