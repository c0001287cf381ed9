import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Drawing } from '../layout/useLayout.ts';
import type { Diagram } from '../model/diagram.ts';
import { fileOf } from '../model/file.ts';
import { Picture } from './Figures.tsx';

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

const stemOf = (name: string) => name.replace(/\.json5?$/i, '');

export function saveJson(diagram: Diagram): void {
  download(`${stemOf(diagram.name)}.json`, 'application/json', JSON.stringify(fileOf(diagram), undefined, 2));
}

export function saveSvg({ name }: Diagram, drawing?: Drawing): void {
  if (!drawing) return;
  const { scene } = drawing;
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(<Picture scene={scene} name={name} />));
  const text = new XMLSerializer().serializeToString(holder.children[0]);
  root.unmount();
  // XML has no way to write control characters.
  download(`${stemOf(name)}.svg`, 'image/svg+xml', text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' '));
}
