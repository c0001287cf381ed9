import { useRef } from 'react';
import icon from '../icon.svg';
import type { Drawing } from '../layout/engines.ts';
import type { Edit } from '../model/edits.ts';
import { type Node, optionOf, setOption } from '../model/graph.ts';
import { SAMPLES } from '../model/samples.ts';
import { SETTINGS } from '../model/settings.ts';
import { saveJson, saveSvg } from './save.tsx';

interface Props {
  name: string;
  graph: Node;
  drawing?: Drawing;
  edit(change: Edit): void;
  onSample(name: string): void;
  onFile(file: File): void;
}

function Choice(props: { label: string; value?: string; choices: string[][]; onChange(value: string): void }) {
  return (
    <label className="choice">
      <span>{props.label}</span>
      <select value={props.value} onChange={({ target }) => props.onChange(target.value)}>
        {props.choices.map(([value, text = value]) => (
          <option key={value} value={value} disabled={value === ''}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Toolbar({ name, graph, drawing, edit, onSample, onFile }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  const isSample = Object.hasOwn(SAMPLES, name);
  const diagrams = [...Object.keys(SAMPLES).map((sample) => [sample]), ...(isSample ? [] : [['', name]])];
  return (
    <header className="toolbar">
      <h1>
        <img src={icon} alt="" />
        elkjs-compact
      </h1>
      <div className="group">
        <Choice label="Diagram" value={isSample ? name : ''} choices={diagrams} onChange={onSample} />
        <button type="button" onClick={() => picker.current?.click()}>
          Open ELK JSON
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
      </div>
      <div className="group">
        {SETTINGS.map(({ label, option, values }) => (
          <Choice
            key={option}
            label={label}
            value={optionOf(graph, option)}
            choices={Object.entries(values)}
            onChange={(value) => edit((root) => setOption(root, option, value))}
          />
        ))}
      </div>
      <div className="group last">
        <button type="button" disabled={!drawing} onClick={() => drawing && saveSvg(drawing, name)}>
          Export SVG
        </button>
        <button type="button" disabled={!drawing} onClick={() => drawing && saveJson(drawing, name)}>
          Export JSON
        </button>
      </div>
    </header>
  );
}
