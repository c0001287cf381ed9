const percent = (zoom) => `${Math.round(100 * zoom)} %`;

/** The zoom of each frame's drawing in the pane, and the pane's width. */
const shown = new WeakMap();

/** A frame that is narrower than the pane shows the text smaller than the pane would, and its header says so. */
function stateShrinking(frame) {
  const { zoom, paneWidth } = shown.get(frame);
  const onScreen = percent((zoom * frame.getBoundingClientRect().width) / paneWidth);
  frame.closest('section').querySelector('small').textContent =
    onScreen === percent(zoom) ? 'Shown at its true size' : `Shrunk to ${onScreen} in this preview`;
}

const resizes = new ResizeObserver((entries) => {
  for (const { target } of entries) stateShrinking(target);
});

/** Puts a drawing into a section, in a frame with the shape of the pane, and gives its zoom there. */
export function show(section, { name, svg }, pane) {
  const frame = section.querySelector('.frame');
  frame.innerHTML = svg;
  const picture = frame.querySelector('svg');
  const { width, height } = picture.viewBox.baseVal;
  const zoom = Math.min(1, pane.width / width, (pane.height ?? Infinity) / height);
  // On a small screen, both frames shrink alike.
  frame.style.width = `${pane.width}px`;
  frame.style.aspectRatio = pane.height ? `${pane.width} / ${pane.height}` : '';
  Object.assign(picture.style, { width: `${(100 * zoom * width) / pane.width}%`, height: 'auto', maxWidth: 'none' });
  if (name) section.querySelector('h2').textContent = name;
  section.querySelector('header p').textContent = `Text at ${percent(zoom)} in the pane`;
  shown.set(frame, { zoom, paneWidth: pane.width });
  stateShrinking(frame);
  resizes.observe(frame);
  return zoom;
}

export function verdictOf(before, after) {
  if (after >= 1.05 * before)
    return `In this pane, elkjs-compact shows the diagram ${(after / before).toFixed(1)} times as large.`;
  if (before >= 0.6) return 'This diagram is readable in this pane as it is, so there is little to gain.';
  return 'elkjs-compact finds no larger drawing of this diagram for this pane.';
}
