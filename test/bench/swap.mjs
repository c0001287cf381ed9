const ACROSS = { TB: 'LR', TD: 'LR', BT: 'RL', LR: 'TB', RL: 'BT' };
const FLOWCHART = /^(\s*(?:flowchart|graph))\b(?:[ \t]+(TB|TD|BT|LR|RL))?/m;
const OTHER_HEADER = /^\s*(?:stateDiagram|classDiagram|erDiagram).*/m;

/** A Mermaid text with the direction of the whole diagram turned, as its author would. Groups keep their own. */
export function swapDirection(text) {
  if (FLOWCHART.test(text)) return text.replace(FLOWCHART, (_, kind, written = 'TB') => `${kind} ${ACROSS[written]}`);
  const depthAt = (at) => text.slice(0, at).split('{').length - text.slice(0, at).split('}').length;
  const swapped = text.replace(/^(\s*direction[ \t]+)(TB|BT|LR|RL)/gm, (line, start, written, at) =>
    depthAt(at) === 0 ? start + ACROSS[written] : line,
  );
  return swapped === text ? text.replace(OTHER_HEADER, '$&\ndirection LR') : swapped;
}
