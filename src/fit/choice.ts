import { score } from '../core/score.ts';
import {
  type Container,
  type Flanks,
  hasSplines,
  isBare,
  isPlain,
  type Link,
  layersOf,
  type Node,
  type Plan,
  type SolvedPart,
} from '../elk/index.ts';
import type { Assembly, Selection } from './assembly.ts';
import { isWrap } from './blemishes.ts';
import type { Candidate, Candidates } from './candidates.ts';
import { facing } from './sketch/grid.ts';
import type { Result, Task } from './stock.ts';

/** The layers of a selection. A container that is missing from `plan` is left to ELK. */
export interface Choice {
  plan: Plan;
  solved: Map<Container, SolvedPart[]>;
  /** What ELK is told. Where its own layers are chosen it is told nothing, and so draws just as it does by itself. */
  fixes: Plan;
  /** The containers in which an edge goes against the author's options, since nothing else meets the constraints. */
  overruled: Set<Container>;
  /** The backward edges that lead to another row. */
  wraps: Link[];
  result?: Result;
}

/** With `isGuided`, ELK also gets the order within the layers. */
export function choiceOf(
  { parts, boxes }: Assembly,
  selection: Selection,
  { fixed, finisher }: Task,
  isGuided: boolean,
): Choice {
  const choice: Choice = {
    plan: new Map(fixed),
    solved: new Map(),
    fixes: new Map(fixed),
    overruled: new Set(),
    wraps: [],
  };
  // One crossing minimisation serves a parent and all that it includes, so it is guided as a whole.
  const wrapped = new Set<Node | undefined>();
  for (const { container, parts: own } of boxes) {
    const picks = own.map((i) => ({ part: parts[i], candidate: selection.candidates[i] }));
    const wraps = picks.flatMap(({ part: { reference }, candidate }) =>
      reference.part.skeleton.links.filter((_, i) => isWrap(reference.links[i], candidate.layers)),
    );
    choice.wraps.push(...wraps);
    const isWrapped = wrapped.has(container.node) || wraps.length > 0;
    if (isWrapped && container.isIncluded) wrapped.add(container.node.parent);
    const isElks = !isWrapped && picks.every(({ candidate }) => !candidate.scored);
    if (picks.every(({ candidate }) => !candidate.scored) && picks.some(({ part }) => !part.reference.layering))
      continue;
    const solved = picks.map(({ part: { solved, reference }, candidate: { scored } }) => ({
      ...solved,
      chosen: scored ?? (reference.layering ? score(solved.problem, reference.layering) : solved.chosen),
    }));
    const fix = {
      groups: solved.map(layersOf),
      ...(!isElks && isGuided && { ...guidanceOf(container, picks, finisher.showsRoutes), isStrict: isWrapped }),
    };
    choice.solved.set(container, solved);
    choice.plan.set(container, fix);
    if (!isElks) choice.fixes.set(container, fix);
    if (picks.some(({ candidate }) => candidate.blemishes.overruled > 0)) choice.overruled.add(container);
  }
  return choice;
}

function guidanceOf(container: Container, picks: { part: Candidates; candidate: Candidate }[], hasRouter: boolean) {
  const [order, wraps] = [new Map<Node, number>(), new Map<Link, Flanks>()];
  for (const { part, candidate } of picks) {
    const { reference } = part;
    const { members, skeleton } = reference.part;
    const { layers, sketch } = candidate;
    const across = paired(
      reference.arrival ?? (candidate.scored ? sketch : reference.geometry).across,
      reference.pairs,
    );
    const isGuided = !reference.hasFixedOrder;
    // Of nodes that arrive with positions, those that stay in their layer keep their order. ELK fits the others in.
    const isOrdered = (v: number) =>
      !reference.arrival || (reference.anchors.get(members[v]) === layers[v] && !Number.isNaN(across[v]));
    const ordered = isGuided ? [...members.keys()].filter(isOrdered).sort((u, v) => across[u] - across[v]) : [];
    for (const v of ordered) order.set(members[v], across[v]);

    reference.links.forEach((link, i) => {
      if (!isWrap(link, layers) || container.options.hostRoutesEdges) return;
      // From a flank, ELK leads a spline through nodes, and any edge through an outside label.
      const hasOutsideLabel = [link.tail, link.head].some((v) => isPlain(members[v]) && !isBare(members[v]));
      if (!hasRouter && (hasOutsideLabel || hasSplines(container.node))) return;
      const rise = sketch.origin[link.head] - sketch.origin[link.tail];
      wraps.set(skeleton.links[i], [Number(facing(rise) > 0), Number(facing(-rise) > 0)]);
    });
  }
  return { order, wraps };
}

/** The positions, with one member of each pair moved next to the other, on the side that the input's order gives. */
function paired(given: number[], pairs: number[][]): number[] {
  const across = [...given];
  const settled = new Set<number>();
  for (const pair of pairs) {
    const [stays, moves] = settled.has(pair[1]) ? [pair[1], pair[0]] : pair;
    if (!settled.has(moves)) across[moves] = across[stays] + (moves < stays ? -1 : 1) / (settled.size + 2);
    settled.add(stays).add(moves);
  }
  return across;
}
