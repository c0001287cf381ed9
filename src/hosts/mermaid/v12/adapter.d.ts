// Parts of Mermaid 12, as build/mermaid.mjs links them.

declare module '#mermaid-adapter' {
  export function render(...args: unknown[]): Promise<void>;
}

declare module '#mermaid-swimlanes' {
  export function render(...args: unknown[]): Promise<void>;
}

declare module '#mermaid-mindmap' {
  export function render(...args: unknown[]): Promise<void>;
}

declare module '#mermaid-config' {
  export function setConfig(config: object): void;
}

declare module '#mermaid-log' {
  export const log: object;
}
