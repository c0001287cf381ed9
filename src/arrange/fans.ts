import { type Container, type Edge, hasFixedOrder, isBare, type Node, readRules } from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';
import { splitsIn } from './splits.ts';

/** A hub, and branches that nothing but the hub ties to the rest of the diagram. */
export interface Fan {
  container: Container;
  hub: Node;
  /** Whether its edges lead to the hub. */
  isIncoming: boolean;
  /** Whether all its edges may share trunks. */
  isShared: boolean;
  /** In input order. */
  branches: Branch[];
}

/** A path of nodes, the last of which may be the hub of a further fan. */
export interface Branch {
  steps: Step[];
  below?: Fan;
  /** Its edge to the node in which all branches join again, if they do. */
  exit?: Edge;
}

export interface Step {
  node: Node;
  /** Its edge to the hub, and the one to the step before. */
  spoke?: Edge;
  link?: Edge;
}

/** The most nodes on the path of a branch, and the most fans inside each other. */
const [LONGEST, DEEPEST] = [4, 2];

/** How far a branch leads from its hub: 0 if the hub touches all of it, 1 for another path, and 2 for a subtree. */
export const reachOf = ({ steps, below }: Branch): number => (below ? 2 : Number(steps.some(({ spoke }) => !spoke)));

export const spokesOf = ({ branches }: Pick<Fan, 'branches'>): Edge[] =>
  branches.flatMap(({ steps }) => steps.flatMap(({ spoke }) => spoke ?? []));

export const nodesOf = ({ branches }: Fan): Node[] =>
  branches.flatMap(({ steps, below }) => [...steps.map(({ node }) => node), ...(below ? nodesOf(below) : [])]);

/** Every fan of a parent in which no option or constraint stands against a stack. */
export function fansOf(container: Container, picture: Picture): Fan[] {
  const { style, diagram } = picture;
  if (container.reason || hasFixedOrder(container)) return [];
  const rules = readRules(container, diagram.compact);
  if (rules.some(({ kind }) => kind === 'maxLayers' || kind === 'maxNodesPerLayer' || kind === 'layerChoice'))
    return [];
  const ruled = new Set(
    rules.map((rule) => ('node' in rule && rule.node) || (rule.kind === 'minLength' && rule.link.edge)),
  );
  const plain = new Set(
    container.links
      .filter(({ edge, tail, head }) => edge.source.node === tail && edge.target.node === head && !ruled.has(edge))
      .map(({ edge }) => edge)
      .filter(({ source, target, labels }) => !source.port && !target.port && labels.length <= 1 && !labels[0]?.end),
  );
  const free = new Set(
    container.members.filter((node) => isBare(node) && !ruled.has(node) && node.edges.every((edge) => plain.has(edge))),
  );
  const index = new Map(container.members.map((node, i) => [node, i]));

  const fans = [false, true].flatMap((isIncoming) => {
    const [near, far] = isIncoming ? (['target', 'source'] as const) : (['source', 'target'] as const);
    const onward = (node: Node) => node.edges.filter((edge) => edge[near].node === node);

    /** `hubs` are the fan's own hub, and then those of the fans around it. */
    const fanAt = (hubs: Node[]): Fan => {
      const firsts = onward(hubs[0])
        .map((edge) => edge[far].node)
        .filter((node) => free.has(node));
      firsts.sort((a, b) => (index.get(a) as number) - (index.get(b) as number));
      const branches = firsts.flatMap((first) => branchFrom(first, hubs) ?? []);
      return { container, hub: hubs[0], isIncoming, branches, isShared: style.mayShare(spokesOf({ branches }), near) };
    };

    const branchFrom = (first: Node, hubs: Node[]): Branch | undefined => {
      const steps: Step[] = [];
      for (let [node, link]: [Node, Edge?] = [first]; steps.length < LONGEST; ) {
        if (!free.has(node) || hubs.includes(node)) return undefined;
        const [spoke, second] = node.edges.filter((edge) => edge[far].node === node && edge !== link);
        if (second || (spoke && spoke[near].node !== hubs[0])) return undefined;
        steps.push({ node, spoke, link });
        const next = onward(node);
        if (next.length === 0) return { steps };
        if (next.length > 1) {
          const below = hubs.length <= DEEPEST && style.mayShare(next, near) ? fanAt([node, ...hubs]) : undefined;
          return below && spokesOf(below).length === next.length ? { steps, below } : undefined;
        }
        [node, link] = [next[0][far].node, next[0]];
      }
      return undefined;
    };

    return container.members
      .filter((hub) => hub.edges.length > 2)
      .map((hub) => fanAt([hub]))
      .filter(({ branches }) => branches.length > 2);
  });
  return [...fans, ...splitsIn(container, (element) => !ruled.has(element), picture)];
}
