import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../core/errors.ts';
import type { CompactReport } from '../elk/types.ts';
import type { Scene } from './svg/scene.ts';

/** Ids and file names may hold line ends and terminal escapes. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();

/** Why a file operation failed, without the code and path that Node adds. */
export function causeOf(error: unknown): string {
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? messageOf(error));
}

const count = (amount: number, noun: string) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;

/** Such as `30 nodes, 41 edges (3 backward), 812 x 506 px, 6 layers, optimal, 0.4 s`. */
export function summaryOf({ nodes, edges, bounds }: Scene, report: CompactReport, milliseconds: number): string {
  return [
    count(nodes.length, 'node'),
    `${count(edges.length, 'edge')} (${edges.filter((edge) => edge.isBackward).length} backward)`,
    `${Math.round(bounds.width)} x ${Math.round(bounds.height)} px`,
    ...statusOf(report),
    seconds(milliseconds),
  ].join(', ');
}

function statusOf({ containers }: CompactReport): string[] {
  if (containers.length === 0) return [];
  if (containers.length === 1) {
    const [only] = containers;
    return only.status === 'elk' ? [`left to ELK (${only.reason})`] : [count(only.layers, 'layer'), only.status];
  }
  const tally = (['optimal', 'feasible', 'elk'] as const).flatMap((status) => {
    const amount = containers.filter((container) => container.status === status).length;
    return amount > 0 ? `${amount} ${status === 'elk' ? 'left to ELK' : status}` : [];
  });
  return [`${containers.length} parents (${tally.join(', ')})`];
}
