const withConfig = (settings, text) => `---\nconfig: ${JSON.stringify(settings)}\n---\n${text}`;
const FRAMED = 'flowchart LR\n a -->|label| b\n subgraph frame\n b\n end';

/** Small diagrams, each with something that Mermaid paints or hands to ELK in a way of its own. */
export const UNCHANGED = {
  'no nodes': 'flowchart LR',
  'a node with the id of the graph': 'flowchart LR\n root --> a',
  'loops and parallel edges': 'flowchart TD\n a --> a\n a --> b\n a --> b\n b -- back --> a',
  'two edges with one id': 'flowchart LR\n a e1@--> b\n b e1@--> c',
  'edges at a subgraph': 'flowchart LR\n subgraph s\n a --> b\n end\n subgraph empty\n end\n a --> s\n s --> empty',
  'a direction in a subgraph': 'flowchart LR\n subgraph s\n direction TB\n a --> b\n end\n s --> c',
  'an algorithm in a subgraph': 'flowchart LR\n subgraph s\n a\n b\n end\n s@{algorithm: elk.rectpacking}\n s --> c',
  'a cycle of subgraphs': 'flowchart TD\n subgraph s\n a --> b\n end\n subgraph t\n c --> d\n end\n b --> c\n d --> a',
  'formulas and Markdown': 'flowchart LR\n a["$$x^2$$"] -->|"$$y_1$$"| b["`**bold**`"]',
  "an icon from the page's pack": 'flowchart LR\n a@{ icon: "own:box", label: "Box" } --> b\n click a href "#box"',
  'the hand-drawn look': withConfig({ look: 'handDrawn' }, FRAMED),
  'SVG labels and title margins': withConfig(
    { htmlLabels: false, flowchart: { subGraphTitleMargin: { top: 20, bottom: 10 } } },
    FRAMED,
  ),
  'settings for ELK': withConfig(
    { elk: { mergeEdges: true, keepEntryNodeOnTop: true } },
    'flowchart TD\n a & b --> c & d\n x --> y --> z --> x',
  ),
  'states with a note': 'stateDiagram-v2\n [*] --> A\n state A {\n [*] --> x\n}\n A --> B: go\n note right of B: wait',
  'classes with texts at the ends':
    'classDiagram\n A <|-- B\n C "1" *-- "many" A : has\n note for C "owner"\n I ()-- C',
  entities: 'erDiagram\n A ||--o{ B : has\n A ||--|| A : replaces\n A {\n int id PK\n}',
};
