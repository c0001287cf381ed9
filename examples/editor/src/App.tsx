import { useEffect, useState } from 'react';
import { compact, stock } from './layout/engines.ts';
import { useLayout } from './layout/useLayout.ts';
import { useSize } from './layout/useSize.ts';
import { itemsOf } from './model/diagram.ts';
import { addNode, afresh, connect, newId, remove } from './model/edits.ts';
import { readFile } from './model/open.ts';
import { SAMPLES } from './model/samples.ts';
import { adopt } from './model/settings.ts';
import { useHistory } from './model/useHistory.ts';
import type { Editing } from './view/Canvas.tsx';
import { Inspector } from './view/Inspector.tsx';
import { Notice } from './view/Notice.tsx';
import { Pane } from './view/Pane.tsx';
import { Status } from './view/Status.tsx';
import { Toolbar } from './view/Toolbar.tsx';

const [FIRST] = Object.keys(SAMPLES);
const NOT_STORED = 'The browser does not store this diagram, so a reload would lose it. Export it as JSON to keep it.';

export function App() {
  const { diagram, isStored, open, edit, undo, redo } = useHistory(() => adopt(FIRST, SAMPLES[FIRST]()));
  const [selected, setSelected] = useState<string>();
  // A phone has room for one pane.
  const [isComparing, setComparing] = useState(() => innerWidth > 700 && innerHeight > 500);
  const [fileError, setFileError] = useState<string>();
  // The panes are of one size, so ours is measured for both.
  const { ref, size, settled } = useSize();
  const ours = useLayout(compact, diagram, settled);
  const theirs = useLayout(stock, diagram, settled);

  const item = itemsOf(diagram).find(({ id }) => id === selected);
  const editing: Editing = { selected, onSelect: setSelected, onConnect: (from, to) => edit(connect(from, to)) };
  const common = { room: size, scroll: diagram.scroll, editing };

  function add() {
    const id = newId(diagram, 'Node');
    edit(addNode(id, selected));
    setSelected(id);
  }

  async function openFile(file: File) {
    try {
      open(adopt(file.name, await readFile(file), diagram));
      setFileError(undefined);
    } catch (error) {
      setFileError(`${file.name} could not be opened. ${(error as Error).message}`);
    }
  }

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const { key, target, ctrlKey, metaKey, shiftKey } = event;
      if ((target as Element).matches('input:not([type=checkbox])')) return;
      if ((key === 'Delete' || key === 'Backspace') && item) edit(remove(item.id));
      if (!(ctrlKey || metaKey) || !/^[yz]$/i.test(key)) return;
      event.preventDefault();
      (/z/i.test(key) && !shiftKey ? undo : redo)?.();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  return (
    <>
      <Toolbar
        diagram={diagram}
        drawing={ours.drawing}
        edit={edit}
        onSample={(sample) => open(adopt(sample, SAMPLES[sample](), diagram))}
        onFile={openFile}
      />
      <main>
        {isComparing && (
          <Pane title="Stock ELK" layout={theirs} {...common}>
            <Notice text={ours.error ? undefined : theirs.error} />
          </Pane>
        )}
        <Pane
          title="elkjs-compact"
          layout={ours}
          {...common}
          rival={theirs.phase === 'done' && !ours.error ? theirs.drawing : undefined}
          canvasRef={ref}
        >
          <Notice text={fileError} action="Close" onAction={() => setFileError(undefined)} />
          <Notice text={ours.error} action="Undo" onAction={undo} />
          <Notice text={ours.drawing?.graph.compact?.warnings.join('\n')} kind="warning" />
          <Notice text={isStored ? undefined : NOT_STORED} kind="warning" />
          <Status layout={ours} />
        </Pane>
      </main>
      <footer>
        <div className="actions">
          <button type="button" className="primary" onClick={add}>
            Add node
          </button>
          <button type="button" disabled={!undo} onClick={undo}>
            Undo
          </button>
          <button type="button" disabled={!redo} onClick={redo}>
            Redo
          </button>
          <button type="button" title="Lay out afresh, without regard to this drawing" onClick={() => edit(afresh())}>
            Rearrange
          </button>
        </div>
        {item ? (
          <Inspector key={selected} item={item} scene={ours.drawing?.scene} edit={edit} />
        ) : (
          <p>Click a node or an edge to change it. Drag from a node's dot to connect it.</p>
        )}
        <label className="compare">
          <input type="checkbox" checked={isComparing} onChange={({ target }) => setComparing(target.checked)} />
          Compare with stock ELK
        </label>
      </footer>
    </>
  );
}
