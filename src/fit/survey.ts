import type { Clock } from '../core/clock.ts';
import { groupBy, sumOf } from '../core/lists.ts';
import { score } from '../core/score.ts';
import { sizeOf } from '../elk/direction.ts';
import type { Json } from '../elk/json.ts';
import { type Part, stockGroups } from '../elk/model/parts.ts';
import { layersShown } from '../elk/model/shown.ts';
import { layeringOf } from '../elk/model/skeleton.ts';
import type { PartQueue } from '../elk/model/solved.ts';
import { spacingOf } from '../elk/model/spacing.ts';
import type { Container } from '../elk/read/containers.ts';
import type { Node } from '../elk/read/diagram.ts';
import type { Drawing } from '../elk/write/draw.ts';
import type { Assembly } from './assembly.ts';
import { type Pool, poolOf } from './candidates.ts';
import { DILIGENCE, measuresFor } from './efforts.ts';
import { reluctanceOf } from './merit.ts';
import { fitProblem } from './problem.ts';
import { refine } from './refine.ts';
import { Shapes } from './sketch/shapes.ts';

export interface Survey {
  containers: Container[];
  /** The parts to fit, each with the layers that its members arrive with. */
  anchors: Map<Part, Map<Node, number>>;
  queue: PartQueue;
}

/** Solves every part, children first so that their parents know their sizes, and assembles the best whole. */
export async function survey(
  { containers, anchors, queue }: Survey,
  assembly: Assembly,
  stock: Drawing | undefined,
  clock: Clock,
): Promise<Pool[]> {
  const drawn = (element: Json) => stock?.of(element) ?? element;
  const partsOf = groupBy(anchors.keys(), ({ container }) => container);
  const links = sumOf(anchors.keys(), ({ skeleton }) => skeleton.links.length) || 1;
  const reluctance = stock ? reluctanceOf(sizeOf(stock.root), links, containers[0].viewport) : 1;
  const allPools: Pool[] = [];
  for (const container of containers.filter((each) => partsOf.has(each)).reverse()) {
    const shapes = new Shapes(container, spacingOf(container), drawn);
    const stockLayers = stock && layersShown(container, stockGroups(container), ({ json }) => drawn(json));
    const pools: Pool[] = [];
    for (const part of partsOf.get(container) ?? []) {
      const problem = fitProblem(
        part,
        shapes,
        (node) => assembly.shapeOf(shapes, node),
        anchors.get(part) ?? new Map(),
        reluctance,
      );
      const layers = stockLayers && layeringOf(part.skeleton, stockLayers);
      const own = layers && score(problem, layers);
      const solved = await queue.solve(part, problem, clock, layers ? [layers] : []);
      const most = clock.isUp() ? 0 : DILIGENCE[container.options.effort].sketches;
      pools.push(poolOf(solved, shapes, own?.valid ? own : undefined, part.skeleton.links.length / links, most));
    }
    assembly.add(shapes, pools, clock.isUp() ? 0 : measuresFor(container.members.length));
    for (const pool of pools) allPools.push(pool);
  }
  if (!clock.isUp()) assembly.settle(measuresFor(sumOf(anchors.keys(), ({ members }) => members.length)));
  await refine(assembly, allPools, clock);
  return allPools;
}
