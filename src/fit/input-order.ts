import type { Container } from '../elk/read/containers.ts';
import type { Selection } from './assembly.ts';

/** ELK's sorting by the input's order takes cubic time in the size of a layer. */
const BUSIEST = 128;

/**
 * The containers in which ELK is told to start from the order of the input. From its random starts alone, it
 * shuffles the rows of a folded drawing, or stacks them upwards.
 */
export function containersInOrder(candidates: Selection['candidates']): Set<Container> {
  const folded = new Set<Container>();
  const crowded = new Set<Container>();
  for (const [{ solved, stock }, candidate] of candidates) {
    if (candidate.scored.reversed > 0 && candidate !== stock) folded.add(solved.part.container);
    if (candidate.sketch.busiest > BUSIEST) crowded.add(solved.part.container);
  }
  const isFree = ({ node, isIncluded, includesChildren }: Container) =>
    !isIncluded && !includesChildren && !node.elk.text('modelOrder');
  return new Set([...folded].filter((container) => isFree(container) && !crowded.has(container)));
}
