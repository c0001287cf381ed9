import { type Node, optionOf, setOption } from './graph.ts';

/** The choices in the toolbar. Each is an option on the root, and its first value is the default. */
export const SETTINGS = [
  {
    label: 'Objective',
    option: 'compact.objective',
    values: {
      FIT: 'Fit the pane',
      MAX_SCALE: 'Maximum scale',
      MIN_WIDTH: 'Minimum width',
      MIN_LENGTH: 'Shortest edges',
    },
  },
  { label: 'Direction', option: 'elk.direction', values: { RIGHT: 'Right', DOWN: 'Down', LEFT: 'Left', UP: 'Up' } },
  { label: 'Effort', option: 'compact.effort', values: { BALANCED: 'Balanced', FAST: 'Fast', EXACT: 'Exact' } },
  {
    label: 'Formulation',
    option: 'elk.layered.layering.strategy',
    values: { COMPACT: 'Auto', QLA: 'QLA', CGL: 'CGL' },
  },
] as const;

/** Gives the root a value for each setting: its own, or else the one of the graph before, or else the default. */
export function fillSettings(graph: Node, before?: Node): void {
  for (const { option, values } of SETTINGS) {
    const wishes = [optionOf(graph, option)?.toUpperCase(), before && optionOf(before, option)];
    setOption(graph, option, wishes.find((wish) => wish && Object.hasOwn(values, wish)) ?? Object.keys(values)[0]);
  }
}
