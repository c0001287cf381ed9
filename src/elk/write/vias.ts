import { hasText, type Json, listOf, type Point } from '../json.ts';
import type { Container, Link } from '../read/containers.ts';
import { sectionsOf } from '../routes.ts';
import { isPlain } from './ends.ts';
import { addSpacer, type Canvas } from './fix.ts';
import { setOption } from './options.ts';

/** A place that a wrap should pass: a layer between its ends, and a number among those of `Fix.order`. */
export interface Via {
  layer: number;
  rank: number;
}

/**
 * Ports and parents fix the sides on which a wrap meets them, and ELK takes an order only for nodes. So such a wrap is
 * cut in two at a node without size between its rows. Returns what joins the halves of its route again.
 */
export function cutAtVia(container: Container, link: Link, { layer, rank }: Via, canvas: Canvas) {
  const { edge } = link;
  const isOrthogonal = /^(ORTHOGONAL|UNDEFINED)?$/.test(container.node.elk.text('edgeRouting') ?? '');
  if ((isPlain(link.tail) && isPlain(link.head)) || !isOrthogonal || edge.labels.some(({ json }) => hasText(json)))
    return [];
  const via = addSpacer(container, layer, canvas);
  setOption(via, 'position', `(${rank},${rank})`);
  const [first, parent] = [canvas.twinOf(edge.json), canvas.twinOf(container.node.json)];
  const { targets, target, targetPort, layoutOptions } = first;
  const id = canvas.newId();
  const isExtended = 'sources' in first;
  const ends = isExtended
    ? { sources: [via.id], targets }
    : { source: via.id, target, ...(targetPort !== undefined && { targetPort }) };
  parent.edges = [...(parent.edges ?? []), { id, layoutOptions, ...ends }];
  Object.assign(first, isExtended ? { targets: [via.id] } : { target: via.id });
  delete first.targetPort;

  const join = (drawn: (element: Json) => Json): void => {
    const whole = drawn(edge.json);
    const second = listOf(drawn(container.node.json).edges).find((each) => each.id === id) as Json;
    const [[early], [late]] = [sectionsOf(whole), sectionsOf(second)];
    const bendPoints = [...(early.bendPoints ?? []), ...(late.bendPoints ?? [])];
    Object.assign(early, { bendPoints, endPoint: late.endPoint, outgoingShape: late.outgoingShape });
    if (second.junctionPoints)
      whole.junctionPoints = [whole.junctionPoints ?? [], second.junctionPoints].flat() as Point[];
  };
  return [join];
}
