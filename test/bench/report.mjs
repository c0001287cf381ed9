import { availableParallelism, cpus } from 'node:os';

/** Three significant digits, and a dash for what was not measured. */
export const figure = (value) =>
  Number.isFinite(value) ? (Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3))).toString() : '–';

export const percent = (part, whole) => `${figure((100 * part) / whole)} %`;

export const share = (part, whole) => `${part} of ${whole} (${percent(part, whole)})`;

/** Markdown, with the keys of the rows as headings. */
export function table(rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value = '') => (typeof value === 'number' ? figure(value) : value);
  const lines = [headings, headings.map(() => '---'), ...rows.map((row) => headings.map((key) => cell(row[key])))];
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

export const machine = () => `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}.`;

/** Progress goes to standard error, so that standard output is Markdown alone. */
export const note = (text) => console.error(text);
