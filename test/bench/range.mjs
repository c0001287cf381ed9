import { sample } from './graphs.mjs';
import { PANEL, panels, text } from './plot.mjs';
import { figure, table } from './report.mjs';
import { quantile } from './statistics.mjs';

/** The paper's range of vertices. */
const BANDS = [
  [17, 29],
  [30, 39],
  [40, 49],
  [50, 60],
];
const SHADES = ['#00543d', '#009e73', '#a3dcc9'];

const within = (items, [least, most]) => items.filter(({ vertices }) => vertices >= least && vertices <= most);

/** `count` graphs, as many from each band. */
export const evenBySize = (graphs, count) =>
  BANDS.flatMap((band) => sample(within(graphs, band), Math.ceil(count / BANDS.length)));

export function shareTable(runs) {
  const rows = [...new Set(runs.map(({ setting }) => setting))].map((setting) => {
    const own = runs.filter((run) => run.setting === setting);
    const cell = (some) => `${some.filter(({ proven }) => proven).length} of ${some.length}`;
    const seconds = own.flatMap((run) => (run.proven ? [run.seconds] : []));
    return {
      'rW:rH': setting,
      ...Object.fromEntries(BANDS.map((band) => [`${band.join(' to ')} vertices`, cell(within(own, band))])),
      'Median of the proven, s': figure(quantile(seconds, 0.5)),
    };
  });
  return table(rows);
}

/** A bar for each band: the share proven within the limit, shaded by how soon. */
export function sharePlot(title, runs, limit) {
  const times = [...[0.1, 1].filter((time) => time < limit), limit];
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const y = (share) => PANEL.height * (1 - share);
  const pitch = PANEL.width / BANDS.length;
  const bar = (own, i) => {
    const proven = (time) => own.filter((run) => run.proven && Math.min(run.seconds, limit) <= time).length;
    const top = (time) => y(proven(time) / (own.length || 1));
    const part = (time, shade) =>
      `<rect x="${(i + 0.15) * pitch}" y="${top(time)}" width="${0.7 * pitch}" height="${PANEL.height - top(time)}" fill="${SHADES[shade]}"/>`;
    return [
      ...times.map(part).reverse(),
      text((i + 0.5) * pitch, top(limit) - 5, `${proven(limit)} of ${own.length}`),
      text((i + 0.5) * pitch, PANEL.height + 15, BANDS[i].join('–')),
    ];
  };
  const key = (time, i) => [
    `<rect x="${8 + i * 76}" y="${PANEL.height + 44}" width="12" height="12" fill="${SHADES[i]}"/>`,
    text(24 + i * 76, PANEL.height + 54, `in ${time} s`, 'text-anchor="start"'),
  ];
  const labels = shares.map((share) => [y(share) + 4, `${100 * share} %`]);
  return panels(title, runs, labels, (own) =>
    [
      ...shares.map((share) => `<path d="M0 ${y(share)}h${PANEL.width}" stroke="#ddd"/>`),
      ...BANDS.flatMap((band, i) => bar(within(own, band), i)),
      text(PANEL.width / 2, PANEL.height + 31, 'vertices'),
      ...times.flatMap(key),
    ].join('\n'),
  );
}
