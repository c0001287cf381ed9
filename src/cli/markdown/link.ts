import { oneLine } from '../messages.ts';

/** These would begin a tag, an entity, or an expression of MDX or a template, even after a backslash. */
const AS_ENTITIES = /[&<>"{}]/g;
const WITH_BACKSLASH = /[\\`*_[\]|~$]/g;

const asText = (text: string): string =>
  oneLine(text)
    .replace(AS_ENTITIES, (char) => `&#${char.charCodeAt(0)};`)
    .replace(WITH_BACKSLASH, '\\$&');

/** `encodeURIComponent` leaves brackets, which would end the link. */
const asUrl = (name: string): string =>
  encodeURIComponent(name).replace(/[()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);

/** The link to a picture beside the page, as mermaid-cli writes it: `![description](./out-1.svg "title")`. */
export function imageLink(file: string, { title, description }: { title?: string; description?: string }): string {
  return `![${asText(description || title || 'diagram')}](./${asUrl(file)}${title ? ` "${asText(title)}"` : ''})`;
}
