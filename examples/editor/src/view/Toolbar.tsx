import { useEffect, useRef, useState } from 'react';
import icon from '../icon.svg';
import type { Drawing } from '../layout/useLayout.ts';
import type { Diagram } from '../model/diagram.ts';
import { afresh, type Edit } from '../model/edits.ts';
import { SAMPLES } from '../model/samples.ts';
import { choiceOf, choose, DRAWING, SCROLLS, type Setting, SOLVER } from '../model/settings.ts';
import { drafts, forget } from '../model/storage.ts';
import { Proof } from './Proof.tsx';
import { saveJson, saveSvg } from './save.tsx';

const FORGET = 'Delete the other edited ones…';

interface Props {
  diagram: Diagram;
  drawing?: Drawing;
  /** Whether the picture of this diagram is still to come. */
  isDrawing: boolean;
  edit(change: Edit): void;
  onDraft(draft: Diagram): void;
  onSample(name: string): void;
  onFile(file: File): void;
}

interface ChoiceProps {
  label: string;
  value?: string;
  /** Each a value, and its text if that differs. */
  choices: string[][];
  /** The text to show without a value. */
  other?: string;
  onChange(value: string): void;
}

function Choice({ label, value = '', choices, other, onChange }: ChoiceProps) {
  return (
    <label className="choice">
      <span>{label}</span>
      <select value={value} onChange={({ target }) => onChange(target.value)}>
        {choices.map(([choice, text = choice]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
        {!value && (
          <option value="" disabled>
            {other}
          </option>
        )}
      </select>
    </label>
  );
}

const Settings = ({ settings, diagram, edit }: Props & { settings: Setting[] }) =>
  settings.map((setting) => (
    <Choice
      key={setting.label}
      label={setting.label}
      value={choiceOf(diagram, setting)}
      choices={Object.keys(setting.choices).map((name) => [name])}
      other="As in the file"
      onChange={(name) => edit(afresh((next) => choose(next, setting, name)))}
    />
  ));

/** Chooses among the samples, and the other diagrams that have been edited in this browser. */
function Diagrams({ diagram, onSample, onDraft }: Props) {
  const [others, setOthers] = useState<Diagram[]>([]);
  useEffect(() => {
    const look = () => setOthers(drafts().filter(({ id }) => id !== diagram.id));
    look();
    addEventListener('storage', look);
    return () => removeEventListener('storage', look);
  }, [diagram.id]);

  function pick(value: string) {
    if (Object.hasOwn(SAMPLES, value)) return onSample(value);
    const draft = drafts().find(({ id }) => id === value);
    if (draft) return onDraft({ ...draft, generation: Date.now() });
    if (value !== FORGET || !confirm('Delete the other edited diagrams from this browser?')) return;
    for (const { id } of others) forget(id);
    setOthers([]);
  }

  const choices = [
    ...Object.keys(SAMPLES).map((sample) => [sample]),
    ...others.map(({ id, name, nodes }) => [id, `Edited: ${name}, ${nodes.length} nodes`]),
    ...(others.length > 0 ? [[FORGET]] : []),
  ];
  const value = Object.hasOwn(SAMPLES, diagram.name) ? diagram.name : undefined;
  return <Choice label="Diagram" value={value} choices={choices} other={diagram.name} onChange={pick} />;
}

function Files({ diagram, drawing, isDrawing, onFile }: Props) {
  // An export waits for the picture of the last edit, such as a label that the click on its button has just ended.
  const [wanted, setWanted] = useState<{ save: typeof saveSvg }>();
  useEffect(() => {
    if (!wanted || isDrawing) return;
    setWanted(undefined);
    // React cannot render the SVG from inside an effect.
    setTimeout(() => wanted.save(diagram, drawing));
  }, [wanted, isDrawing, diagram, drawing]);
  const picker = useRef<HTMLInputElement>(null);
  return (
    <div className="files">
      <button type="button" title="Open a file of ELK JSON" onClick={() => picker.current?.click()}>
        Open
      </button>
      <input
        ref={picker}
        type="file"
        accept=".json,.json5"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = '';
        }}
      />
      {Object.entries({ SVG: saveSvg, JSON: saveJson }).map(([format, save]) => (
        <button
          key={format}
          type="button"
          aria-label={`Export ${format}`}
          disabled={!drawing && format === 'SVG'}
          onClick={() => setWanted({ save })}
        >
          <span className="wide">Export </span>
          {format}
        </button>
      ))}
    </div>
  );
}

export function Toolbar(props: Props) {
  const { diagram, drawing, edit } = props;
  return (
    <header className="toolbar">
      <h1>
        <img src={icon} alt="" />
        elkjs-compact
      </h1>
      <div className="settings">
        <Diagrams {...props} />
        <Choice
          label="Pane"
          value={diagram.scroll}
          choices={Object.entries(SCROLLS)}
          onChange={(scroll) => edit(afresh((next) => Object.assign(next, { scroll })))}
        />
        <Settings {...props} settings={DRAWING} />
        <details>
          <summary>Solver</summary>
          <div className="fold-out">
            <Settings {...props} settings={SOLVER} />
            {drawing && <Proof drawing={drawing} />}
          </div>
        </details>
      </div>
      <Files {...props} />
    </header>
  );
}
