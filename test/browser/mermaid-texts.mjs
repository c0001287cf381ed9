export const withConfig = (settings, text) => `---\nconfig: ${JSON.stringify(settings)}\n---\n${text}`;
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

const names = (count) => Array.from({ length: count }, (_, i) => `Station${i}`);
const pairs = (count, line) =>
  names(count - 1)
    .map((name, i) => line(name, `Station${i + 1}`))
    .join('\n');

/** A flowchart of one long line, with these settings in its front matter. */
export const chain = (direction, count, settings = {}) =>
  withConfig(settings, `flowchart ${direction}\n${pairs(count, (a, b) => `${a} --> ${b}`)}`);

const REQUIREMENTS = `requirementDiagram
direction LR
requirement Station0 {
  id: 1
  text: "The lift stops level with every floor of the house, whatever load it carries"
  risk: high
  verifymethod: test
}
${names(9)
  .slice(1)
  .map((name) => `element ${name} {\n type: sensor\n docref: manual\n}`)
  .join('\n')}
${pairs(9, (a, b) => `${a} - traces -> ${b}`)}`;

/** Kinds of diagram that read `layout`, and that ours is not for. Those that flow are too wide for the column. */
export const OTHER_KINDS = {
  'a mind map': 'mindmap\n root((Trip))\n  Pack\n   Boots\n   Maps\n  Book\n   Train\n   Hut\n  Train',
  swimlanes: `swimlane-beta LR
subgraph Kitchen\n${pairs(10, (a, b) => `${a} --> ${b}`)}\nend
subgraph Hall\n serve --> pay\nend
Station9 -- ready --> serve`,
  requirements: REQUIREMENTS,
  'requirements with SVG labels': withConfig({ htmlLabels: false }, REQUIREMENTS),
  'use cases': `usecase-beta\ndirection LR\nactor Guest\nGuest --> Station0\n${pairs(12, (a, b) => `${a} --> ${b}`)}`,
  'an agent flow': `agentflow-beta LR\n${pairs(12, (a, b) => `${a} --> ${b}`)}`,
};
