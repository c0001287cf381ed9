import { type ComponentProps, useEffect, useRef } from 'react';
import { flushSync } from 'react-dom';
import type { Scene } from '../layout/scene.ts';
import { type Item, isEdge, KEEP_DIRECTION, nameOf, optionOf, PIN } from '../model/diagram.ts';
import { collapse, constrain, type Edit, remove, rename } from '../model/edits.ts';

interface Props {
  item: Item;
  scene?: Scene;
  isGroup: boolean;
  /** Then its label gets the focus. */
  isNew: boolean;
  edit(change: Edit): void;
}

/** An input that reports its value on Enter, and when it or the page is left. */
function Field({
  value,
  onCommit,
  ...rest
}: ComponentProps<'input'> & { value: string; onCommit(value: string): void }) {
  /** Set from the first keystroke until the value is reported. */
  const changed = useRef<HTMLInputElement>(undefined);
  const commit = () => {
    const typed = changed.current?.value ?? value;
    changed.current = undefined;
    if (typed !== value) onCommit(typed);
  };
  useEffect(() => {
    // Firefox does not blur an input when its page is left. The edit must be stored before this event ends.
    const commitNow = () => flushSync(commit);
    addEventListener('pagehide', commitNow);
    return () => removeEventListener('pagehide', commitNow);
  });
  return (
    <input
      {...rest}
      key={value}
      defaultValue={value}
      min={0}
      onInput={({ currentTarget }) => (changed.current = currentTarget)}
      onBlur={commit}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}

function Pin({ item, scene, edit }: Props) {
  const pin = optionOf(item.elk, PIN);
  const layer = pin ?? scene?.shapes.find((shape) => shape.id === item.id)?.layer ?? '0';
  const pinTo = (value?: string) => edit(constrain(item.id, PIN, value));
  return (
    <>
      <label>
        <input type="checkbox" checked={!!pin} onChange={({ target }) => pinTo(target.checked ? layer : undefined)} />
        Pin
      </label>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: Field is an input */}
      <label>
        to layer
        <Field type="number" value={layer} onCommit={(value) => pinTo(value || undefined)} />
      </label>
    </>
  );
}

function KeepDirection({ item, edit }: Props) {
  const keep = (isKept: boolean) => edit(constrain(item.id, KEEP_DIRECTION, isKept ? 'true' : undefined));
  return (
    <label>
      <input
        type="checkbox"
        checked={optionOf(item.elk, KEEP_DIRECTION) === 'true'}
        onChange={(e) => keep(e.target.checked)}
      />
      Keep direction
    </label>
  );
}

/** The controls for the selected node or edge. */
export function Inspector(props: Props) {
  const { item, edit, isGroup, isNew } = props;
  const label = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (!isNew) return;
    label.current?.focus();
    label.current?.select();
  }, [isNew]);
  const text = isEdge(item) ? String(item.elk.labels?.[0]?.text ?? '') : nameOf(item);
  return (
    <div className="inspector">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: Field is an input */}
      <label className="text">
        <span>{isEdge(item) ? 'Edge label' : 'Node label'}</span>
        <Field ref={label} value={text} onCommit={(value) => edit(rename(item.id, value))} />
      </label>
      {isGroup && !isEdge(item) && (
        <label>
          <input
            type="checkbox"
            checked={!!item.isCollapsed}
            onChange={({ target }) => edit(collapse(item.id, target.checked))}
          />
          Collapse
        </label>
      )}
      {isEdge(item) ? <KeepDirection {...props} /> : <Pin {...props} />}
      <button type="button" onClick={() => edit(remove(item.id))}>
        Delete
      </button>
    </div>
  );
}
