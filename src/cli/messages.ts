import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../core/errors.ts';
import { maxOf } from '../core/lists.ts';
import type { Size } from '../elk/direction.ts';
import { zoomIn } from '../elk/pane.ts';
import type { CompactReport } from '../elk/types.ts';
import type { Scene } from './svg/scene.ts';

/** Ids and file names may hold line ends and terminal escapes. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();

/** Why a file operation failed, without the code and path that Node adds. */
export function causeOf(error: unknown): string {
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? messageOf(error));
}

export const count = (amount: number, noun: string) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;

/** Such as `30 nodes, 41 edges (3 backward), 812 x 506 px, 6 layers, optimal, 0.4 s`. */
export function summaryOf(scene: Scene, report: CompactReport, milliseconds: number): string {
  const { nodes, edges, bounds } = scene;
  return [
    count(nodes.length, 'node'),
    `${count(edges.length, 'edge')} (${edges.filter((edge) => edge.isBackward).length} backward)`,
    `${Math.round(bounds.width)} x ${Math.round(bounds.height)} px${zoomOf(scene)}`,
    ...statusOf(report),
    ...gapOf(report),
    seconds(milliseconds),
  ].join(', ');
}

/** Such as ` (74 % in a pane of 640 x 400)`. Nothing, if the drawing fits at full size. */
function zoomOf({ pane, bounds }: Scene): string {
  if (!pane || zoomIn(pane, bounds) === 1) return '';
  return ` (${percent(zoomIn(pane, bounds))} in ${paneInWords(pane)})`;
}

export const percent = (zoom: number): string => `${Math.floor(100 * zoom)} %`;

export function paneInWords(pane: Size): string {
  const [width, height] = [pane.width, pane.height].map(Math.round);
  if (height === Infinity) return `a pane ${width} wide`;
  return width === Infinity ? `a pane ${height} high` : `a pane of ${width} x ${height}`;
}

/** The largest `solveGap`, rounded up so that it stays a limit. */
function gapOf({ containers }: CompactReport): string[] {
  const gap = maxOf(containers, ({ solveGap }) => solveGap ?? 0);
  return gap > 0 ? [`solve gap ${Math.ceil(1000 * gap) / 10} %`] : [];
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
