// ELK packs the components of a diagram by their sizes, so one edit can shuffle them all.
import { leastBy, maxOf, medianOf } from '../core/lists.ts';
import { type Container, hasPlace, type Node, stockGroups } from '../elk/index.ts';
import { AXES, type Box, endOf, grown, moved, ORIGIN, overlap, type Point, shiftBetween } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { Piece } from '../picture/pieces.ts';

/** Under `compact.stability`, moves the root's components back to where they arrived. Returns whether it did. */
export function repack(picture: Picture, root: Container): boolean {
  const components = root.options.stability && root.exits.length === 0 ? stockGroups(root) : [];
  const shiftOf = (members: Node[]): Point | undefined => {
    const placed = members.filter(hasPlace);
    const [x, y] = AXES.map((axis) =>
      medianOf(placed.map((node) => Number(node.json[axis]) - picture.boxOf(node)[axis])),
    );
    return placed.length > 0 ? { x, y } : undefined;
  };
  const isPacked = components.length > 1 && components.flat().length === root.node.children.length;
  if (!isPacked || !components.some(shiftOf)) return false;

  const largest = maxOf(components, ({ length }) => length);
  const blocks = components.map((members) => {
    const piece = new Piece(picture, members);
    const { bounds } = piece;
    const shift = shiftOf(members);
    // A new component gives way to all others, and one that has grown to those that have not, unless it is the largest.
    const hasGrown = members.length < largest && members.some(({ json }) => !Number.isFinite(json.x));
    return { piece, bounds, wanted: moved(bounds, shift ?? ORIGIN), yields: shift ? Number(hasGrown) : 2 };
  });

  const gap = picture.style.roomIn(root.node).limits.components;
  const taken: Box[] = [];
  blocks.sort((a, b) => a.yields - b.yields || a.wanted.x + a.wanted.y - b.wanted.x - b.wanted.y);
  for (const { piece, bounds, wanted } of blocks) {
    // Past the last of the others there is always room.
    const beside = taken.flatMap((other) => AXES.map((axis) => ({ ...wanted, [axis]: endOf(other, axis) + gap })));
    const free = [wanted, ...beside].filter((box) => !taken.some((other) => overlap(grown(box, gap - 1e-6), other)));
    const place = leastBy(free, ({ x, y }) => Math.abs(x - wanted.x) + Math.abs(y - wanted.y));
    piece.move(shiftBetween(bounds, place));
    taken.push(place);
  }
  return true;
}
