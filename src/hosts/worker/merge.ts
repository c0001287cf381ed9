import { isObject, type Json, LISTS, pairUp } from '../../elk/json.ts';
import { idOf } from '../../elk/read/elk-options.ts';
import { setOption } from '../../elk/write/options.ts';

const LAYER = idOf('layerId');
const THE_CALLERS = new Set<string>([...LISTS, 'layoutOptions']);

/** A worker lays out a plain copy. This brings what it wrote to the copy that has the caller's own fields. */
export function mergeResult(laidOut: Json, result: Json): void {
  delete result.logging;
  for (const [element, target] of pairUp(laidOut, result)) {
    if (element.sections) delete target.junctionPoints;
    for (const field in element) if (!THE_CALLERS.has(field)) target[field] = element[field];

    const layer = element.layoutOptions?.[LAYER] as string | undefined;
    if (layer === (isObject(target.layoutOptions) ? target.layoutOptions[LAYER] : undefined)) continue;
    setOption(target, 'layerId', layer);
    if (Object.keys(target.layoutOptions ?? {}).length === 0) delete target.layoutOptions;
  }
}
