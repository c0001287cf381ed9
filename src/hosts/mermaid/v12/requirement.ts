/**
 * Sets the body of a painted requirement box flush left, below its two lines of heading. Mermaid does so itself only
 * where the layout is named `elk`.
 */
export function alignBody(box: Element): void {
  for (const label of Array.from(box.querySelectorAll(':scope > .label')).slice(2)) {
    label.querySelector<HTMLElement>('foreignObject > div')?.style.setProperty('text-align', 'left');
    const line = label.querySelector('text > tspan');
    for (const span of line ? [line, ...Array.from(line.children)] : []) span.setAttribute('text-anchor', 'start');
  }
}
