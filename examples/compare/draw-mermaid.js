import { createLayouts } from 'elkjs-compact/mermaid';
import mermaid from 'mermaid';

/** A diagram's front matter may set neither Mermaid's usual guarded keys nor the layout. */
const secure = [
  'secure',
  'securityLevel',
  'startOnLoad',
  'maxTextSize',
  'suppressErrorRendering',
  'maxEdges',
  'layout',
];
let count = 0;

async function draw(text, settings) {
  mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true, secure, ...settings });
  const { svg, warnings = [] } = await mermaid.render(`diagram-${count++}`, text);
  return { svg, warnings: warnings.map(({ message }) => message) };
}

/** Mermaid's own drawing and ours. */
export async function drawBoth(text, pane) {
  const name = `compact-${pane.width}-${pane.height ?? 'any'}`;
  mermaid.registerLayoutLoaders(createLayouts({ name, ...pane }));
  return [{ ...(await draw(text)), name: 'Mermaid' }, await draw(text, { layout: name })];
}
