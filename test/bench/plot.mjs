const COLOURS = { QLA: '#d55e00', CGL: '#0072b2', auto: '#009e73' };
const PANEL = { width: 230, height: 280, gap: 18, left: 64, top: 76 };
const SHORTEST = 0.001;

const text = (x, y, content, more = '') => `<text x="${x}" y="${y}" ${more}>${content}</text>`;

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

function panel(setting, runs, methods, { times, sizes, x, y }) {
  const middle = PANEL.width / 2;
  // Each method has its own row of timeouts above the limit, where they would otherwise hide each other.
  const rowOf = (method) => -8 * (1 + methods.indexOf(method));
  const timeouts = (method) => runs.filter((run) => run.method === method && !run.proven).length;
  return [
    text(middle, -38, setting === 'min-width' ? 'minimum width' : `rW : rH = ${setting}`, 'font-weight="bold"'),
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

/** After figure 3 of the paper: a panel for each setting, a cross for each solve, and the timeouts counted below. */
export function plot(title, runs, limit) {
  const [settings, methods] = ['setting', 'method'].map((key) => [...new Set(runs.map((run) => run[key]))]);
  const axes = axesOf(runs, limit);
  const pitch = PANEL.width + PANEL.gap;
  const [width, height] = [PANEL.left + settings.length * pitch, PANEL.top + PANEL.height + 84];
  const atLeft = (y, label) => text(PANEL.left - 6, (PANEL.top + y).toFixed(1), label, 'text-anchor="end"');
  const panels = settings.map((setting, i) => {
    const own = runs.filter((run) => run.setting === setting);
    return `<g transform="translate(${PANEL.left + i * pitch} ${PANEL.top})">${panel(setting, own, methods, axes)}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ' font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" fill="#222">',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(8, 17, title, 'text-anchor="start"'),
    atLeft(-13, 'timeout'),
    ...axes.times.map((time) => atLeft(axes.y(time) + 4, `${time} s`)),
    atLeft(PANEL.height + 70, 'timeouts'),
    ...panels,
    '</svg>\n',
  ].join('\n');
}
