import { InputError, quote } from '../core/errors.ts';
import { type Json, LISTS, listOf } from '../elk/json.ts';
import { NUMBER } from './settings.ts';

const KINDS = { children: 'node', ports: 'port', edges: 'edge' };

/**
 * Mends what converters and spreadsheets write and ELK misreads: it takes a number in quotes as 0, and fails on a
 * label whose text is `null`. ELK would take an infinite size as 0 too, which is refused. Returns one warning for text
 * where a number should stand, and one for negative sizes.
 */
export function mend(graph: Json): string[] {
  const unread: string[] = [];
  const negative: string[] = [];
  const queue = [{ element: graph, name: `node ${quote(graph.id)}` }];
  for (const { element, name } of queue) {
    if (element.text === null) element.text = '';
    for (const field of ['x', 'y', 'width', 'height'] as const) {
      const given: unknown = element[field];
      if (typeof given === 'string' && NUMBER.test(given.trim())) element[field] = Number(given);
      const value: unknown = element[field];
      const fact = () => `The ${field} of ${name} is ${quote(value)}`;
      if (typeof value === 'string') unread.push(`${fact()}, which counts as 0. Give a number.`);
      if (typeof value !== 'number' || field === 'x' || field === 'y') continue;
      if (!Number.isFinite(value)) throw new InputError(`${fact()}. Give a finite number.`);
      if (value < 0) negative.push(`${fact()}, so it takes no room. Give a size from 0.`);
    }
    for (const list of LISTS) {
      for (const item of listOf(element[list]))
        queue.push({
          element: item,
          name: list === 'labels' ? `a label of ${name}` : `${KINDS[list]} ${quote(item.id)}`,
        });
    }
  }
  return [unread, negative].flatMap((all) =>
    all.length > 1 ? [`${all[0]} The file has ${all.length} such values.`] : all,
  );
}
