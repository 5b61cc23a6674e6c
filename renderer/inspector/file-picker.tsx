import { FolderOpen } from 'lucide-react';
import { type DragEvent, type ReactElement, useState } from 'react';
import { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { addFile, withoutUnusedFiles } from '../../engine/graph/file-edits.ts';
import { KIND_NAMES } from '../../engine/graph/files.ts';
import { messageOf } from '../format.ts';
import { readDataFile } from '../state/adding.ts';
import { edit, useGraph } from '../state/editor.ts';
import { FileButton } from '../widgets/file-button.tsx';
import { Choice } from './controls.tsx';
import { Findings } from './findings.tsx';

interface FilePickerProps {
  label: string;
  value: string;
  accepts: keyof typeof KIND_NAMES | undefined;
  /** Graph parameters that hold a file, and may stand in for one. */
  aliases?: string[];
  diagnostics?: Diagnostic[];
  /** The graph with this value set to `name`. */
  withValue: (graph: GraphDocument, name: string) => GraphDocument;
}

export function FilePicker({
  label,
  value,
  accepts,
  aliases = [],
  diagnostics,
  withValue,
}: FilePickerProps): ReactElement {
  const { files = [] } = useGraph();
  const [phase, setPhase] = useState<'idle' | 'over' | 'reading'>('idle');
  const [failure, setFailure] = useState<string>();
  const take = async (chosen: File | undefined): Promise<void> => {
    if (chosen === undefined) return;
    setPhase('reading');
    setFailure(undefined);
    try {
      const { file, kind } = await readDataFile(chosen);
      if (accepts && kind !== accepts)
        throw new InputError(`${quote(file.name)} is ${KIND_NAMES[kind]}.`, `Choose ${KIND_NAMES[accepts]}.`);
      edit((graph) => withoutUnusedFiles(withValue(...addFile(graph, file))));
    } catch (error) {
      setFailure(messageOf(error));
    }
    setPhase('idle');
  };
  const onDrag = (event: DragEvent): void => {
    event.preventDefault();
    setPhase(event.type === 'dragover' ? 'over' : 'idle');
    if (event.type === 'drop') take(event.dataTransfer.files[0]);
  };
  const options = [
    ...(value === '' ? [{ value: '', label: 'No file' }] : []),
    ...files.map(({ name }) => ({ value: name, label: name })),
    ...aliases.map((name) => ({ value: name, label: `${name} (parameter)` })),
  ];
  return (
    <fieldset
      className={`file-picker ${phase}`}
      aria-label={`${label} chooser`}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <Choice
        label={label}
        value={value}
        options={options}
        diagnostics={diagnostics}
        onChange={(name) => edit((graph) => withoutUnusedFiles(withValue(graph, name)))}
      />
      <FileButton onChoose={([file]) => take(file)}>
        <FolderOpen size={14} /> Choose…
      </FileButton>
      <p className="help">
        {phase === 'reading' ? 'Reading…' : `Or drop ${accepts ? KIND_NAMES[accepts] : 'a file'} here.`}
      </p>
      {failure && <Findings diagnostics={[{ severity: 'error', message: failure }]} />}
    </fieldset>
  );
}
