import type { Drawing } from '../layout/useLayout.ts';
import { Readout } from './Readout.tsx';

/** What is known of the layering. A graph is proven only if each of its parents is. */
function proofOf({ graph: { compact } }: Drawing): { verdict: string; detail?: string } {
  const containers = compact?.containers ?? [];
  const ours = containers.filter((container) => container.status !== 'elk');
  const detail = containers
    .map((c) => `${c.id}: ${c.reason ?? `objective ${+c.objective.toFixed(2)}, bound ${+c.bound.toFixed(2)}`}`)
    .join('\n');
  if (ours.length === 0) return { verdict: "ELK's own", detail };
  const proven = ours.filter(({ status }) => status === 'optimal').length;
  if (proven === containers.length) return { verdict: 'Optimal', detail };
  return { verdict: proven > 0 ? `${proven} of ${containers.length} optimal` : 'Not proven', detail };
}

/** What the solver proved, and how long it took. */
export function Proof({ drawing }: { drawing: Drawing }) {
  const { milliseconds } = drawing;
  const { verdict, detail } = proofOf(drawing);
  return (
    <dl>
      <Readout name="Layering" hint={detail}>
        <span className={verdict === 'Optimal' ? 'proven' : undefined}>{verdict}</span>
      </Readout>
      <Readout name="Time">
        {milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`}
      </Readout>
    </dl>
  );
}
