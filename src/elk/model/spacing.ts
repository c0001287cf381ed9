import { isHorizontal, type Size } from '../direction.ts';
import { isObject } from '../json.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { type ElkOption, ElkOptions } from '../read/elk-options.ts';

/** ELK's spacings in one container, in pixels. */
export interface Spacing {
  nodeNode: number;
  edgeNode: number;
  edgeEdge: number;
  nodeNodeBetweenLayers: number;
  edgeNodeBetweenLayers: number;
  edgeEdgeBetweenLayers: number;
  components: number;
  edgeLabel: number;
  labelNode: number;
  portPort: number;
  selfLoop: number;
  /** Both sides together. */
  padding: Size;
}

const sane = (value: number | undefined, fallback: number) =>
  value !== undefined && value >= 0 && value < 1e6 ? value : fallback;

/** Spacings are asked for thousands of times, and parsing them is slow. */
function remembered<T>(read: (elk: ElkOptions) => T): (node: Pick<Node, 'elk'>) => T {
  const known = new WeakMap<ElkOptions, T>();
  return ({ elk }) => known.get(elk) ?? (known.set(elk, read(elk)).get(elk) as T);
}

export const paddingOf = remembered((elk) => {
  const padding = elk.text('padding');
  const side = (name: string) =>
    padding === undefined ? 12 : sane(Number(new RegExp(`${name}\\s*=\\s*([\\d.]+)`).exec(padding)?.[1]), 0);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
});

export const spacingOf = ({ node }: { node: Pick<Node, 'elk'> }): Spacing => readSpacing(node);

const readSpacing = remembered((elk): Spacing => {
  const base = sane(elk.number('baseSpacing'), 20);
  const spacing = (option: ElkOption, shareOfBase: number) => sane(elk.number(option), base * shareOfBase);
  const { top, right, bottom, left } = paddingOf({ elk });
  return {
    nodeNode: spacing('nodeNode', 1),
    edgeNode: spacing('edgeNode', 0.5),
    edgeEdge: spacing('edgeEdge', 0.5),
    nodeNodeBetweenLayers: spacing('nodeNodeBetweenLayers', 1),
    edgeNodeBetweenLayers: spacing('edgeNodeBetweenLayers', 0.5),
    edgeEdgeBetweenLayers: spacing('edgeEdgeBetweenLayers', 0.5),
    components: spacing('componentSpacing', 1),
    edgeLabel: spacing('edgeLabel', 0.1),
    labelNode: spacing('labelNode', 0.25),
    portPort: spacing('portPort', 0.5),
    selfLoop: spacing('selfLoop', 0.5),
    padding: { width: left + right, height: top + bottom },
  };
});

/** The spacings round a node that has some of its own. */
export function ownSpacingOf({ json, elk, parent }: Node): Spacing | undefined {
  const written = [...(elk.text('individualSpacing') ?? '').matchAll(/([\w.]+)\s*:\s*([\d.]+)/g)];
  const entries = [
    ...written.map(([, key, value]): [string, unknown] => [key, value]),
    ...Object.entries(isObject(json.individualSpacings) ? json.individualSpacings : {}),
  ];
  return entries.length > 0 ? spacingOf({ node: { elk: new ElkOptions(entries, parent?.elk) } }) : undefined;
}

/** The least size that ELK gives a parent. It swaps the two sides in an included parent that flows vertically. */
export function minimumSizeOf({
  node: { elk },
  isIncluded,
  direction,
}: Pick<Container, 'node' | 'isIncluded' | 'direction'>): Size {
  const [first = 0, second = 0] =
    elk
      .text('minimumSize')
      ?.match(/[\d.]+(e[+-]?\d+)?/gi)
      ?.map(Number) ?? [];
  return isIncluded && !isHorizontal(direction) ? { width: second, height: first } : { width: first, height: second };
}
