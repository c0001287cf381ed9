// Where the nodes stood in the last drawing, and where they start after an edit.
import { groupBy, maxOf, minOf } from '../../core/lists.ts';
import { type Json, pairUp } from '../../elk/json.ts';
import type { Container } from '../../elk/read/containers.ts';
import type { Diagram, Node } from '../../elk/read/diagram.ts';
import type { Id } from '../../elk/types.ts';
import { setOption } from '../../elk/write/options.ts';

interface Place {
  parent: Id | undefined;
  layer: number;
  x?: number;
  y?: number;
  /** The targets of its edges that were drawn in its own layer, as in a stack or in rows of groups. */
  beside?: Id[];
}

/** By the ids of the nodes. */
export type Places = Map<Id, Place>;

function placeOf({ elk, json: { x, y }, parent }: Node): Place | undefined {
  const layer = Number(elk.own('layerId')[0] ?? -1);
  return Number.isInteger(layer) && layer >= 0 ? { parent: parent?.id, layer, x, y } : undefined;
}

/** A node without edges is not kept in its layer, since its first edge will say where it belongs. */
export function placesOf(containers: Container[]): Places {
  const places: Places = new Map();
  for (const { links, exits } of containers) {
    for (const node of [...links.flatMap(({ tail, head }) => [tail, head]), ...exits.map(({ member }) => member)]) {
      const place = placeOf(node);
      if (place) places.set(node.id, place);
    }
    for (const { tail, head } of links) {
      const place = places.get(tail.id);
      if (!place || place.layer !== places.get(head.id)?.layer) continue;
      place.beside ??= [];
      place.beside.push(head.id);
    }
  }
  return places;
}

/** The last places, with room made for what is new. A node that the host gives a `layerId` starts where the host says. */
export function startingPlaces(containers: Container[], last: Places): Places {
  const places: Places = new Map();
  for (const container of containers.filter(({ reason }) => reason === undefined)) {
    const layers = new Map<Node, number>();
    for (const node of container.members) {
      const place = placeOf(node) ?? last.get(node.id);
      if (!place || place.parent !== node.parent?.id) continue;
      places.set(node.id, place);
      layers.set(node, place.layer);
    }
    makeRoom(container, layers, last);
    for (const [{ id, parent }, layer] of layers) places.set(id, { ...places.get(id), parent: parent?.id, layer });
  }
  return places;
}

/**
 * Puts each new node beside its neighbours. Where an edge then lies within a layer, one end moves by one and pushes
 * its neighbours along, like words in a line of text. Holding those in place would turn an edge backwards.
 * An edge that is meant to lie within a layer moves nothing.
 */
function makeRoom(container: Container, layers: Map<Node, number>, last: Places): void {
  const links = container.links.filter(({ tail, head }) => {
    const isTied = tail.compact.sameLayer !== undefined && tail.compact.sameLayer === head.compact.sameLayer;
    return !isTied && !last.get(tail.id)?.beside?.includes(head.id);
  });
  const [leaving, entering] = [groupBy(links, ({ tail }) => tail), groupBy(links, ({ head }) => head)];
  const after = (node: Node) => (leaving.get(node) ?? []).map(({ head }) => head);
  const before = (node: Node) => (entering.get(node) ?? []).map(({ tail }) => tail);
  const known = (nodes: Node[]) => nodes.flatMap((node) => layers.get(node) ?? []);

  // The loop also visits the nodes that it adds.
  for (const placed of layers.keys()) {
    for (const node of [...after(placed), ...before(placed)]) {
      if (layers.has(node)) continue;
      const [tails, heads] = [known(before(node)), known(after(node))];
      layers.set(node, tails.length > 0 ? maxOf(tails, Number) + 1 : Math.max(0, minOf(heads, Number) - 1));
    }
  }

  /** The new layers of a node that moves by one, and of those that it pushes. */
  const shift = (start: Node, layer: number, by: number, neighbours: typeof after) => {
    const moved = new Map([[start, layer + by]]);
    for (const [node, to] of moved)
      for (const next of neighbours(node)) if (layers.get(next) === to) moved.set(next, to + by);
    return moved;
  };
  for (const { tail, head } of links) {
    const layer = layers.get(head);
    if (layer === undefined || layer !== layers.get(tail) || head === tail) continue;
    const [forth, back] = [shift(head, layer, 1, after), shift(tail, layer, -1, before)];
    const isBack = back.size < forth.size && minOf(back.values(), Number) >= 0;
    for (const [node, to] of isBack ? back : forth) layers.set(node, to);
  }
}

/** The same layers, in which the nodes may take any order. */
export const withoutOrder = (places: Places): Places =>
  new Map([...places].map(([id, { parent, layer }]) => [id, { parent, layer }]));

/** Gives the nodes in a copy of the diagram their places. Positions that ELK itself reads are left to the host. */
export function writePlaces(diagram: Diagram, places: Places, copy: Json): void {
  const targets = pairUp(diagram.json, copy);
  for (const { id, json, parent } of diagram.nodes) {
    const [place, target] = [places.get(id), targets.get(json)];
    if (!place || !target || !parent || place.parent !== parent.id) continue;
    setOption(target, 'layerId', String(place.layer));
    if (![parent.elk.text('cycleBreaking'), parent.elk.text('crossingMinimisation')].includes('INTERACTIVE'))
      Object.assign(target, { x: place.x, y: place.y });
  }
}
