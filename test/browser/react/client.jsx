import '@xyflow/react/dist/style.css';
import ELK from 'elkjs-compact/worker';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { App, edgeOf, nodeOf } from './app.jsx';
import { Flow } from './quick-start.jsx';

const worker = new ELK();
window.log = [];
window.held = [];

/** While `window.isHolding`, each finished layout waits in `window.held`, whatever its signal says. */
const engine = {
  async layout(graph, args) {
    const result = await worker.layout(graph, { ...args, signal: undefined });
    if (window.isHolding) await new Promise((resolve, reject) => window.held.push({ resolve, reject }));
    return result;
  },
};

const kind = location.search.slice(1);
const root = document.getElementById('root');
if (kind === 'quick-start') {
  const ids = [...'abcdefghijklmno'];
  const edges = ids.slice(1).map((id, i) => edgeOf(ids[i], id));
  createRoot(root).render(<Flow defaultNodes={ids.map((id) => nodeOf(id))} defaultEdges={edges} />);
} else if (root.hasChildNodes()) hydrateRoot(root, <App kind={kind} engine={engine} />);
else createRoot(root).render(<App kind={kind} engine={engine} />);
