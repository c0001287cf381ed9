import markdownIt from 'markdown-it';
import { oneLine } from '../messages.ts';

const { unescapeAll } = markdownIt().utils;

/** These would begin a tag, an entity, or an expression of MDX or a template, even after a backslash. */
const AS_ENTITIES = /[&<>"{}]/g;
const WITH_BACKSLASH = /[\\`*_[\]|~$]/g;

/** `unescapeAll` resolves entities, and would take a backslash for an escape. */
const asText = (xml: string): string =>
  oneLine(unescapeAll(xml.replaceAll('\\', '&#92;')))
    .replace(AS_ENTITIES, (char) => `&#${char.charCodeAt(0)};`)
    .replace(WITH_BACKSLASH, '\\$&');

/** `encodeURIComponent` leaves brackets, which would end the link. */
const asUrl = (name: string): string =>
  encodeURIComponent(name).replace(/[()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);

/** The link to a picture beside the page, as mermaid-cli writes it: `![description](./out-1.svg "title")`. */
export function imageLink(file: string, { title, description }: { title?: string; description?: string }): string {
  return `![${asText(description || title || 'diagram')}](./${asUrl(file)}${title ? ` "${asText(title)}"` : ''})`;
}
