import { InputError, quote } from '../../core/errors.ts';
import { findStart } from '../../search/start.ts';
import type { Container } from '../read/containers.ts';
import { describeRule, isElkRule, type Rule } from './rules.ts';
import { skeletonOf } from './skeleton.ts';

/** Narrowing a conflict down stops after checks on this many nodes and rules in all. */
const WORK = 600_000;
/** Past this many contradictions among ELK's options, the rest of the same kind are dropped together. */
const MOST_WARNINGS = 10;
const MOST_NAMED = 14;

/**
 * The rules, without those of ELK's own that contradict each other; each such contradiction gives a warning.
 * One that involves a `compact.*` option is an error.
 */
export function withoutConflicts(container: Container, given: Rule[], warnings: Set<string>): Rule[] {
  let work = WORK;
  const isImpossible = (rules: Rule[], effort: number): boolean => {
    work -= container.members.length + rules.length + 100;
    const skeleton = skeletonOf(container.members, rules);
    return !skeleton || findStart(skeleton.problem, undefined, effort) === 'impossible';
  };
  /** Leaves out ever smaller runs of rules, as long as the rest stays impossible. */
  const narrow = (rules: Rule[]): Rule[] => {
    let conflict = rules;
    for (let run = Math.ceil(rules.length / 2); run > 0; run = run === 1 ? 0 : Math.ceil(run / 2)) {
      for (let i = 0; i < conflict.length && work > 0; ) {
        const rest = conflict.filter((_, j) => j < i || j >= i + run);
        if (isImpossible(rest, 0.02)) conflict = rest;
        else i += run;
      }
    }
    return conflict;
  };

  if (given.every(({ kind }) => kind === 'edge') || !isImpossible(given, 1)) return given;
  const place = `in ${quote(container.node.id)}`;
  const ofElk = (rules: Rule[]) => rules.filter((rule) => rule.kind === 'edge' || isElkRule(rule));
  let rules = given;
  for (let round = 1; ofElk(rules).some(isElkRule) && isImpossible(ofElk(rules), 1); round++) {
    const conflict = narrow(ofElk(rules));
    const suspects = conflict.filter(isElkRule).reverse();
    const culprit = suspects.find(({ kind }) => kind === 'layerChoice') ?? suspects[0];
    if (!culprit) break;
    const wholesale = round > MOST_WARNINGS || work <= 0;
    rules = rules.filter((rule) => (wholesale ? rule.kind !== culprit.kind : rule !== culprit));
    const dropped = `${describeRule(culprit)}${wholesale ? ', and that option on all its siblings' : ''}`;
    warnings.add(`ELK options contradict each other ${place}: ${listRules(conflict)}. Ignored: ${dropped}.`);
  }
  if (rules !== given && !isImpossible(rules, 1)) return rules;
  work = WORK;
  throw conflictError(container, narrow(rules), true);
}

export function conflictError(container: Container, rules: Rule[], isProven: boolean): InputError {
  const place = `the ${container.members.length} children of ${quote(container.node.id)}`;
  const verdict = isProven ? `No layering of ${place} meets` : `No layering of ${place} was found that meets`;
  return new InputError(`${verdict} all of these: ${listRules(rules)}. Remove or loosen one of the options.`);
}

function listRules(rules: Rule[]): string {
  // One of each kind comes first, so that a long list still names every option.
  const firsts = new Set(new Map([...rules].reverse().map((rule) => [rule.kind, rule])).values());
  const rank = (rule: Rule) => (rule.kind === 'edge' ? 2 : firsts.has(rule) ? 0 : 1);
  const named = [...rules].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_NAMED);
  const more = rules.length - named.length;
  return named.map(describeRule).join('; ') + (more > 0 ? `; and ${more} more` : '');
}
