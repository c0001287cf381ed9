// What a laid-out ELK graph shows, from its coordinates alone. It shares no code with the package that it measures.
import { sum } from './statistics.mjs';

/** Coordinates closer than this count as equal. */
const SLACK = 0.5;

function optionOf({ properties, layoutOptions }, name) {
  const options = { ...properties, ...layoutOptions };
  return options[Object.keys(options).find((key) => `.${key}`.endsWith(`.${name}`))];
}

/** Without a direction, ELK draws downward for a ratio below 1. */
export function directionOf(json) {
  const direction = optionOf(json, 'direction') ?? 'UNDEFINED';
  if (direction !== 'UNDEFINED') return direction;
  return Number(optionOf(json, 'aspectRatio')) < 1 ? 'DOWN' : 'RIGHT';
}

/** The nodes in absolute coordinates, the root first. Each `path` leads from the root to its node. */
function boxesOf(root) {
  const boxes = [{ json: root, x: 0, y: 0 }];
  for (const box of boxes) {
    const { json, parent, x, y } = box;
    box.path = [...(parent?.path ?? []), box];
    const handling = optionOf(json, 'hierarchyHandling');
    const isIncluded = parent?.isJoint && handling !== 'SEPARATE_CHILDREN';
    box.isJoint = isIncluded || handling === 'INCLUDE_CHILDREN';
    const reported = root.compact?.containers.find(({ id }) => id === json.id)?.direction;
    box.direction = reported ?? (isIncluded ? parent.direction : directionOf(json));
    box.layer = optionOf(json, 'layerId');
    box.children = (json.children ?? []).map((child) => ({ json: child, parent: box, x: x + child.x, y: y + child.y }));
    for (const child of box.children) boxes.push(child);
  }
  return boxes;
}

/** The edges, with the boxes at their ends and their straight pieces in absolute coordinates. */
function linksOf(boxes) {
  const owners = new Map(boxes.flatMap((box) => [box.json, ...(box.json.ports ?? [])].map(({ id }) => [id, box])));
  return boxes.flatMap((box) =>
    (box.json.edges ?? []).map(
      ({ container, sections = [], source, target, sources = [source], targets = [target] }) => {
        const origin = owners.get(container) ?? box;
        const pieces = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => {
          const corners = [startPoint, ...bendPoints, endPoint].map(({ x, y }) => ({
            x: origin.x + x,
            y: origin.y + y,
          }));
          return corners.slice(1).map(({ x, y }, i) => ({ ...corners[i], dx: x - corners[i].x, dy: y - corners[i].y }));
        });
        return { tail: owners.get(sources[0]), head: owners.get(targets[0]), pieces };
      },
    ),
  );
}

/** The interval that a box covers, rising along the flow. */
export function extentOf({ x, y, json: { width = 0, height = 0 } }, direction) {
  if (direction === 'DOWN') return { from: y, to: y + height };
  if (direction === 'UP') return { from: -y - height, to: -y };
  return direction === 'LEFT' ? { from: -x - width, to: -x } : { from: x, to: x + width };
}

/** The head lies wholly before the tail, in the flow of the innermost parent that holds both. */
function runsBackward({ tail, head }) {
  const fork = tail.path.findIndex((box, depth) => box !== head.path[depth]);
  if (fork < 0 || fork === head.path.length) return false;
  const { direction } = tail.path[fork - 1];
  return extentOf(head, direction).to <= extentOf(tail, direction).from;
}

/** How far along `piece` it passes through the line of `other`, if its ends lie on different sides. */
function cutOf(piece, other) {
  const before = other.dx * (piece.y - other.y) - other.dy * (piece.x - other.x);
  const after = other.dx * (piece.y + piece.dy - other.y) - other.dy * (piece.x + piece.dx - other.x);
  return before * after < -1e-6 ? before / (before - after) : undefined;
}

/** Edges that share a trunk cross another one in the same pixel, and that counts once. */
function crossingsOf(links) {
  const pixels = new Set();
  const earlier = [];
  for (const { pieces } of links) {
    for (const piece of pieces) {
      for (const other of earlier) {
        const cut = cutOf(piece, other);
        if (cut === undefined || cutOf(other, piece) === undefined) continue;
        pixels.add(`${Math.round(piece.x + cut * piece.dx)} ${Math.round(piece.y + cut * piece.dy)}`);
      }
    }
    earlier.push(...pieces);
  }
  return pixels.size;
}

function overlapsIn({ children }) {
  const meet = (a, b, direction) => {
    const [p, q] = [extentOf(a, direction), extentOf(b, direction)];
    return Math.min(p.to, q.to) - Math.max(p.from, q.from) > SLACK;
  };
  const covered = (a, i) => children.some((b, j) => j < i && meet(a, b, 'RIGHT') && meet(a, b, 'DOWN'));
  return children.filter(covered).length;
}

/** Sets of siblings that are joined by edges among themselves. ELK lays each out alone. */
function componentsOf(boxes, links) {
  const components = new Map(boxes.slice(1).map((box) => [box, [box]]));
  for (const { tail, head } of links) {
    const [kept, merged] = [components.get(tail), components.get(head)];
    if (tail.parent !== head.parent || kept === merged) continue;
    for (const box of merged) components.set(box, kept);
    kept.push(...merged);
  }
  return [...new Set(components.values())];
}

/** Nodes that reach into a later layer, or that have a node of another layer between them and one of their own. */
function misplacedIn(component) {
  const { json, direction } = component[0].parent;
  if (optionOf(json, 'wrapping.strategy') || optionOf(json, 'postCompaction.strategy')) return 0;
  const nodes = component
    .filter(({ layer }) => layer !== undefined)
    .map((box) => ({ layer: Number(box.layer), ...extentOf(box, direction) }));
  const isParted = (a, b) =>
    a.to < b.from && nodes.some((c) => c.layer !== a.layer && a.to <= c.from && c.to <= b.from);
  const conflict = (a, b) => (a.layer === b.layer ? isParted(a, b) : a.layer < b.layer && a.to > b.from + SLACK);
  return nodes.filter((a) => nodes.some((b) => conflict(a, b))).length;
}

/** `scale` is the zoom at which the drawing fits a viewport of `aspect` by 1. */
export function measureDrawing(graph, aspect) {
  const boxes = boxesOf(graph);
  const links = linksOf(boxes);
  return {
    scale: 1 / Math.max(graph.width / aspect, graph.height),
    nodes: boxes.length - 1,
    layered: boxes.filter(({ layer }) => layer !== undefined).length,
    edges: links.length,
    backward: links.filter(runsBackward).length,
    crossings: crossingsOf(links),
    ink: sum(links, ({ pieces }) => sum(pieces, ({ dx, dy }) => Math.hypot(dx, dy))),
    flaws: {
      'overlapping nodes': sum(boxes, overlapsIn),
      'edges without a route': links.filter(({ pieces }) => pieces.length === 0).length,
      'nodes without a place': boxes.filter(({ x, y }) => !(Number.isFinite(x) && Number.isFinite(y))).length,
      'nodes outside their layer': sum(componentsOf(boxes, links), misplacedIn),
    },
  };
}
