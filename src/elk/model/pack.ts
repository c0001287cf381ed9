import { maxOf, sumOf } from '../../core/lists.ts';
import type { Size } from '../direction.ts';

/** The size of components as ELK packs them: smallest first, in rows whose width follows the aspect ratio. */
export function packedSize(sizes: readonly Size[], aspectRatio: number, spacing: number): Size {
  const area = ({ width, height }: Size) => width * height;
  const rowWidth = maxOf(sizes, ({ width }) => width, Math.sqrt(sumOf(sizes, area)) * aspectRatio);
  const packed = { width: 0, height: 0 };
  let [x, y] = [0, 0];
  for (const { width, height } of [...sizes].sort((a, b) => area(a) - area(b))) {
    if (x + width > rowWidth) [x, y] = [0, packed.height + spacing];
    packed.width = Math.max(packed.width, x + width);
    packed.height = Math.max(packed.height, y + height);
    x += width + spacing;
  }
  return packed;
}
