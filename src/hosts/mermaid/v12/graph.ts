// Types, since an interface would not pass for `Json`.

export type MermaidNode = {
  id: string;
  shape?: string;
  width?: number;
  height?: number;
  children?: MermaidNode[];
  layoutOptions?: Record<string, string>;
};

export type MermaidEdge = {
  id: string;
  /** The ends as the text has them. */
  start: string;
  end: string;
  arrowTypeStart?: string;
  arrowTypeEnd?: string;
  pattern?: string;
  thickness?: string;
  style?: unknown;
  /** The ends as ELK gets them. Mermaid swaps them, and says so, to break a cycle between subgraphs. */
  sources: string[];
  targets: string[];
  layoutReversed?: boolean;
  layoutOptions?: Record<string, string>;
};

/** The ELK JSON that Mermaid makes, with the fields of its own that are read here. Every edge is on the root. */
export type MermaidGraph = MermaidNode & {
  layoutOptions: Record<string, string>;
  edges: MermaidEdge[];
};

export function addOption(element: MermaidNode | MermaidEdge, key: string, value: string): void {
  element.layoutOptions = { ...element.layoutOptions, [key]: value };
}
