import { parseArgs } from 'node:util';

/** Ends a script with one line. */
export function refuse(message) {
  console.error(message);
  process.exit(2);
}

function helpText(about, flags) {
  const lines = Object.entries(flags).map(([name, { help, value, choices }]) => {
    const details = [choices && `Of ${choices.join(', ')}.`, String(value ?? '') && `Default: ${value}.`];
    return `  --${name.padEnd(12)}${[help, ...details].filter(Boolean).join(' ')}`;
  });
  return `${about}\n\n${lines.join('\n')}`;
}

function convert(name, text, { value, choices }) {
  const isNumeric = typeof [value].flat()[0] === 'number';
  const item = (word) => {
    if (choices && !choices.includes(word)) refuse(`--${name} is "${word}". Give ${choices.join(', ')}.`);
    if (isNumeric && !(Number(word) > 0)) refuse(`--${name} is "${word}". Give a number above 0.`);
    return isNumeric ? Number(word) : word;
  };
  return Array.isArray(value) ? text.split(',').map(item) : item(text);
}

/**
 * Reads the command line, and answers `--help`. The default `value` of a flag gives its type: a list is written with
 * commas, and `false` makes a switch. A flag with `pairs` repeats, and collects `KEY=VALUE` into an object.
 */
export function readFlags(about, flags) {
  const options = { help: { type: 'boolean' } };
  for (const [name, { value, pairs = false }] of Object.entries(flags))
    options[name] = { type: value === false ? 'boolean' : 'string', multiple: pairs };
  let given;
  try {
    given = parseArgs({ options }).values;
  } catch (error) {
    refuse(`${error.message}\n\n${helpText(about, flags)}`);
  }
  if (given.help) {
    console.log(helpText(about, flags));
    process.exit(0);
  }
  const read = (name, flag) => {
    if (flag.pairs) return Object.fromEntries((given[name] ?? []).map((pair) => pair.split(/=(.*)/s)));
    return typeof given[name] === 'string' ? convert(name, given[name], flag) : (given[name] ?? flag.value);
  };
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, read(name, flag)]));
}
