import { type Edge, type End, hasFixedSides, isLaidOut, type Node } from './diagram.ts';

/**
 * The node beside which ELK draws a comment, so that the comment takes no layer. It does so if the comment has one
 * edge, and that edge has its port on the other node to itself.
 */
export function commentedNode(comment: Node): Node | undefined {
  if (!comment.elk.flag('commentBox')) return undefined;
  const edges = comment.edges.filter(isLaidOut);
  if (edges.length !== 1) return undefined;
  const [edge] = edges;
  const side = edge.source.node === comment ? 'target' : 'source';
  const { node, port } = edge[side];
  if (node.elk.flag('commentBox')) return undefined;

  // The edges inside a parent and those outside it are laid out apart.
  const isInner = ({ source, target }: Edge) => isBelow(source, node) || isBelow(target, node);
  const sharing = port?.edges ?? (mergesEdges(node) ? node.edges.filter((other) => isBare(other[side], node)) : []);
  return sharing.some((other) => other !== edge && isLaidOut(other) && isInner(other) === isInner(edge))
    ? undefined
    : node;
}

const isBare = (end: End, node: Node): boolean => end.node === node && !end.port;

/** Whether ELK gives all the node's incoming edges that name no port one port, and all such outgoing edges another. */
const mergesEdges = (node: Node): boolean =>
  node.elk.flag('hypernode') === true || (node.parent?.elk.flag('mergeEdges') === true && !hasFixedSides(node));

function isBelow({ node: start }: End, ancestor: Node): boolean {
  for (let node = start.parent; node; node = node.parent) if (node === ancestor) return true;
  return false;
}
