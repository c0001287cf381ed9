const percent = (zoom) => `${Math.round(100 * zoom)} %`;

/** Puts a drawing into a section, in a frame with the shape of the pane, and gives its zoom there. */
export function show(section, { name, svg }, pane) {
  const frame = section.querySelector('.frame');
  frame.innerHTML = svg;
  const picture = frame.querySelector('svg');
  const { width, height } = picture.viewBox.baseVal;
  const zoom = Math.min(1, pane.width / width, (pane.height ?? Infinity) / height);
  // On a small screen, both frames shrink alike.
  frame.style.maxWidth = `${pane.width}px`;
  frame.style.aspectRatio = pane.height ? `${pane.width} / ${pane.height}` : '';
  Object.assign(picture.style, { width: `${(100 * zoom * width) / pane.width}%`, height: 'auto', maxWidth: 'none' });
  if (name) section.querySelector('h2').textContent = name;
  section.querySelector('header p').textContent = `Text at ${percent(zoom)}`;
  return zoom;
}

export function verdictOf(before, after) {
  if (after >= 1.05 * before)
    return `In this pane, elkjs-compact shows the diagram ${(after / before).toFixed(1)} times as large.`;
  if (before >= 0.6) return 'This diagram is readable in this pane as it is, so there is little to gain.';
  return 'elkjs-compact finds no larger drawing of this diagram for this pane.';
}
