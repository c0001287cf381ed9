import { quote } from '../core/errors.ts';
import { type Json, LISTS, listOf } from '../elk/json.ts';
import { NUMBER } from './settings.ts';

/**
 * Mends what converters and spreadsheets write and ELK misreads: it takes a number in quotes as 0, and fails on a
 * label whose text is `null`. Returns a warning if text stands where a number should.
 */
export function mend(graph: Json): string[] {
  const unread: string[] = [];
  const queue = [{ element: graph, id: graph.id }];
  for (const { element, id } of queue) {
    if (element.text === null) element.text = '';
    for (const field of ['x', 'y', 'width', 'height'] as const) {
      const value: unknown = element[field];
      if (typeof value !== 'string') continue;
      if (NUMBER.test(value.trim())) element[field] = Number(value);
      else unread.push(`The ${field} of ${quote(id)} is ${quote(value)}, which counts as 0. Give a number.`);
    }
    for (const item of LISTS.flatMap((name) => listOf(element[name]))) queue.push({ element: item, id: item.id ?? id });
  }
  return unread.length > 1 ? [`${unread[0]} The file has ${unread.length} such values.`] : unread;
}
