import type { ReactNode } from 'react';

export const Readout = ({ name, hint, children }: { name: string; hint?: string; children: ReactNode }) => (
  <div title={hint}>
    <dt>{name}</dt>
    <dd>{children}</dd>
  </div>
);
