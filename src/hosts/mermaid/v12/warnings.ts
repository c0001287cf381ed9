import type { MermaidGraph } from './graph.ts';
import type { Helpers } from './painter.ts';

/** The `logLevel` of a site that has set none, at which Mermaid's log shows no warning. */
const UNSET = 5;

/** Warns through Mermaid's log if the site uses that, and otherwise on the console. */
export const warnerOf =
  ({ log, getConfig }: Helpers) =>
  (message: string): void =>
    (getConfig().logLevel === UNSET ? console : log).warn(`elkjs-compact: ${message}`);

/** The strategies that Mermaid names to ELK, and that are not among the values that were `written`. */
export const strategiesOfMermaid = ({ layoutOptions }: MermaidGraph, written: unknown[]): string[] =>
  ['cycleBreaking', 'layering']
    .map((phase) => layoutOptions[`elk.layered.${phase}.strategy`])
    .filter((strategy) => !written.includes(strategy));

/**
 * The warnings that are about what the author wrote, without Mermaid's id for the diagram. In a layout that `isPlain`,
 * the only constraints are those of `keepInheritance`.
 */
export const forAuthor = (warnings: string[], unwritten: string[], isPlain: boolean): string[] =>
  warnings
    .filter((warning) => !warning.split(/[ .]/).some((word) => unwritten.includes(word)))
    .filter((warning) => !(isPlain && warning.includes(' constraints in ')))
    .map((warning) => warning.replaceAll('"root"', 'the diagram'));
