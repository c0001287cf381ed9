import { groupBy, maxOf, sumOf } from '../core/lists.ts';
import {
  aspectRatioOf,
  type Container,
  componentsOf,
  DEFAULT_ASPECT_RATIO,
  type Extent,
  type Link,
  type Node,
  packedSize,
  type Size,
  sizeOf,
  spacingOf,
  stockGroups,
  toExtent,
  toSize,
} from '../elk/index.ts';
import { type Arrangement, directionOf, type Survey } from './arrangement.ts';
import { nodesOf } from './fans.ts';
import { Grids } from './grid.ts';
import { gapFor } from './levels.ts';

/** Predicts the size of an arrangement from the layers of the first drawing, at a hundredth of the cost of drawing it. */
export class Estimator {
  /** For each parent, how much larger ELK drew it than the sum of its layers. */
  private readonly slack = new Map<Container, Extent>();

  constructor(private readonly survey: Survey) {
    const real = (node: Node) => survey.picture.boxOf(node);
    for (const container of survey.containers) {
      const direction = directionOf(survey.arrangement, container);
      const [drawn, summed] = [real(container.node), this.sum(container, survey.arrangement, real)].map((size) =>
        toExtent(size, direction),
      );
      this.slack.set(container, {
        breadth: drawn.breadth / summed.breadth || 1,
        depth: drawn.depth / summed.depth || 1,
      });
    }
  }

  /** The size of every parent. */
  sizesOf(arrangement: Arrangement): Map<Node, Size> {
    const { containers, picture } = this.survey;
    const sizes = new Map<Node, Size>();
    const stacked = new Set(arrangement.stacks.map(({ container }) => container));
    const sizeIn = (node: Node) => sizes.get(node) ?? picture.boxOf(node);
    for (const container of [...containers].reverse()) {
      const direction = directionOf(arrangement, container);
      const { breadth, depth } = toExtent(this.sum(container, arrangement, sizeIn), direction);
      const slack = this.slack.get(container) as Extent;
      // Less of the slack is left where less is as it was.
      const isAsBefore =
        !stacked.has(container) &&
        !arrangement.rows.has(container) &&
        direction === directionOf(this.survey.arrangement, container);
      const share = isAsBefore ? 1 : 0.5;
      const size = toSize(
        { breadth: breadth * slack.breadth ** share, depth: depth * slack.depth ** share },
        direction,
      );
      sizes.set(container.node, container.reason ? sizeIn(container.node) : size);
    }
    return sizes;
  }

  private sum(container: Container, arrangement: Arrangement, sizeIn: (node: Node) => Size): Size {
    const { node, members, links, parent } = container;
    const { layers, picture } = this.survey;
    const [direction, spacing] = [directionOf(arrangement, container), spacingOf(container)];
    const extents = new Map(members.map((member) => [member, toExtent(sizeIn(member), direction)]));
    for (const stack of arrangement.stacks.filter((each) => each.container === container)) {
      const { width, height } = new Grids(stack, direction, picture).of();
      for (const each of nodesOf(stack)) extents.delete(each);
      extents.set(stack.branches[0].steps[0].node, { breadth: width, depth: height });
    }

    const extentOf = (group: Node[], own: Link[]): Extent => {
      // Nodes take the even places, and labels those between.
      const places = new Map<number, Extent>();
      const add = (place: number, { breadth, depth }: Extent, gap: number) => {
        const before = places.get(place) ?? { breadth: 0, depth: 0 };
        places.set(place, { breadth: before.breadth + breadth + gap, depth: Math.max(before.depth, depth) });
      };
      const placeOf = (member: Node) => 2 * (layers.get(member) ?? 0);
      for (const member of group)
        if (extents.has(member)) add(placeOf(member), extents.get(member) as Extent, spacing.nodeNode);
      for (const { edge, tail, head } of own) {
        const [from, to] = [placeOf(tail), placeOf(head)].sort((a, b) => a - b);
        if (!extents.has(tail) || !extents.has(head)) continue;
        for (let place = from + 2; place < to; place += 2) add(place, { breadth: 0, depth: 0 }, spacing.edgeEdge);
        for (const label of edge.centreLabels)
          add((from + to) / 2, toExtent(sizeOf(label), direction), spacing.edgeEdge);
      }
      const gap = spacing.nodeNodeBetweenLayers;
      return {
        breadth: maxOf(places.values(), ({ breadth }) => breadth - spacing.nodeNode),
        depth: Math.max(0, sumOf(places.values(), ({ depth }) => depth + gap) - gap),
      };
    };

    const rows = arrangement.rows.get(container);
    const packing = parent ? undefined : arrangement.packing;
    let groups = packing ? componentsOf(container) : stockGroups(container);
    if (rows) groups = [...groupBy(members, (member) => rows.get(member)).values()];
    const groupOf = new Map(groups.flatMap((group) => group.map((member) => [member, group])));
    const linksOf = groupBy(links, ({ tail, head }) => groupOf.get(tail) === groupOf.get(head) && groupOf.get(tail));
    const parts = groups.map((group) => extentOf(group, linksOf.get(group) ?? []));
    const gap = gapFor(container, (linksOf.get(false) ?? []).slice(0, 1), direction);
    const inner = rows
      ? toSize(
          { breadth: sumOf(parts, ({ breadth }) => breadth + gap) - gap, depth: maxOf(parts, ({ depth }) => depth) },
          direction,
        )
      : packedSize(
          parts.map((part) => toSize(part, direction)),
          packing ?? aspectRatioOf(node.elk) ?? DEFAULT_ASPECT_RATIO,
          spacing.components,
        );
    const titles = node.labels.map(({ json }) => sizeOf(json));
    return {
      width: maxOf(titles, ({ width }) => width, inner.width) + spacing.padding.width,
      height: inner.height + maxOf(titles, ({ height }) => height) + spacing.padding.height,
    };
  }
}
