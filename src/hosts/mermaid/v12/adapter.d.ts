/** Mermaid's own ELK layout, as build/mermaid.mjs links it. */
declare module '#mermaid-adapter' {
  export function render(...args: unknown[]): Promise<void>;
}
