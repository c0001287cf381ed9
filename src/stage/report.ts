import type { Fault } from '../check/faults.ts';
import { reportOf } from '../elk/model/solved.ts';
import type { Container } from '../elk/read/containers.ts';
import type { Node } from '../elk/read/diagram.ts';
import type { CompactReport } from '../elk/types.ts';
import { layersIn } from '../elk/write/fix.ts';
import type { Routed } from '../fit/stock.ts';
import type { Layered } from './version.ts';

/** The winning drawing of a call, with all that is written to the caller's graph. */
export interface Outcome extends Routed {
  /** Those of kinds that ELK's own drawing lacks. */
  faults: Fault[];
  layers: Map<Node, number>;
  report: CompactReport;
}

/** What was solved for the rewritten graph, in the terms of the caller's. */
export function report({ version, plan, solved, reasons, warnings }: Layered): CompactReport {
  const { outer, call } = version;
  const drawn = new Map(call.containers.map((container) => [container.node, container]));
  const layers = version.layersFrom(layersIn(plan));
  const entries = outer.containers.map(({ node, links }) => {
    const container = drawn.get(version.nodeFor(node)) as Container;
    const reason = container.reason ?? reasons.get(container);
    if (reason) return { id: node.id, status: 'elk' as const, reason, direction: container.direction };
    const reversed = links.filter(({ tail, head }) => (layers.get(tail) as number) > (layers.get(head) as number));
    return reportOf(container, solved.get(container) ?? [], reversed);
  });
  return { containers: entries, warnings: [...new Set([...outer.warnings, ...call.warnings, ...warnings])] };
}
