import { type Diagram, levelLinks, setOption } from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';
import { type Arrangement, directionOf } from './arrangement.ts';
import { writeAttachments } from './attachments.ts';
import { cutEdges, keepPortSides, writeDirections } from './boxes.ts';
import { Draft } from './draft.ts';
import { writeLevelLinks, writeRows } from './levels.ts';
import { writeStack } from './stacks.ts';

/**
 * The diagram in an arrangement. Nothing, if stock ELK arranges it so. Stacks take the sizes of their nodes
 * from the `first` picture. Without `hasRouter` no edge is kept from ELK.
 */
export function rewrite(
  diagram: Diagram,
  arrangement: Arrangement,
  first: Picture | undefined,
  hasRouter: boolean,
): Draft | undefined {
  const { directions, isBoxed, stacks, attachments, rows, returns } = arrangement;
  const levels = [...directions.keys()]
    .map((container) => ({ container, links: hasRouter ? levelLinks(container, diagram.compact) : [] }))
    .filter(({ links }) => links.length > 0);
  const isTurned = [...directions].some(([container, direction]) => direction !== container.direction);
  if (!isTurned && !isBoxed && stacks.length + attachments.length + rows.size + levels.length === 0) return undefined;

  const draft = new Draft(diagram);
  writeDirections(draft, arrangement);
  // ELK's own order is lost anyway, so the input's is the best start.
  for (const [{ node, direction }, own] of hasRouter ? directions : [])
    if (own !== direction && !node.elk.text('modelOrder'))
      setOption(draft.twinOf(node), 'modelOrder', 'NODES_AND_EDGES');
  for (const { container, links } of levels)
    writeLevelLinks(draft, container, links, directionOf(arrangement, container));
  for (const stack of stacks) writeStack(draft, stack, directionOf(arrangement, stack.container), first as Picture);
  for (const each of attachments) writeAttachments(draft, each);
  const back = [...rows].flatMap(([container, own]) =>
    writeRows(draft, container, own, directionOf(arrangement, container)),
  );
  cutEdges(draft, arrangement, new Set([...returns, ...back]));
  keepPortSides(draft, arrangement);
  return draft;
}
