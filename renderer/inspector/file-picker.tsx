import { FolderOpen } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { addFile, withoutUnusedFiles } from '../../engine/graph/file-edits.ts';
import { KIND_NAMES } from '../../engine/graph/files.ts';
import { messageOf } from '../format.ts';
import { importFile } from '../state/data-files.ts';
import { edit, useGraph } from '../state/editor.ts';
import { FileButton } from '../widgets/file-button.tsx';
import { useDrop } from '../widgets/use-drop.ts';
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
  const [isReading, setReading] = useState(false);
  const [failure, setFailure] = useState<string>();
  const take = async (chosen: File | undefined): Promise<void> => {
    if (chosen === undefined) return;
    setReading(true);
    setFailure(undefined);
    try {
      const { file, kind } = await importFile(chosen);
      if (accepts && kind !== accepts)
        throw new InputError(`${quote(file.name)} is ${KIND_NAMES[kind]}.`, `Choose ${KIND_NAMES[accepts]}.`);
      edit((graph) => withoutUnusedFiles(withValue(...addFile(graph, file))));
    } catch (error) {
      setFailure(messageOf(error));
    }
    setReading(false);
  };
  const [isOver, dropHandlers] = useDrop(take);
  const options = [
    ...(value === '' ? [{ value: '', label: 'No file' }] : []),
    ...files.map(({ name }) => ({ value: name, label: name })),
    ...aliases.map((name) => ({ value: name, label: `${name} (parameter)` })),
  ];
  return (
    <fieldset
      className={isOver ? 'file-picker over' : 'file-picker'}
      aria-label={`${label} chooser`}
      {...dropHandlers}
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
        {isReading ? 'Reading…' : `Or drop ${accepts ? KIND_NAMES[accepts] : 'a file'} here.`}
      </p>
      {failure && <Findings diagnostics={[{ severity: 'error', message: failure }]} />}
    </fieldset>
  );
}
