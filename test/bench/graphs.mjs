import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from './flags.mjs';

export const CORPUS = '../shared/corpus';
export const DIAGRAM_SETS = [
  'mermaid',
  'north',
  'ptolemy-flattened',
  'ptolemy-hierarchical',
  'graphviz',
  'elk-features',
];

/** Whole numbers below a bound, from a seed. */
export function generator(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** A connected acyclic graph without parallel arcs. Arcs join vertices at most `reach` apart in a hidden order. */
export function randomDag(vertices, arcCount, seed, reach = vertices) {
  const below = generator(seed);
  const arcs = new Map();
  const attach = (v) => {
    const u = v - 1 - below(Math.min(v, reach));
    arcs.set(`${u} ${v}`, [u, v]);
  };
  for (let v = 1; v < vertices; v++) attach(v);
  while (arcs.size < arcCount) attach(1 + below(vertices - 1));
  return { name: `random.${vertices}.${seed}`, vertices, arcs: [...arcs.values()] };
}

/** Like a graph of the paper's RANDOM set: acyclic, with 1.5 arcs a vertex. Its size is its seed. */
export const randomGraph = (vertices) =>
  randomDag(vertices, Math.min(Math.round(1.5 * vertices), (vertices * (vertices - 1)) / 2), vertices);

/** The rows of a file of JSON Lines. */
export function readSet(folder, name) {
  const file = join(folder, `${name}.jsonl`);
  if (!existsSync(file)) refuse(`There is no ${file}. See --help for how to name the corpus.`);
  return readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** The non-trees of a corpus's `north.jsonl` within a range of sizes. */
export const northSet = (folder, least = 20, most = 60) =>
  readSet(folder, 'north').filter(
    ({ vertices, arcs }) => vertices >= least && vertices <= most && arcs.length >= vertices,
  );

/** `count` items, evenly spaced. */
export const sample = (items, count) =>
  count >= items.length
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);

/** A bare graph as ELK JSON, in boxes of 120 by 40. */
export const asDiagram = ({ vertices, arcs }, prefix = '') => ({
  id: 'root',
  children: Array.from({ length: vertices }, (_, v) => ({ id: `${prefix}n${v}`, width: 120, height: 40 })),
  edges: arcs.map(([u, v], i) => ({ id: `${prefix}e${i}`, sources: [`${prefix}n${u}`], targets: [`${prefix}n${v}`] })),
});

/** A set as rows of `name` and ELK `graph`. */
export const diagramSet = (folder, name) =>
  name === 'north' ? northSet(folder).map((row) => ({ name: row.name, graph: asDiagram(row) })) : readSet(folder, name);
