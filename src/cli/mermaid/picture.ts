import type { Prepared, RenderResult } from 'mermaid-13';
import type { Size } from '../../elk/direction.ts';
import { isObject } from '../../elk/json.ts';
import { zoomIn } from '../../elk/pane.ts';
import type { Pane } from '../../hosts/mermaid/settings.ts';
import { paneInWords, percent } from '../messages.ts';
import { round } from '../svg/xml.ts';

/** A diagram as a file of its own. */
export interface Picture {
  svg: string;
  /** Its `accTitle` and `accDescr`, as XML. */
  title: string | undefined;
  description: string | undefined;
  pane: Pane;
  /** Its size with Mermaid's own layout, and as it is drawn. */
  before: Size;
  after: Size;
  warnings: string[];
}

const PAPER = { light: '#ffffff', dark: '#1f2020' };

/** A name, a hexadecimal colour, or a function of numbers. Nothing else may get into a style. */
const COLOUR = /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;

/**
 * Mermaid draws for a place in a page. In an `<img>`, its width of 100 % would blow a small diagram up, and its lines
 * would vanish on a page of the other brightness. So the root gets a size and a background.
 */
export function pictureOf(
  { svg, width, height }: RenderResult,
  config: Prepared['config'],
  pane: Pane,
): Omit<Picture, 'before' | 'warnings'> {
  const zoom = pane.isGiven ? zoomIn(pane, { width, height }) : 1;
  const end = svg.indexOf('>');
  const [root, content] = [svg.slice(0, end), svg.slice(end)];
  const declared = / style="([^"]*)"/.exec(root)?.[1].replace(/max-width:[^;]*;?/, '');
  const style = [`background-color:${paperOf(config)}`, declared].filter(Boolean).join(';');
  const size = `width="${round(width * zoom)}" height="${round(height * zoom)}"`;
  const textOf = (part: string) => new RegExp(`<${part} id="[^"]*-${part}">([^<]*)<`).exec(content)?.[1];
  return {
    svg: `${root.replace(/ (width|height|style)="[^"]*"/g, '')} ${size} style="${style}"${content}\n`,
    title: textOf('title'),
    description: textOf('desc'),
    pane,
    after: { width, height },
  };
}

function paperOf({ theme, themeVariables }: Prepared['config']): string {
  const written = isObject(themeVariables) ? themeVariables.background : undefined;
  if (typeof written === 'string' && COLOUR.test(written)) return written;
  return String(theme).includes('dark') ? PAPER.dark : PAPER.light;
}

/** Such as `759 x 300 px, zoom 28 % before and 100 % after, in a pane 800 wide`. */
export function zoomsOf({ pane, before, after }: Picture): string {
  const [old, now] = [before, after].map((size) => percent(zoomIn(pane, size)));
  const size = `${Math.round(after.width)} x ${Math.round(after.height)} px`;
  return `${size}, zoom ${old} before and ${now} after, in ${paneInWords(pane)}`;
}
