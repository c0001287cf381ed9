import type { Edge, Node } from '@xyflow/react';
import { useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { Driver } from './driver.ts';
import { useFlowStore } from './store.ts';
import type { CompactLayout, CompactLayoutOptions, Outcome } from './types.ts';

/** React 18 warns of a layout effect on the server. */
const useBeforePaint = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/**
 * Keeps the surrounding flow laid out for its container. Call it in a child of `<ReactFlow>`, or anywhere in a
 * `<ReactFlowProvider>`. The options need not be memoised.
 */
export function useCompactLayout<N extends Node = Node, E extends Edge = Edge>(
  options: CompactLayoutOptions<N, E> = {},
): CompactLayout<N, E> {
  const store = useFlowStore();
  const [outcome, setOutcome] = useState<Outcome>({ status: 'running' });
  // React renders this state together with the updates before it, and the flow takes those over in an effect.
  const [waiting, setWaiting] = useState<{ resolve(): void }>();
  const [driver] = useState(
    () =>
      new Driver(store, {
        report: (news) => setOutcome((old) => ({ ...old, ...news })),
        rendered: () => new Promise((resolve) => setWaiting({ resolve })),
      }),
  );

  // An update here makes React run all effects before the first paint, so that the driver can hide a pile in time.
  useBeforePaint(() => setOutcome((old) => ({ ...old })), []);
  useEffect(() => waiting?.resolve(), [waiting]);
  useEffect(() => {
    driver.options = options as unknown as CompactLayoutOptions;
    driver.schedule();
  });
  useEffect(() => driver.watch(), [driver]);

  const { rearrange, cancel } = driver;
  return useMemo(() => ({ ...(outcome as Outcome<N, E>), rearrange, cancel }), [outcome, rearrange, cancel]);
}
