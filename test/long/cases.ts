import { deepStrictEqual } from 'node:assert';
import { parentPort, workerData } from 'node:worker_threads';
import StockElk from 'elkjs/lib/elk.bundled.js';
import ELK from '../../src/index.ts';
import { contentOf, routedEdges } from '../support/diagrams.ts';
import { faultsOf, staleRoutes } from '../support/faults.ts';
import { mixedPage, newFlaws } from '../support/mixed-page.ts';
import { randomDiagram } from '../support/random-diagram.ts';

const [stock, elk] = [new StockElk(), new ELK()];

async function check(seed) {
  const isPage = workerData.kind === 'pages';
  const graph = isPage ? mixedPage(seed) : randomDiagram(seed, seed % 4 === 0);
  parentPort.postMessage({ seed, drawer: 'stock' });
  const baseline = await stock.layout(structuredClone(graph)).catch(() => undefined);
  if (!baseline) return 'stock fails';

  parentPort.postMessage({ seed, drawer: 'ours' });
  const content = contentOf(graph);
  const refusal = await elk.layout(graph).then(
    () => undefined,
    (error) => error,
  );
  // The constraints of a page are drawn at random, and may contradict each other.
  if (isPage && refusal?.name === 'InputError' && !refusal.message.includes('compact-part')) return 'refused';
  if (refusal) throw refusal;
  if (isPage) deepStrictEqual(newFlaws(graph, baseline), []);
  deepStrictEqual(faultsOf(graph), []);
  deepStrictEqual(staleRoutes(graph), []);
  deepStrictEqual(contentOf(graph), content);
  const routed = new Set(routedEdges(graph));
  deepStrictEqual(
    routedEdges(baseline).filter((id) => !routed.has(id)),
    [],
  );
  return graph.compact.warnings.some((text) => text.startsWith('No clean')) ? 'warned' : 'passed';
}

for (let seed = workerData.first; seed < workerData.end; seed++) {
  const result = await check(seed).then(
    (outcome) => ({ outcome }),
    (error) => ({ outcome: 'failed', detail: String(error?.message).slice(0, 400) }),
  );
  parentPort.postMessage({ seed, ...result });
}
