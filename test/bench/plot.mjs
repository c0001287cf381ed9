const COLOURS = { QLA: '#d55e00', CGL: '#0072b2', auto: '#009e73' };
/** The plotting area of a panel. Its title and time-outs lie in `above`, its axis and counts in `below`. */
const PANEL = { width: 210, height: 200, gap: 16, above: 60, below: 96 };
const MARGIN = { left: 68, top: 44 };
const LEAST_WIDTH = 680;
const TIMEOUT_BAND = 31;
const SHORTEST = 0.001;

const text = (x, y, content, more = '') => `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${content}</text>`;

const cross = (x, y, colour) =>
  `<path d="M${(x - 3).toFixed(1)} ${(y - 3).toFixed(1)}l6 6m0 -6l-6 6" stroke="${colour}" stroke-width="1.3"/>`;

/** The axes, shared by all panels. Time is logarithmic, and ends at the limit. */
function axesOf(sizes, limit) {
  const [least, most] = [sizes[0] - 2, sizes.at(-1) + 2];
  const times = [];
  for (let time = SHORTEST; time < limit / 1.5; time *= 10) times.push(Number(time.toPrecision(1)));
  const height = (seconds) => Math.log(Math.max(SHORTEST, seconds) / SHORTEST);
  return {
    times: [...times, limit],
    ticks: Array.from({ length: most - least }, (_, i) => least + i).filter((size) => size % 10 === 0),
    x: (vertices) => (PANEL.width * (vertices - least)) / (most - least),
    y: (seconds) => PANEL.height * (1 - height(seconds) / height(limit)),
  };
}

function panel({ set, setting, runs }, { methods, sizes }, { times, ticks, x, y }) {
  const { width, height } = PANEL;
  const name = setting === 'min-width' ? 'least width' : `rW : rH = ${setting}`;
  // Each method has its own row of time-outs above the limit, where they would otherwise hide each other.
  const rowOf = (method) => -8 * (1 + methods.indexOf(method));
  const counts = (method, i) => {
    const own = runs.filter((run) => run.method === method);
    const column = (width * (i + 0.5)) / methods.length;
    return [
      text(column, height + 50, `× ${method}`, `fill="${COLOURS[method]}" font-weight="bold"`),
      text(column, height + 66, own.filter((run) => !run.proven).length),
      text(column, height + 82, sizes.length - own.length),
    ];
  };
  return [
    text(width / 2, -TIMEOUT_BAND - 7, `${set}, ${name}`, 'font-weight="bold"'),
    `<rect y="${-TIMEOUT_BAND}" width="${width}" height="${TIMEOUT_BAND}" fill="#f1f1f1"/>`,
    ...times.map((time) => `<path d="M0 ${y(time).toFixed(1)}h${width}" stroke="#ddd"/>`),
    `<rect y="${-TIMEOUT_BAND}" width="${width}" height="${height + TIMEOUT_BAND}" fill="none" stroke="#888"/>`,
    ...ticks.map((size) => text(x(size), height + 15, size)),
    text(width / 2, height + 30, 'vertices'),
    ...runs.map(({ vertices, seconds, proven, method }) =>
      cross(x(vertices), proven ? y(seconds) : rowOf(method), COLOURS[method]),
    ),
    ...methods.flatMap(counts),
  ];
}

const rowLabels = ({ times, y }) =>
  [
    [-12, 'time-out'],
    ...times.map((time) => [y(time) + 4, `${time} s`]),
    [PANEL.height + 66, 'time-outs'],
    [PANEL.height + 82, 'not run'],
  ].map(([top, label]) => text(-6, top, label, 'text-anchor="end"'));

/** After Figure 3 of the paper: a row of panels for each set, a cross for each solve, and the time-outs counted. */
export function plot(caption, panels, experiment) {
  const axes = axesOf(experiment.sizes, experiment.limit);
  const [sets, settings] = ['set', 'setting'].map((key) => [...new Set(panels.map((each) => each[key]))]);
  const left = (column) => MARGIN.left + column * (PANEL.width + PANEL.gap);
  const top = (row) => MARGIN.top + row * (PANEL.above + PANEL.height + PANEL.below);
  const [width, height] = [Math.max(LEAST_WIDTH, left(settings.length)), top(sets.length)];
  const placed = (each) => {
    const column = settings.indexOf(each.setting);
    return [
      `<g transform="translate(${left(column)} ${top(sets.indexOf(each.set)) + PANEL.above})">`,
      ...(column === 0 ? rowLabels(axes) : []),
      ...panel(each, experiment, axes),
      '</g>',
    ];
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ' font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" fill="#222">',
    `<title>${caption[0]}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...caption.map((line, i) => text(8, 18 + 16 * i, line, 'text-anchor="start"')),
    ...panels.flatMap(placed),
    '</svg>\n',
  ].join('\n');
}
