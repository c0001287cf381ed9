import { leastBy, maxOf, sumOf } from '../core/lists.ts';
import { type CompactOptions, componentsOf, type Node, type Size, stockGroups } from '../elk/index.ts';
import type { Arrangement, Stack, Survey } from './arrangement.ts';
import { returnsOf, turned, withOwnDirections } from './directions.ts';
import { Estimator } from './estimate.ts';
import { type Fan, fansOf, nodesOf, reachOf } from './fans.ts';
import { withGroupRows, withSnakes } from './rows.ts';

/** An arrangement, with its predicted size and worth. */
export interface Offer {
  arrangement: Arrangement;
  size: Size;
  worth: number;
}

export interface Terms {
  shared: CompactOptions;
  hasRouter: boolean;
  worthOf(arrangement: Arrangement, size: Size): number;
}

const COLUMNS = [1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 26, 32];
/** The fewest branches in a stack. */
const FEWEST = 3;
/** Where edges cross borders more often than this, boxes would leave the router too much to do. */
const MOST_EXITS = 400;

/** The most promising arrangement of each kind, other than the surveyed one. The best comes first. */
export function offersOf(survey: Survey, { shared, hasRouter, worthOf }: Terms): Offer[] {
  const estimator = new Estimator(survey);
  const offerOf = (arrangement: Arrangement): Offer => {
    const size = estimator.sizesOf(arrangement).get(survey.containers[0].node) as Size;
    return { arrangement, size, worth: worthOf(arrangement, size) };
  };
  const bestOf = (all: Arrangement[]) =>
    all.length > 0 ? [leastBy(all.map(offerOf), ({ worth }) => -worth).arrangement] : [];

  const mayBox = hasRouter && sumOf(survey.containers, ({ exits }) => exits.length) <= MOST_EXITS;
  const across = turned(survey);
  const flows = [survey.arrangement, ...(across ? [across] : [])];
  const owned = flows.flatMap((flow) => withOwnDirections(survey, flow, mayBox, (each) => offerOf(each).worth));
  const directed = distinct([...flows, ...owned]);
  const offered = directed.slice(1);
  if (hasRouter) {
    const packed = (mayBox ? flows : []).flatMap((flow) => bestOf(withPackings(survey, flow)));
    const stackings = stackingsOf(survey.containers.flatMap((container) => fansOf(container, survey.picture)));
    offered.push(
      ...packed,
      ...[...flows, ...packed, ...bestOf(directed.slice(flows.length))].flatMap((from) =>
        bestOf(stackings.map((stacks) => ({ ...from, stacks }))),
      ),
      ...flows.flatMap((flow) => bestOf(withSnakes(survey, flow, shared))),
      // Where the root may flow across, that gives rows of groups, and ELK makes room for their edges.
      ...(across ? [] : withGroupRows(survey, survey.arrangement, shared)),
    );
  }
  return offered.map(offerOf).sort((a, b) => b.worth - a.worth);
}

function distinct(arrangements: Arrangement[]): Arrangement[] {
  const keys = arrangements.map(({ directions }) => [...directions.values()].join());
  return arrangements.filter((_, i) => keys.indexOf(keys[i]) === i);
}

/** Under `INCLUDE_CHILDREN`, ELK puts all components side by side. In a boxed root it packs them as blocks. */
function withPackings({ containers, layers }: Survey, from: Arrangement): Arrangement[] {
  const [root] = containers;
  const isKept = root.reason || root.node.elk.flag('separateComponents') === false;
  if (isKept || componentsOf(root).length === stockGroups(root).length) return [];
  const returns = returnsOf(containers, layers);
  const ratios = [0.35, 0.5, 0.7, 1, 1.4, 2, 2.8];
  return ratios.map((packing) => ({ ...from, isBoxed: true, returns, packing }));
}

/** Each way to stack the fans: by the reach of their branches, the least number of those, and the most columns. */
function stackingsOf(fans: Fan[]): Stack[][] {
  const reaches = new Set(fans.flatMap(({ branches }) => branches.map(reachOf)));
  return [...reaches].flatMap((reach) => {
    const within = fans.map((fan) => ({ ...fan, branches: fan.branches.filter((branch) => reachOf(branch) <= reach) }));
    const widest = maxOf(within, ({ branches }) => branches.length);
    const sizes = new Map(within.map((fan) => [fan, nodesOf(fan).length]));
    within.sort((a, b) => (sizes.get(b) as number) - (sizes.get(a) as number));
    return [...new Set([FEWEST, Math.max(FEWEST, Math.ceil(widest / 2))])].flatMap((least) =>
      COLUMNS.filter((columns) => columns < widest && least <= widest).map((columns) => {
        const taken = new Set<Node>();
        return within.flatMap((fan): Stack[] => {
          if (taken.has(fan.hub) || fan.branches.length < Math.max(least, columns + 1)) return [];
          for (const node of nodesOf(fan)) taken.add(node);
          return [{ ...fan, columns }];
        });
      }),
    );
  });
}
