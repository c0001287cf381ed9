// A diagram as a file: ELK JSON that any program can read, and in its field `editor` what only this editor needs.
import type { ElkExtendedEdge, ElkNode } from 'elkjs-compact/worker';
import { type Diagram, isDiagram, setOption } from './diagram.ts';
import { nodesOf } from './flatten.ts';

function checksumOf(graph: object): number {
  let sum = 0;
  for (const character of JSON.stringify(graph)) sum = (Math.imul(sum, 31) + character.charCodeAt(0)) | 0;
  return sum;
}

/** The picture, with all that it does not show: the members of collapsed groups, and their edges. */
function graphOf({ nodes, edges, root, picture }: Diagram): ElkNode {
  const graph: ElkNode = structuredClone(picture ?? { id: 'root', ...root, children: [] });
  const elements = new Map<string | undefined, ElkNode>(nodesOf(graph).map((node) => [node.id, node]));
  const hidden = new Set<string>();
  for (const { id, parentId, width, height, isCollapsed, elk } of nodes) {
    const shown = elements.get(id);
    if (shown && isCollapsed) Object.assign(shown, { labels: elk.labels, layoutOptions: elk.layoutOptions });
    if (shown) continue;
    const [element, parent] = [{ ...elk, id, width, height }, elements.get(parentId) ?? graph];
    parent.children = [...(parent.children ?? []), element];
    elements.set(id, element);
    hidden.add(id);
  }

  const missing = edges.filter(({ source, target }) => hidden.has(source) || hidden.has(target));
  if (missing.length === 0) return graph;
  // The picture leads such an edge to the collapsed group.
  const ids = new Set(missing.map(({ id }) => id));
  for (const node of nodesOf(graph)) node.edges &&= node.edges.filter(({ id }) => !ids.has(id));
  const whole = missing.map(({ id, source, target, elk }) => ({ sources: [source], targets: [target], ...elk, id }));
  graph.edges = [...(graph.edges ?? []), ...(whole as ElkExtendedEdge[])];
  setOption(graph, 'elk.hierarchyHandling', 'INCLUDE_CHILDREN');
  return graph;
}

export function fileOf(diagram: Diagram): object {
  const graph = graphOf(diagram);
  return { ...graph, editor: { checksum: checksumOf(graph), diagram } };
}

/** The graph of a file, and the diagram that it was exported from, unless another program has changed it since. */
export function partsOf({ editor, ...graph }: ElkNode & { editor?: { checksum?: number; diagram?: unknown } }) {
  const isIntact = editor?.checksum === checksumOf(graph);
  return { graph, diagram: isIntact && isDiagram(editor.diagram) ? editor.diagram : undefined };
}
