// The build for script tags. It defines the global `ElkCompact`, and it is a worker's script as well.
import { listen } from './hosts/worker/listen.ts';
import { answer } from './hosts/worker/serve.ts';
import { assignLayers, ELK, InputError, routeEdges, setWasmUrl, withCompactLayering } from './index.ts';

listen(answer);

export default Object.assign(ELK, { assignLayers, InputError, routeEdges, setWasmUrl, withCompactLayering });
