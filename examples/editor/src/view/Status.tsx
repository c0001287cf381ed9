import { useEffect, useState } from 'react';
import type { Layout } from '../layout/useLayout.ts';

/** A layout that ends sooner shows no progress, in milliseconds. */
const PATIENCE = 400;

function Running({ progress, cancel }: Layout) {
  const [elapsed, setElapsed] = useState(0);
  useEffect(() => {
    const began = performance.now();
    const timer = setInterval(() => setElapsed(performance.now() - began), 100);
    return () => clearInterval(timer);
  }, []);
  if (elapsed < PATIENCE) return null;

  const proven = progress && progress.objective > 0 ? Math.max(0, progress.bound / progress.objective) : undefined;
  return (
    <div className="status">
      <progress value={proven} aria-label="Bound as a share of the objective" />
      <span>
        {progress && proven !== undefined
          ? `Best ${progress.objective.toFixed(1)}, bound ${progress.bound.toFixed(1)}, gap ${(100 - 100 * proven).toFixed(1)}%`
          : 'Laying out'}
        {` · ${(elapsed / 1000).toFixed(1)} s`}
      </span>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

export function Status({ layout }: { layout: Layout }) {
  if (layout.status === 'running') return <Running {...layout} />;
  if (layout.status !== 'cancelled') return null;
  return <output className="status">Cancelled. This is the last finished drawing.</output>;
}
