import { reportOf } from '../elk/model/solved.ts';
import type { CompactReport } from '../elk/types.ts';
import type { Layered } from './layer.ts';
import type { Call } from './read.ts';

export function report({ containers, warnings }: Call, { solved, reasons }: Omit<Layered, 'drawing'>): CompactReport {
  const entries = containers.map((container) => {
    const reason = container.reason ?? reasons.get(container);
    return reason
      ? { id: container.node.id, status: 'elk' as const, reason, direction: container.direction }
      : reportOf(container, solved.get(container) ?? []);
  });
  return { containers: entries, warnings: [...warnings] };
}
