import { SlidersHorizontal, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { GraphParameter } from '../../engine/graph/document.ts';
import { changeGraphParameter } from '../../engine/graph/edits.ts';
import { withoutUnusedFiles } from '../../engine/graph/file-edits.ts';
import { lookUp } from '../../engine/graph/names.ts';
import { removeGraphParameter, renameGraphParameter } from '../../engine/graph/parameter-edits.ts';
import { fileKindOf } from '../../engine/graph/ports.ts';
import { changeSheet, findNode, TOP } from '../../engine/graph/sheets.ts';
import { messageOf } from '../format.ts';
import { useAnalysis } from '../state/analysis.ts';
import { currentCatalogue, currentSheet, edit, editSheet, useEditor } from '../state/editor.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Prose } from './controls.tsx';
import { FilePicker } from './file-picker.tsx';
import { Findings } from './findings.tsx';
import { ExpressionInput, Slider } from './numbers.tsx';
import { scaleFor } from './slider-scale.ts';
import { useReveal } from './use-reveal.ts';

/** A longer value goes under its name, where it has the whole width. An expression shares its box with its result. */
const LONGEST_BESIDE = { number: 12, expression: 6 };

interface DraftProps {
  label: string;
  value: string;
  onCommit: (text: string) => void;
}

/** For text that makes sense only when it is whole. It takes effect on Enter, on a shortcut, or with the focus. */
function DraftInput({ label, value, onCommit }: DraftProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft.trim() !== value) onCommit(draft.trim());
    setDraft(undefined);
  };
  return (
    <input
      aria-label={label}
      spellCheck={false}
      autoComplete="off"
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key, ctrlKey, metaKey }) => {
        if (key === 'Escape') setDraft(undefined);
        else if (key === 'Enter' || ((ctrlKey || metaKey) && /^[sz]$/i.test(key))) commit();
      }}
    />
  );
}

/** A positive value is taken for a size, which the slider keeps positive. */
function boundsOf({ value, range }: GraphParameter): Parameters<typeof scaleFor>[1] {
  return { range, above: Number(value) > 0 ? 0 : undefined };
}

function RangeEnds({
  parameter,
  onChange,
}: {
  parameter: GraphParameter;
  onChange: (range: [number, number]) => void;
}): ReactElement {
  const { low, high } = scaleFor(Number(parameter.value) || 0, boundsOf(parameter));
  const end = (
    label: string,
    value: number,
    withValue: (typed: number) => [number, number],
  ): ReactElement => (
    <DraftInput
      label={`${label} of the slider of ${parameter.name}`}
      value={String(value)}
      onCommit={(text) => text !== '' && Number.isFinite(Number(text)) && onChange(withValue(Number(text)))}
    />
  );
  return (
    <div className="range-ends">
      Slider from {end('Start', low, (typed) => [typed, high])} to {end('End', high, (typed) => [low, typed])}
    </div>
  );
}

export function SheetParameter({
  parameter,
  index,
}: {
  parameter: GraphParameter;
  index: number;
}): ReactElement {
  const { name, value, kind, help } = parameter;
  const sheet = useEditor((state) => state.sheet);
  const owner = sheet === TOP ? undefined : sheet;
  const row = useReveal(owner, name);
  const diagnostics = useAnalysis(
    useShallow((state) =>
      state.diagnostics.filter((found) => found.node === owner && found.parameter === name),
    ),
  );
  const own = useEditor(({ history }) => lookUp(findNode(history.present, sheet)?.parameters ?? {}, name));
  const [refusal, setRefusal] = useState<string>();
  const [showsRange, setShowsRange] = useState(false);
  const change = (part: Partial<GraphParameter>): void =>
    editSheet((old) => changeGraphParameter(old, index, part), `parameter ${index} ${Object.keys(part)}`);
  const rename = (typed: string): void => {
    try {
      edit((graph, catalogue) => renameGraphParameter(graph, catalogue, sheet, index, typed));
      setRefusal(undefined);
    } catch (error) {
      setRefusal(`It was not renamed to “${typed}”. ${messageOf(error)}`);
    }
  };
  const isLong = String(value).length > LONGEST_BESIDE[Number.isNaN(Number(value)) ? 'expression' : 'number'];
  const shared = {
    label: name,
    diagnostics,
    value,
    onChange: (typed: GraphParameter['value']) => change({ value: typed }),
  };
  return (
    <div ref={row} className="graph-parameter">
      <div className={isLong && kind !== 'file' ? 'assignment long' : 'assignment'}>
        <DraftInput label={`Name of parameter ${index + 1}`} value={name} onCommit={rename} />
        {kind !== 'file' && <ExpressionInput {...shared} />}
        <IconButton
          icon={Trash2}
          label={`Remove ${name}`}
          onClick={() => edit((graph) => withoutUnusedFiles(removeGraphParameter(graph, sheet, index)))}
        />
      </div>
      {kind === 'file' ? (
        <FilePicker
          label={name}
          value={String(value)}
          accepts={fileKindOf(currentSheet(), currentCatalogue(), name)}
          withValue={(graph, file) =>
            changeSheet(graph, sheet, (old) => changeGraphParameter(old, index, { value: file }))
          }
        />
      ) : (
        <div className="slider-row">
          <Slider {...shared} bounds={boundsOf(parameter)} />
          <IconButton
            icon={SlidersHorizontal}
            label={`Range of ${name}`}
            pressed={showsRange}
            onClick={() => setShowsRange(!showsRange)}
          />
        </div>
      )}
      {own !== undefined && (
        <p className="help">
          The node that is open sets it to <b>{String(own)}</b>.
        </p>
      )}
      {showsRange && <RangeEnds parameter={parameter} onChange={(range) => change({ range })} />}
      <Findings
        value={value}
        onMend={(mended) => editSheet((old) => changeGraphParameter(old, index, { value: String(mended) }))}
        diagnostics={refusal ? [{ severity: 'warning', message: refusal }, ...diagnostics] : diagnostics}
      />
      <Prose
        label={`Description of ${name}`}
        value={help ?? ''}
        onChange={(typed) => change({ help: typed })}
      />
    </div>
  );
}
