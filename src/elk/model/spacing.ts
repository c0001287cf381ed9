import type { Size } from '../direction.ts';
import type { Node } from '../read/diagram.ts';
import type { ElkOption } from '../read/elk-options.ts';

/** ELK's spacings in one container, in pixels. */
export interface Spacing {
  nodeNode: number;
  edgeNode: number;
  edgeEdge: number;
  nodeNodeBetweenLayers: number;
  edgeNodeBetweenLayers: number;
  edgeEdgeBetweenLayers: number;
  components: number;
  /** Both sides together. */
  padding: Size;
}

const sane = (value: number | undefined, fallback: number) =>
  value !== undefined && value >= 0 && value < 1e6 ? value : fallback;

export function paddingOf({ elk }: Node): Record<'top' | 'right' | 'bottom' | 'left', number> {
  const padding = elk.text('padding');
  const side = (name: string) =>
    padding === undefined ? 12 : sane(Number(new RegExp(`${name}\\s*=\\s*([\\d.]+)`).exec(padding)?.[1]), 0);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

export function spacingOf({ node }: { node: Node }): Spacing {
  const { elk } = node;
  const base = sane(elk.number('baseSpacing'), 20);
  const spacing = (option: ElkOption, shareOfBase: number) => sane(elk.number(option), base * shareOfBase);
  const { top, right, bottom, left } = paddingOf(node);
  return {
    nodeNode: spacing('nodeNode', 1),
    edgeNode: spacing('edgeNode', 0.5),
    edgeEdge: spacing('edgeEdge', 0.5),
    nodeNodeBetweenLayers: spacing('nodeNodeBetweenLayers', 1),
    edgeNodeBetweenLayers: spacing('edgeNodeBetweenLayers', 0.5),
    edgeEdgeBetweenLayers: spacing('edgeEdgeBetweenLayers', 0.5),
    components: spacing('componentSpacing', 1),
    padding: { width: left + right, height: top + bottom },
  };
}
