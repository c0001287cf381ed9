import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Drawing, Layout } from './layout/useLayout.ts';
import { itemsOf } from './model/diagram.ts';
import { addNode, afresh, connect, newId, place, release, remove } from './model/edits.ts';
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
  const history = useHistory(() => adopt(FIRST, SAMPLES[FIRST]()));
  const { diagram, visit, isStored, open, edit, move, setPicture, undo, redo } = history;
  const [selected, setSelected] = useState<string>();
  // A phone has room for one pane.
  const [isComparing, setComparing] = useState(() => innerWidth > 700 && innerHeight > 500);
  const [fileError, setFileError] = useState<string>();
  const [added, setAdded] = useState<string>();
  const [ours, setOurs] = useState<Drawing>();
  const [theirs, setTheirs] = useState<Drawing>();
  const [status, setStatus] = useState<Layout['status']>();
  const isDrawn = ours?.diagram.step === diagram.step && ours.graph === diagram.picture;

  // biome-ignore lint/correctness/useExhaustiveDependencies: each drawing is handed on once
  useEffect(() => ours && setPicture(ours.diagram.step, ours.graph), [ours]);

  // A label that is being typed is stored before the page goes.
  useEffect(() => {
    const finishTyping = () => flushSync(() => document.querySelector<HTMLElement>('input:focus')?.blur());
    addEventListener('beforeunload', finishTyping);
    return () => removeEventListener('beforeunload', finishTyping);
  }, []);

  const item = itemsOf(diagram).find(({ id }) => id === selected);
  const editing: Editing = {
    selected,
    onSelect(id) {
      setSelected(id);
      setAdded(undefined);
    },
    onConnect: (from, to) => edit(connect(from, to)),
  };

  function add() {
    const id = newId(diagram, 'Node');
    edit(addNode(id, selected));
    setSelected(id);
    setAdded(id);
  }

  async function openFile(file: File) {
    try {
      open(await readFile(file, diagram));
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
        drawing={ours}
        isDrawing={!isDrawn && status !== 'failed' && status !== 'cancelled'}
        edit={edit}
        onDraft={open}
        onSample={(sample) => open(adopt(sample, SAMPLES[sample](), diagram))}
        onFile={openFile}
      />
      <main>
        {isComparing && (
          <Pane
            title="Stock ELK"
            engine="stock"
            diagram={diagram}
            visit={visit}
            editing={editing}
            onDrawing={setTheirs}
          >
            {/* A mistake in the diagram is shown once, in our pane. */}
            {({ error }) => <Notice text={isDrawn ? error : undefined} />}
          </Pane>
        )}
        <Pane
          title="elkjs-compact"
          engine="compact"
          diagram={diagram}
          visit={visit}
          editing={{ ...editing, onMove: (positions) => move(place(positions)) }}
          onStatus={setStatus}
          onDrawing={setOurs}
          rival={isComparing && theirs?.visit === ours?.visit ? theirs : undefined}
        >
          {(layout) => (
            <>
              <Notice text={fileError} action="Close" onAction={() => setFileError(undefined)} />
              <Notice text={layout.error} action="Undo" onAction={undo} />
              <Notice text={ours?.graph.compact?.warnings.join('\n')} kind="warning" />
              <Notice text={isStored ? undefined : NOT_STORED} kind="warning" />
              <Status layout={layout} />
            </>
          )}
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
          <button
            type="button"
            title="Lay out afresh, without regard to this drawing or to dragged nodes"
            onClick={() => edit(afresh(release))}
          >
            Rearrange
          </button>
        </div>
        {item ? (
          <Inspector
            key={selected}
            item={item}
            scene={ours?.scene}
            isGroup={diagram.nodes.some(({ parentId }) => parentId === item.id)}
            isNew={item.id === added}
            edit={edit}
          />
        ) : (
          <p>Click a node or an edge to change it. Drag a node to move it, or from its dot to connect it.</p>
        )}
        <label className="compare">
          <input type="checkbox" checked={isComparing} onChange={({ target }) => setComparing(target.checked)} />
          Compare with stock ELK
        </label>
      </footer>
    </>
  );
}
