import { useRef } from 'react';
import icon from '../icon.svg';
import type { Drawing } from '../layout/useLayout.ts';
import type { Diagram } from '../model/diagram.ts';
import { afresh, type Edit } from '../model/edits.ts';
import { SAMPLES } from '../model/samples.ts';
import { choiceOf, choose, DRAWING, SCROLLS, type Setting, SOLVER } from '../model/settings.ts';
import { Proof } from './Proof.tsx';
import { saveJson, saveSvg } from './save.tsx';

interface Props {
  diagram: Diagram;
  drawing?: Drawing;
  edit(change: Edit): void;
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

function Files({ diagram: { name }, drawing, onFile }: Props) {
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
          disabled={!drawing}
          onClick={() => drawing && save(drawing, name)}
        >
          <span className="wide">Export </span>
          {format}
        </button>
      ))}
    </div>
  );
}

export function Toolbar(props: Props) {
  const { diagram, drawing, edit, onSample } = props;
  return (
    <header className="toolbar">
      <h1>
        <img src={icon} alt="" />
        elkjs-compact
      </h1>
      <div className="settings">
        <Choice
          label="Diagram"
          value={Object.hasOwn(SAMPLES, diagram.name) ? diagram.name : undefined}
          choices={Object.keys(SAMPLES).map((sample) => [sample])}
          other={diagram.name}
          onChange={onSample}
        />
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
