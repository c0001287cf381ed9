import { InputError } from '../../core/errors.ts';
import { decode } from '../decode.ts';
import { Painter } from '../mermaid/painter.ts';
import { zoomsOf } from '../mermaid/picture.ts';
import { checkLength } from '../mermaid/source.ts';
import type { Job } from './job.ts';

/** Draws one Mermaid diagram as SVG. */
export async function run({ input: { name, bytes }, output, layoutOptions, say }: Job): Promise<void> {
  const source = { file: name, line: 1, text: decode(bytes, name) };
  checkLength(source);
  if (/^\s*(`{3,}|~{3,})/.test(source.text)) {
    throw new InputError(`${name} begins with a Markdown fence. Remove the fence, or end the file's name in .md.`);
  }
  const painter = await Painter.load(layoutOptions);
  const picture = await painter.draw(source);
  await output.write(picture.svg);
  for (const warning of picture.warnings) say(`warning: ${warning}`);
  say(zoomsOf(picture));
}
