// Draws the pasted diagram both ways, after each change to the form.
import { recall, remember } from './memory.js';
import { SAMPLES } from './samples.js';
import { show, verdictOf } from './show.js';

/** Drawing waits until the typing has paused for this many milliseconds. */
const PAUSE = 300;

const [form, main, verdict, alert, note] = ['form', 'main', 'output', '[role=alert]', '[role=note]'].map((selector) =>
  document.querySelector(selector),
);
const fields = form.elements;
let [controller, queue] = [new AbortController(), Promise.resolve()];

function say(element, text) {
  element.textContent = text;
  element.hidden = !text;
}

async function compare(signal) {
  // People copy a diagram out of Markdown together with its fence.
  const text = fields.text.value.trim().replace(/^(```+|~~~+).*\n([\s\S]*?)\s*\1$/, '$2');
  if (!text) throw new Error('Paste a diagram, or choose a sample.');
  if (!form.checkValidity()) throw new Error('Give the pane a width, and a height or none, from 50 to 10000 pixels.');
  const pane = { width: fields.width.valueAsNumber, height: fields.height.valueAsNumber || undefined };
  const { drawBoth } = await (/^(\{|\/[/*])/.test(text) ? import('./draw-graph.js') : import('./draw-mermaid.js'));
  const drawings = await drawBoth(text, pane, signal);
  signal.throwIfAborted();
  const zooms = drawings.map((drawing, i) => show(main.querySelectorAll('section')[i], drawing, pane));
  verdict.textContent = verdictOf(...zooms);
  say(note, [...new Set(drawings.flatMap(({ warnings }) => warnings))].join('\n'));
}

function update(delay) {
  controller.abort();
  controller = new AbortController();
  const { signal } = controller;
  const finish = (error) => {
    if (signal.aborted) return;
    say(alert, error ? String(error.message ?? error) : '');
    main.classList.toggle('stale', !!error);
    main.ariaBusy = 'false';
  };
  main.ariaBusy = 'true';
  // Mermaid has one configuration, so comparisons take turns.
  setTimeout(() => {
    queue = queue.then(() => signal.aborted || compare(signal).then(finish, finish));
  }, delay);
}

form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', ({ target }) => {
  const { text, sample, pane, width, height } = fields;
  if (target === sample) text.value = SAMPLES[sample.value];
  if (target === text) sample.value = '';
  if (target === pane) [width.value, height.value] = pane.value.split('x');
  const size = `${width.value}x${height.value}`;
  pane.value = [...pane.options].some(({ value }) => value === size) ? size : '';
  remember(form);
  update(target.matches('select') ? 0 : PAUSE);
});

fields.sample.append(...Object.keys(SAMPLES).map((name) => new Option(name)));
fields.text.value = SAMPLES[fields.sample.value];
recall(form);
update(0);
