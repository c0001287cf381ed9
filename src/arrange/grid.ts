// The shape of a stack. Here x runs across the flow and y away from the hub, which lies above y = 0.
// Columns stand in pairs, with a gutter between them from which the edges reach the flanks of their nodes.
import { maxOf, range, sumOf } from '../core/lists.ts';
import { type Direction, type Edge, type Element, type Size, spacingOf, toExtent } from '../elk/index.ts';
import type { Box, Line, Point } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import type { Stack } from './arrangement.ts';
import { type Branch, type Fan, spokesOf } from './fans.ts';
import { blockOfSplit } from './splits.ts';

export interface Block extends Size {
  /** Of nodes and of edge labels. */
  boxes: Map<Element, Box>;
  /** Each leads away from the hub. That of a spoke starts on the block's upper side. */
  lines: Map<Edge, Line>;
}

/** The piece of an edge from its trunk to its node, and the room round a label. In pixels. */
const [STUB, MARGIN] = [STEM + 2, 3];

export class Grids {
  private readonly spacing;

  constructor(
    private readonly stack: Stack,
    private readonly direction: Direction,
    private readonly picture: Picture,
  ) {
    this.spacing = spacingOf(stack.container);
  }

  of({ branches, isShared }: Fan = this.stack, columns = this.stack.columns): Block {
    if (branches[0].exit) return blockOfSplit(branches, columns, this.spacing, (node) => this.sizeOf(node));
    const { nodeNode, edgeEdge, edgeNode } = this.spacing;
    const count = Math.min(columns, branches.length);
    const rows = range(0, Math.ceil(branches.length / count) - 1).map((row) =>
      branches.slice(row * count, (row + 1) * count).map((branch) => ({ ...branch, ...this.cellOf(branch), y: 0 })),
    );
    // Before its hub, a stack is mirrored, and its first row must still come first.
    if (this.stack.isIncoming) rows.reverse();
    // Rows must stand further apart than the steps of one branch do.
    const hasPaths = branches.some(({ steps, below }) => steps.length > 1 || below);
    const gap = hasPaths ? 1.5 * this.gapBetweenSteps() : this.gapBetweenRows();
    let y = isShared && count > 2 ? Math.max(edgeNode, STEM) : 0;
    for (const row of rows) {
      for (const cell of row) cell.y = y;
      y += maxOf(row, ({ height }) => height) + gap;
    }

    const block: Block = { width: 0, height: y - gap, boxes: new Map(), lines: new Map() };
    let x = 0;
    for (const column of range(0, count - 1)) {
      const cells = rows.flatMap((row) => row[column] ?? []);
      const spokes = spokesOf({ branches: cells });
      const width = maxOf(cells, (cell) => cell.width);
      const stub =
        STUB + maxOf(spokes, (spoke) => (spoke.labels[0] ? this.sizeOf(spoke.labels[0]).width + 4 * MARGIN : 0));
      const lanes = isShared ? 0 : (spokes.length - 1) * edgeEdge;
      const isLeft = column % 2 === 0 && column + 1 < count;
      if (column > 0) x += column % 2 === 0 ? nodeNode : isShared ? 0 : edgeEdge;
      // The side of the column that faces its gutter. The first row has the nearest lane, so no two edges cross.
      const [side, outwards] = isLeft ? [x + width, 1] : [x + lanes + stub, -1];
      let lane = side + outwards * stub;
      for (const cell of cells) {
        put(block, cell, { x: isLeft ? side - cell.width : side, y: cell.y });
        for (const { node, spoke } of cell.steps) {
          if (!spoke) continue;
          const box = block.boxes.get(node) as Box;
          const end = { x: box.x + (isLeft ? box.width : 0), y: box.y + box.height / 2 };
          block.lines.set(spoke, [{ x: lane, y: 0 }, { x: lane, y: end.y }, end]);
          this.putLabel(block, spoke, { x: side + (outwards * (stub + STUB - 2 * MARGIN)) / 2, y: end.y }, 'y');
          if (!isShared) lane += outwards * edgeEdge;
        }
      }
      x += width + stub + lanes;
    }
    block.width = x;
    if (isShared) joinTrunks(block, spokesOf({ branches }));
    return block;
  }

  /** The steps of a branch lie one behind the other, and its own fan behind them. */
  private cellOf({ steps, below }: Branch): Block {
    const gap = this.gapBetweenSteps();
    const inner = below && this.of(below, Math.min(2, this.stack.columns));
    const entry = inner && below ? (inner.lines.get(spokesOf(below)[0]) as Line)[0].x : 0;
    const labelOf = (edge: Edge | undefined) =>
      edge?.labels[0] ? this.sizeOf(edge.labels[0]) : { width: 0, height: 0 };
    const half = maxOf(steps, ({ node, link }) =>
      Math.max(
        this.sizeOf(node).width / 2,
        labelOf(link).width * (link && isInline(link) ? 0.5 : 1) + (link ? MARGIN : 0),
      ),
    );
    const axis = Math.max(half, entry);
    const cell: Block = {
      width: axis + Math.max(half, (inner?.width ?? 0) - entry),
      height: 0,
      boxes: new Map(),
      lines: new Map(),
    };
    for (const { node, spoke, link } of steps) {
      const size = this.sizeOf(node);
      if (link) {
        const [from, to] = [cell.height, cell.height + gap + labelOf(link).height + (link.labels[0] ? STUB : 0)];
        cell.lines.set(
          link,
          [from, to].map((y) => ({ x: axis, y })),
        );
        this.putLabel(cell, link, { x: axis, y: (from + to) / 2 }, 'x');
        cell.height = to;
      }
      // The label of a spoke may be deeper than its node.
      const spare = Math.max(
        0,
        labelOf(spoke).height * (spoke && isInline(spoke) ? 0.5 : 1) + MARGIN - size.height / 2,
      );
      cell.boxes.set(node, { x: axis - size.width / 2, y: cell.height + (link ? 0 : spare), ...size });
      cell.height += size.height + (link ? 0 : spare);
      if (node === steps[steps.length - 1].node && !inner) cell.height += spare;
    }
    if (inner && below) {
      put(cell, inner, { x: axis - entry, y: cell.height + this.gapBetweenRows() });
      for (const spoke of spokesOf(below)) cell.lines.get(spoke)?.unshift({ x: axis, y: cell.height });
      cell.height += this.gapBetweenRows() + inner.height;
    }
    return cell;
  }

  private gapBetweenSteps(): number {
    return Math.max(this.spacing.nodeNodeBetweenLayers, STUB);
  }

  /** No edge runs between two rows, so they stand closer than layers do. */
  private gapBetweenRows(): number {
    return Math.min(this.spacing.nodeNode, this.spacing.nodeNodeBetweenLayers, STUB);
  }

  /** Puts the edge's label on a point of its line, or beside that along `axis`. */
  private putLabel({ boxes }: Block, edge: Edge, at: Point, axis: 'x' | 'y'): void {
    for (const label of edge.labels) {
      const size = this.sizeOf(label);
      const box = { x: at.x - size.width / 2, y: at.y - size.height / 2, ...size };
      if (!isInline(edge)) box[axis] -= (axis === 'x' ? size.width : size.height) / 2 + MARGIN;
      boxes.set(label, box);
    }
  }

  private sizeOf(element: Element): Size {
    const { breadth, depth } = toExtent(this.picture.boxOf(element), this.direction);
    return { width: breadth, height: depth };
  }
}

const isInline = ({ labels }: Edge): boolean => labels[0]?.elk.flag('inlineLabel') === true;

function put(outer: Block, inner: Block, { x, y }: Point): void {
  const moved = <T extends Point>(point: T): T => ({ ...point, x: point.x + x, y: point.y + y });
  for (const [element, box] of inner.boxes) outer.boxes.set(element, moved(box));
  for (const [edge, line] of inner.lines) outer.lines.set(edge, line.map(moved));
}

/** Leads all trunks along the upper side to one entry, in their middle. */
function joinTrunks({ lines }: Block, spokes: Edge[]): void {
  const starts = spokes.map((spoke) => lines.get(spoke) as Line);
  const trunks = new Set(starts.map(([{ x }]) => x));
  const middle = sumOf(trunks, Number) / trunks.size;
  const x = [...trunks].find((trunk) => Math.abs(trunk - middle) < 2 * STUB) ?? middle;
  for (const line of starts) line.unshift({ x, y: 0 });
}
