import { X } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { useEditor } from '../state/editor.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { FileButton, TABLE_EXTENSIONS } from '../widgets/file-button.tsx';
import { Select, Setting } from '../widgets/flyout.tsx';
import { addReferences, chooseAbscissa, referencesOf, removeReference } from './references.ts';

/** With `isByName`, columns go to the axes that they are named after, so none is chosen. */
export function ReferenceFiles({ node, isByName }: { node: string; isByName?: boolean }): ReactElement {
  const references = useEditor(({ history }) => referencesOf(history.present, node));
  return (
    <>
      {references.map(({ name, columns }) => (
        <Fragment key={name}>
          <div className="switch">
            <span className="ellipsis">{name}</span>
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => removeReference(node, name)} />
          </div>
          {!isByName && (
            <div className="flyout-details">
              <Setting label="Against">
                <Select<string>
                  label={`Horizontal axis of ${name}`}
                  options={Object.fromEntries(columns.map((column, n) => [n, column.name]))}
                  value="0"
                  onChange={(column) => chooseAbscissa(node, name, Number(column))}
                />
              </Setting>
            </div>
          )}
        </Fragment>
      ))}
      <FileButton accept={TABLE_EXTENSIONS} multiple onChoose={(files) => addReferences(node, files)}>
        Add reference data…
      </FileButton>
      <p className="help">
        A CSV file or another table of numbers{isByName && ', with columns named like the axes'}. You can also
        drop it on the plot.
      </p>
    </>
  );
}
