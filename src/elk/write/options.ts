import type { Json } from '../json.ts';
import { type ElkOption, idOf, optionOfKey } from '../read/elk-options.ts';

/** Sets an option under its one usual id, or removes it. */
export function setOption(json: Json, option: ElkOption, value?: string | number | boolean): void {
  const others = Object.entries(json.layoutOptions ?? {}).filter(([key]) => optionOfKey(key) !== option);
  json.layoutOptions = Object.fromEntries(value === undefined ? others : [...others, [idOf(option), String(value)]]);
}
