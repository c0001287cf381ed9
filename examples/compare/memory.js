// Keeps the form over a reload. Each tab has its own storage, so two tabs never overwrite each other's text.
const KEY = 'elkjs-compact comparison';

export function remember(form) {
  const values = [...form.elements].map(({ name, value }) => [name, value]);
  try {
    // If the new text is too large to store, an older one must not come back in its place.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(values));
  } catch {
    // Storage is full or forbidden. The page works without it.
  }
}

export function recall(form) {
  try {
    for (const [name, value] of JSON.parse(sessionStorage.getItem(KEY)) ?? []) form.elements[name].value = value;
  } catch {
    // Storage is forbidden, or holds something else. The first sample stays.
  }
}
