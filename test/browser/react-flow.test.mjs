// The smallest page of docs/integrations.md, with React Flow's own nodes and handles.
import { expect, it } from 'vitest';
import { ROOT } from '../hosts/project.mjs';
import { serve, visit } from './browser.mjs';

/** The columns that the nodes stand in, and the edges that run through a node or leave their handles. */
const drawingOn = (page) =>
  page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const boxes = all('.react-flow__node').map((node) => node.getBoundingClientRect());
    const handles = all('.react-flow__handle').map((handle) => handle.getBoundingClientRect());
    const isIn = ({ x, y }, box, margin) =>
      x > box.left + margin && x < box.right - margin && y > box.top + margin && y < box.bottom - margin;
    const stray = all('.react-flow__edge-path').filter((path) => {
      const at = (share) => path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM());
      const along = Array.from({ length: 100 }, (_, i) => at(i / 100));
      const isAttached = [0, 1].every((end) => handles.some((handle) => isIn(at(end), handle, -2)));
      return !isAttached || along.some((point) => boxes.some((box) => isIn(point, box, 2)));
    });
    return {
      nodes: boxes.length,
      edges: all('.react-flow__edge-path').length,
      isFolded: new Set(boxes.map(({ top }) => Math.round(top))).size < 12,
      isApart: new Set(boxes.map(({ left, top }) => `${left} ${top}`)).size === boxes.length,
      stray: stray.length,
    };
  });

it('folds a flow and routes it from handle to handle, also after an edit, and follows a dragged node', async () => {
  const page = await visit(`${(await serve(`${ROOT}/examples/editor/dist`)).url}minimal.html`);
  await page.setViewportSize({ width: 900, height: 420 });
  await page.reload();
  const tidy = { isFolded: true, isApart: true, stray: 0 };
  await expect.poll(() => drawingOn(page)).toEqual({ nodes: 15, edges: 15, ...tidy });
  await page.getByRole('button', { name: 'Add a note' }).click();
  await expect.poll(() => drawingOn(page)).toEqual({ nodes: 16, edges: 16, ...tidy });

  const edge = page.locator('[data-id="Plan to Design"] .react-flow__edge-path');
  const before = await edge.getAttribute('d');
  await page.getByText('Plan').dragTo(page.locator('#app'), { targetPosition: { x: 60, y: 60 }, steps: 4 });
  await expect.poll(() => edge.getAttribute('d')).not.toBe(before);
});
