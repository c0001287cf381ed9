const ENTITIES: Record<string, string | undefined> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': ' ',
  '\n': ' ',
};

/** Text that stays text. XML cannot hold most control characters even as entities, so they get a visible stand-in. */
export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (char) => {
    const code = char.charCodeAt(0);
    return ENTITIES[char] ?? String.fromCharCode(code < 0x20 ? 0x2400 + code : 0xfffd);
  });

export const round = (value: number): number => Number(value.toFixed(2));

/** An element. Attributes are escaped or rounded here; `content` must be XML already. */
export function tag(name: string, attributes: Record<string, string | number | undefined>, content = ''): string {
  let open = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) open += ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`;
  }
  return content === '' ? `${open}/>` : `${open}>${content}</${name}>`;
}
