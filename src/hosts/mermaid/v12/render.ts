import type { LayoutData } from 'mermaid';
import { render } from '#mermaid-adapter';
import type { LayoutArguments } from '../../../elk/types.ts';
import { useOptions } from './elk.ts';
import { type Helpers, paintWith } from './painter.ts';

/** Mermaid renders one diagram at a time, so the adapter's stand-ins can be told about it beforehand. */
export const rendererWith = (options: LayoutArguments['layoutOptions']) => ({
  render(...args: unknown[]): Promise<void> {
    paintWith(args[2] as Helpers);
    const { config } = args[0] as LayoutData;
    // Mermaid always names a layering strategy to ELK. Only one that its user chose is obeyed.
    useOptions({ 'compact.takeOver': !config.elk?.layeringStrategy, ...options });
    return render(...args);
  },
});
