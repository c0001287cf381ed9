import { countCrossings, layered, titleCrossings } from '@mermaid-js/core/layout';
import { createLayouts } from 'elkjs-compact/mermaid';
import { createMermaid } from 'mermaid-13';
import { readFlags } from './flags.mjs';
import { CORPUS, readSet } from './graphs.mjs';
import { figure, machine, table } from './report.mjs';
import { geometricMean, quantile } from './statistics.mjs';
import { swapDirection } from './swap.mjs';

const flags = readFlags("Compares our layout with Mermaid 13's own engine, on Mermaid texts.", {
  corpus: { help: 'A folder with SET.jsonl for each set, in rows of { text }.', value: CORPUS },
  sets: { help: 'The sets of texts.', value: ['mermaid', 'pages'] },
  width: { help: "The pane's width in pixels.", value: 800 },
  height: { help: "The pane's height in pixels, or Infinity if it scrolls.", value: Infinity },
});
const TOO_SMALL = 0.6;

const [layout] = createLayouts({ width: flags.width, height: flags.height < Infinity ? flags.height : undefined });
const engines = { own: layered, ours: (await layout.loader()).layout };

const zoomOf = ({ width, height }) => Math.min(1, flags.width / width, flags.height / height);

function mermaidWith(engine) {
  const mermaid = createMermaid();
  mermaid.registerLayoutLoaders([{ name: 'measured', loader: async () => engine }]);
  mermaid.initialize({ startOnLoad: false, layout: 'measured', maxEdges: 2000 });
  return mermaid;
}

/** Both engines get each graph that Mermaid makes of a text. */
const pairs = [];
const both = (graph, context) => {
  const pair = Object.entries(engines).map(([who, engine]) => {
    const began = performance.now();
    const model = engine(graph, context);
    const time = performance.now() - began;
    const zoom = zoomOf(model);
    return [
      who,
      { model, time, zoom, crossings: countCrossings(model) + 3, struck: titleCrossings(graph, model).length },
    ];
  });
  pairs.push(Object.fromEntries(pair));
  return pairs.at(-1).own.model;
};

/** Mermaid's own engine, on the last text with its direction swapped. */
const swapped = (graph, context) => {
  const model = layered(graph, context);
  pairs.at(-1).swapped = { zoom: zoomOf(model) };
  return model;
};

const [asWritten, turned] = [both, swapped].map(mermaidWith);
for (const { text } of flags.sets.flatMap((set) => readSet(flags.corpus, set))) {
  const before = pairs.length;
  await asWritten.render('diagram', text);
  if (pairs.length > before && pairs.at(-1).own.zoom < TOO_SMALL) await turned.render('diagram', swapDirection(text));
}

const small = pairs.filter(({ own }) => own.zoom < TOO_SMALL);
const readable = pairs.filter((pair) => !small.includes(pair));
const rows = Object.keys(engines).map((who) => {
  const ratio = (key) => geometricMean(small.map((pair) => pair[who][key] / pair.own[key])).toFixed(2);
  const time = (list, share) =>
    figure(
      quantile(
        list.map((pair) => pair[who].time),
        share,
      ),
    );
  return {
    Engine: who,
    Readable: `${pairs.filter((pair) => pair[who].zoom >= TOO_SMALL).length} of ${pairs.length}`,
    'Too small: zoom': ratio('zoom'),
    'Too small: crossings': ratio('crossings'),
    'With a struck title': pairs.filter((pair) => pair[who].struck > 0).length,
    'Readable: median ms': time(readable, 0.5),
    'Too small: median, P95 ms': `${time(small, 0.5)}, ${time(small, 0.95)}`,
  };
});
console.log(`Pane ${flags.width} x ${flags.height}. ${machine()}\n\n${table(rows)}`);
const rescued = (who) => small.filter((pair) => pair[who]?.zoom >= TOO_SMALL).length;
console.log(
  `Of ${small.length} that are too small, ours makes ${rescued('ours')} readable, and the swap of LR and TB ${rescued('swapped')}.`,
);
