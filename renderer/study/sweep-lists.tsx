import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { InputError } from '../../engine/diagnostic.ts';
import { evaluate } from '../../engine/expression/evaluate.ts';
import { parseExpression } from '../../engine/expression/parse.ts';
import { countOf } from '../../engine/expression/wording.ts';
import type { GraphParameter, Numeric } from '../../engine/graph/document.ts';
import { addFile } from '../../engine/graph/file-edits.ts';
import { splitList } from '../../engine/graph/sweep.ts';
import { alternativesOf } from '../../engine/study/graphs.ts';
import { readValues } from '../../engine/study/values.ts';
import { formatNumber } from '../format.ts';
import { Choice, type ControlProps } from '../inspector/controls.tsx';
import { MarkedText } from '../inspector/marked-text.tsx';
import { useAnalysis } from '../state/analysis.ts';
import { importFile } from '../state/data-files.ts';
import { currentGraph, edit, inOneStep, useGraph } from '../state/editor.ts';
import { reportFailure } from '../state/notices.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { FileButton } from '../widgets/file-button.tsx';

const MOST_SHOWN = 12;

function alternativesFor(name: string): string[] {
  return alternativesOf(currentGraph(), useAnalysis.getState().compilation?.nodes ?? {}, name);
}

/** Something sensible to start from. */
function firstValues({ name, value, kind, range }: GraphParameter): string {
  const choices = alternativesFor(name).length;
  if (choices > 0) return `1 to ${choices}`;
  if (range)
    return `${range[0]} to ${range[1]} in 5${range[0] > 0 && range[1] >= 50 * range[0] ? ' log' : ''}`;
  const number = Number(value);
  if (kind === 'file' || Number.isNaN(number)) return String(value);
  return number === 0 ? '0, 1' : `${number / 2}, ${number}, ${2 * number}`;
}

function expand(text: string, constants: Record<string, number>): number[] {
  try {
    return readValues(text, (item) => evaluate(parseExpression(item), constants));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** What the text comes to, as it is typed. */
function Preview({ name, text }: { name: string; text: string }): ReactElement {
  const constants = useAnalysis((state) => state.compilation)?.parameters ?? {};
  const names = alternativesFor(name);
  const labels = expand(text, constants).map((value) => names[value - 1] ?? formatNumber(value));
  const shown =
    labels.length > MOST_SHOWN ? [...labels.slice(0, MOST_SHOWN - 2), '…', ...labels.slice(-1)] : labels;
  return (
    <p className="sweep-values">
      {shown.map((label, n) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: values may repeat
        <span key={n}>{label}</span>
      ))}
      {labels.length > MOST_SHOWN && countOf(labels.length, 'value')}
    </p>
  );
}

function AddFiles({ onAdd }: { onAdd: (names: string[]) => void }): ReactElement {
  const take = async (chosen: File[]): Promise<void> => {
    const names: string[] = [];
    for (const one of chosen) {
      const { file } = await importFile(one);
      const [graph, name] = addFile(currentGraph(), file);
      edit(() => graph);
      names.push(name);
    }
    onAdd(names);
  };
  return (
    <p>
      <FileButton className="link" multiple onChoose={(files) => take(files).catch(reportFailure)}>
        Add files…
      </FileButton>
    </p>
  );
}

export function SweepLists({
  value: rows,
  diagnostics = [],
  onChange,
}: ControlProps<Numeric[][]>): ReactElement {
  const { parameters } = useGraph();
  const free = parameters.filter(({ name }) => !rows.some(([used]) => used === name));
  const replace = (next: Numeric[][]): void => inOneStep(() => onChange(next));
  const rowFor = (parameter: GraphParameter): Numeric[] => [parameter.name, firstValues(parameter)];
  const list = ([first = '', second = '']: Numeric[], n: number): ReactElement => {
    const [name, text] = [String(first), String(second)];
    const offered = parameters.filter((other) => other.name === name || free.includes(other));
    const setText = (next: string): void => onChange(rows.with(n, [name, next]));
    return (
      <div key={n} className="sweep-list">
        <Choice
          label={`Varied parameter ${n + 1}`}
          value={name}
          options={offered.map((other) => ({ value: other.name, label: other.name }))}
          onChange={(chosen) =>
            onChange(rows.toSpliced(n, 1, ...offered.filter((other) => other.name === chosen).map(rowFor)))
          }
        />
        <IconButton icon={X} label={`Stop varying ${name}`} onClick={() => replace(rows.toSpliced(n, 1))} />
        <div className="expression">
          <MarkedText
            label={`Values of ${name}`}
            value={text}
            diagnostics={diagnostics.filter(({ entry }) => entry === n)}
            onChange={setText}
          />
        </div>
        {offered.some((other) => other.name === name && other.kind === 'file') ? (
          <AddFiles onAdd={(names) => setText([...new Set([...splitList(text), ...names])].join(', '))} />
        ) : (
          <Preview name={name} text={text} />
        )}
      </div>
    );
  };
  return (
    <>
      {rows.map(list)}
      <button
        type="button"
        className="button"
        disabled={free.length === 0}
        onClick={() => replace([...rows, rowFor(free[0])])}
      >
        <Plus size={14} /> Vary a parameter
      </button>
      {parameters.length === 0 && (
        <p className="help">
          The graph has no parameters yet. Select a node, and make one of its values a graph parameter.
        </p>
      )}
    </>
  );
}
