import type { Content, Edge, Node } from './diagram.ts';
import { boxFor, labelsFor } from './text.ts';

/** Each line is a path, such as `A > B > C: label of the last edge`. `groups` lists the nodes that have a parent. */
function diagram(text: string, groups: Record<string, string[]> = {}): Content {
  const edges: Edge[] = [];
  for (const line of text.trim().split('\n')) {
    const [path, label = ''] = line.trim().split(': ');
    const ids = path.split(' > ');
    for (let i = 1; i < ids.length; i++) {
      const labels = labelsFor(i === ids.length - 1 ? label : '');
      edges.push({ id: `e${edges.length + 1}`, source: ids[i - 1], target: ids[i], elk: { labels } });
    }
  }
  const parentOf = (id: string) => Object.keys(groups).find((group) => groups[group].includes(id));
  const ids = new Set(
    edges.flatMap(({ source, target }) => [source, target]).flatMap((id) => [parentOf(id) ?? id, id]),
  );
  const nodes = [...ids].map((id): Node => {
    const group = { labels: labelsFor(id), layoutOptions: { 'elk.nodeLabels.placement': 'INSIDE V_TOP H_LEFT' } };
    return { id, parentId: parentOf(id), ...boxFor(id), elk: id in groups ? group : { labels: [{ text: id }] } };
  });
  return { nodes, edges, root: {} };
}

/** The same pseudo-random graph each time: too large to prove quickly, so an exact solve has progress to show. */
function tangle(size: number): Content {
  let seed = 7;
  const below = (limit: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const earlier = (node: number) => node - 1 - below(Math.min(node - 1, 7));
  const lines = new Set<string>();
  for (let node = 2; node <= size; node++) {
    for (let i = 0; i < 1 + (node % 2); i++) lines.add(`${earlier(node)} > ${node}`);
  }
  return diagram([...lines].join('\n'));
}

export const SAMPLES: Record<string, () => Content> = {
  'Model training': () =>
    diagram(`
      Collect > Validate > Clean > Join > Features > Split > Train > Evaluate > Review > Register > Canary > Serve > Monitor
      Labels > Join
      Validate > Quarantine
      Features > Feature store
      Split > Tune > Train
      Split > Baseline > Evaluate
      Train > Checkpoints
      Evaluate > Bias audit > Review
      Register > Model card
      Canary > Roll back
      Monitor > Alert`),
  'Order states': () =>
    diagram(`
      Cart > Checkout > Paying: submit
      Paying > Declined > Checkout: retry
      Paying > Paid > Picking > Packed > Shipped > Delivered > Closed: 30 days
      Picking > Back order > Picking: in stock
      Back order > Cancelled > Refunded
      Shipped > Lost > Refunded
      Delivered > Returning > Inspected > Refunded > Closed`),
  'Compiler (nested)': () =>
    diagram(
      `
      Source > Lex > Parse > Expand > Resolve > Check types > Lower > Inline > Fold > Vectorise > Select
      Select > Allocate > Schedule > Emit > Link > Program
      Check types > Lint
      Lower > Aliases > Fold
      Inline > Dead code > Vectorise
      Allocate > Spill > Schedule
      Emit > Debug info > Link`,
      {
        'Front end': ['Lex', 'Parse', 'Expand', 'Resolve', 'Check types', 'Lint'],
        Optimiser: ['Lower', 'Aliases', 'Inline', 'Dead code', 'Fold', 'Vectorise'],
        'Back end': ['Select', 'Allocate', 'Spill', 'Schedule', 'Emit', 'Debug info'],
      },
    ),
  'Tangle (60 nodes)': () => tangle(60),
};
