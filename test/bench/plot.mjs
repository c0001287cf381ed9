const COLOURS = { QLA: '#d55e00', CGL: '#0072b2', auto: '#009e73' };
export const PANEL = { width: 230, height: 280, gap: 18, left: 64, top: 76 };
const SHORTEST = 0.001;

export const text = (x, y, content, more = '') => `<text x="${x}" y="${y}" ${more}>${content}</text>`;

const cross = (x, y, colour) =>
  `<path d="M${(x - 3).toFixed(1)} ${(y - 3).toFixed(1)}l6 6m0 -6l-6 6" stroke="${colour}" stroke-width="1.3"/>`;

/** The axes, shared by all panels. Time is logarithmic, and ends at the limit. */
function axesOf(runs, limit) {
  const sizes = runs.map(({ vertices }) => vertices);
  const [least, most] = [Math.min(...sizes) - 2, Math.max(...sizes) + 2];
  const times = [];
  for (let time = SHORTEST; time < limit / 1.5; time *= 10) times.push(Number(time.toPrecision(1)));
  const height = (seconds) => Math.log(Math.min(limit, Math.max(SHORTEST, seconds)) / SHORTEST);
  return {
    times: [...times, limit],
    sizes: Array.from({ length: most - least }, (_, i) => least + i).filter((size) => size % 5 === 0),
    x: (vertices) => (PANEL.width * (vertices - least)) / (most - least),
    y: (seconds) => PANEL.height * (1 - height(seconds) / height(limit)),
  };
}

function panel(runs, methods, { times, sizes, x, y }) {
  const middle = PANEL.width / 2;
  // Each method has its own row of timeouts above the limit, where they would otherwise hide each other.
  const rowOf = (method) => -8 * (1 + methods.indexOf(method));
  const timeouts = (method) => runs.filter((run) => run.method === method && !run.proven).length;
  return [
    `<rect y="-31" width="${PANEL.width}" height="31" fill="#f1f1f1"/>`,
    ...times.map((time) => `<path d="M0 ${y(time).toFixed(1)}h${PANEL.width}" stroke="#ddd"/>`),
    `<rect y="-31" width="${PANEL.width}" height="${PANEL.height + 31}" fill="none" stroke="#888"/>`,
    ...sizes.map((size) => text(x(size).toFixed(1), PANEL.height + 15, size)),
    text(middle, PANEL.height + 31, 'vertices'),
    ...runs.map(({ vertices, seconds, proven, method }) =>
      cross(x(vertices), proven ? y(seconds) : rowOf(method), COLOURS[method]),
    ),
    ...methods.flatMap((method, i) => {
      const column = (PANEL.width * (i + 0.5)) / methods.length;
      return [
        text(column, PANEL.height + 54, `× ${method}`, `fill="${COLOURS[method]}" font-weight="bold"`),
        text(column, PANEL.height + 70, timeouts(method)),
      ];
    }),
  ].join('\n');
}

/** A panel for each setting, drawn by `draw` from its runs. `labels` stand at the left, each with its height. */
export function panels(title, runs, labels, draw) {
  const settings = [...new Set(runs.map(({ setting }) => setting))];
  const pitch = PANEL.width + PANEL.gap;
  const [width, height] = [PANEL.left + settings.length * pitch, PANEL.top + PANEL.height + 84];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ' font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" fill="#222">',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(8, 17, title, 'text-anchor="start"'),
    ...labels.map(([y, label]) => text(PANEL.left - 6, (PANEL.top + y).toFixed(1), label, 'text-anchor="end"')),
    ...settings.flatMap((setting, i) => [
      `<g transform="translate(${PANEL.left + i * pitch} ${PANEL.top})">`,
      text(
        PANEL.width / 2,
        -38,
        setting === 'min-width' ? 'minimum width' : `rW : rH = ${setting}`,
        'font-weight="bold"',
      ),
      draw(runs.filter((run) => run.setting === setting)),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}

/** After figure 3 of the paper: a cross for each solve, and the timeouts counted below. */
export function plot(title, runs, limit) {
  const methods = [...new Set(runs.map(({ method }) => method))];
  const axes = axesOf(runs, limit);
  const labels = [
    [-13, 'timeout'],
    ...axes.times.map((time) => [axes.y(time) + 4, `${time} s`]),
    [PANEL.height + 70, 'timeouts'],
  ];
  return panels(title, runs, labels, (own) => panel(own, methods, axes));
}
