import { type Content, type Diagram, optionOf, setOption, uniqueId } from './diagram.ts';

/** A list in the toolbar. Each choice has a value for each of the options, and the first is the default. */
export interface Setting {
  label: string;
  options: string[];
  choices: Record<string, string[]>;
}

export const DRAWING: Setting[] = [
  {
    label: 'Direction',
    options: ['elk.direction'],
    choices: { Right: ['RIGHT'], Down: ['DOWN'], Left: ['LEFT'], Up: ['UP'] },
  },
  {
    label: 'Fold',
    options: ['compact.reversals', 'compact.reversalCost'],
    choices: {
      'If it helps': ['PRICED', '1'],
      Freely: ['PRICED', '0.3'],
      Seldom: ['PRICED', '3'],
      Never: ['CYCLES_ONLY', '1'],
    },
  },
];

export const SOLVER: Setting[] = [
  {
    label: 'Objective',
    options: ['compact.objective'],
    choices: {
      'Fit the pane': ['FIT'],
      'Maximum scale': ['MAX_SCALE'],
      'Minimum width': ['MIN_WIDTH'],
      'Shortest edges': ['MIN_LENGTH'],
    },
  },
  {
    label: 'Effort',
    options: ['compact.effort'],
    choices: { Balanced: ['BALANCED'], Fast: ['FAST'], Exact: ['EXACT'] },
  },
  {
    label: 'Formulation',
    options: ['elk.layered.layering.strategy'],
    choices: { Auto: ['COMPACT'], QLA: ['QLA'], CGL: ['CGL'] },
  },
];

export const SCROLLS: Record<Diagram['scroll'], string> = {
  none: 'Shows it all',
  down: 'Scrolls down',
  sideways: 'Scrolls sideways',
};

/** The choice that the root's options amount to. Those of a file may amount to none. */
export const choiceOf = ({ root }: Content, { options, choices }: Setting): string | undefined =>
  Object.keys(choices).find((name) => options.every((id, i) => optionOf(root, id)?.toUpperCase() === choices[name][i]));

export function choose({ root }: Content, { options, choices }: Setting, name: string): void {
  for (const [i, id] of options.entries()) setOption(root, id, choices[name][i]);
}

/** Makes a diagram of new content. The settings that it lacks are those of the diagram before, or the defaults. */
export function adopt(name: string, content: Content, before?: Diagram): Diagram {
  for (const setting of [...DRAWING, ...SOLVER]) {
    const values = setting.choices[(before && choiceOf(before, setting)) ?? Object.keys(setting.choices)[0]];
    for (const [i, id] of setting.options.entries())
      setOption(content.root, id, optionOf(content.root, id) ?? values[i]);
  }
  return {
    ...content,
    id: uniqueId(),
    step: uniqueId(),
    name,
    scroll: before?.scroll ?? 'none',
    generation: Date.now(),
  };
}
