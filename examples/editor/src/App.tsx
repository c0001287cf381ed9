import { useEffect, useState } from 'react';
import { compact, stock } from './layout/engines.ts';
import { useLayout } from './layout/useLayout.ts';
import { useSize } from './layout/useSize.ts';
import { addNode, connect, remove } from './model/edits.ts';
import { itemsOf, newKey } from './model/graph.ts';
import { adopt, readFile } from './model/open.ts';
import { SAMPLES } from './model/samples.ts';
import { useHistory } from './model/useHistory.ts';
import type { Editing } from './view/Canvas.tsx';
import { Inspector } from './view/Inspector.tsx';
import { Notice } from './view/Notice.tsx';
import { Pane } from './view/Pane.tsx';
import { Status } from './view/Status.tsx';
import { Toolbar } from './view/Toolbar.tsx';

const [FIRST] = Object.keys(SAMPLES);

export function App() {
  const { name, graph, open, edit, undo } = useHistory(() => ({ name: FIRST, graph: adopt(SAMPLES[FIRST]()) }));
  const [selected, setSelected] = useState<string>();
  const [isComparing, setComparing] = useState(true);
  const [fileError, setFileError] = useState<string>();
  // The panes are of one size, so ours is measured for both.
  const { ref, size, aspectRatio } = useSize();
  const ours = useLayout(compact, graph, aspectRatio);
  const theirs = useLayout(stock, graph, isComparing ? aspectRatio : undefined);

  const item = itemsOf(graph).find(({ editorKey }) => editorKey === selected);
  const editing: Editing = { selected, onSelect: setSelected, onConnect: (from, to) => edit(connect(from, to)) };

  function add() {
    const key = newKey();
    edit(addNode(key, selected));
    setSelected(key);
  }

  async function openFile(file: File) {
    try {
      open({ name: file.name, graph: adopt(await readFile(file), graph) });
      setFileError(undefined);
    } catch (error) {
      setFileError(`${file.name} could not be opened. ${(error as Error).message}`);
    }
  }

  useEffect(() => {
    const onKey = ({ key, target, ctrlKey, metaKey }: KeyboardEvent) => {
      if ((target as Element).matches('input, select')) return;
      if (key === 'z' && (ctrlKey || metaKey)) undo?.();
      if ((key === 'Delete' || key === 'Backspace') && selected && item) edit(remove(selected));
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  return (
    <>
      <Toolbar
        name={name}
        graph={graph}
        drawing={ours.drawing}
        edit={edit}
        onSample={(sample) => open({ name: sample, graph: adopt(SAMPLES[sample](), graph) })}
        onFile={openFile}
      />
      <main>
        {isComparing && (
          <Pane title="Stock ELK" layout={theirs} room={size} editing={editing}>
            <Notice text={ours.error ? undefined : theirs.error} />
          </Pane>
        )}
        <Pane
          title="elkjs-compact"
          layout={ours}
          room={size}
          editing={editing}
          rival={isComparing && theirs.phase === 'done' && !ours.error ? theirs.drawing : undefined}
          canvasRef={ref}
        >
          <Notice text={fileError} action="Close" onAction={() => setFileError(undefined)} />
          <Notice text={ours.error} action="Undo" onAction={undo} />
          <Notice text={ours.drawing?.graph.compact?.warnings.join('\n')} kind="warning" />
          <Status layout={ours} />
        </Pane>
      </main>
      <footer>
        <button type="button" className="primary" onClick={add}>
          Add node
        </button>
        <button type="button" disabled={!undo} onClick={undo}>
          Undo
        </button>
        {item ? (
          <Inspector key={selected} item={item} scene={ours.drawing?.scene} edit={edit} />
        ) : (
          <p>Click a node to pin it, or an edge to keep its direction. Drag from a node's dot to connect it.</p>
        )}
        <label className="last">
          <input type="checkbox" checked={isComparing} onChange={({ target }) => setComparing(target.checked)} />
          Compare with stock ELK
        </label>
      </footer>
    </>
  );
}
