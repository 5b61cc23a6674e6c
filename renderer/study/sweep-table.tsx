import { FolderOpen } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { countOf, quote } from '../../engine/expression/wording.ts';
import type { Numeric } from '../../engine/graph/document.ts';
import { requireModestFile } from '../../engine/import/table-dialect.ts';
import { readPointTable } from '../../engine/study/point-table.ts';
import { messageOf } from '../format.ts';
import type { ControlProps } from '../inspector/controls.tsx';
import { Findings } from '../inspector/findings.tsx';
import { currentGraph, endGesture } from '../state/editor.ts';
import { FileButton, TABLE_EXTENSIONS } from '../widgets/file-button.tsx';
import { useDrop } from '../widgets/use-drop.ts';

const ROWS_SHOWN = 6;

export function SweepTable({
  label,
  value: [names, ...rows],
  onChange,
}: ControlProps<Numeric[][]>): ReactElement {
  const [findings, setFindings] = useState<Diagnostic[]>([]);
  const take = async (file: File | undefined): Promise<void> => {
    if (file === undefined) return;
    try {
      requireModestFile(file.size);
      const table = readPointTable(new Uint8Array(await file.arrayBuffer()), currentGraph().parameters);
      onChange(table.rows);
      endGesture();
      setFindings(table.notes.map((message) => ({ severity: 'warning', message })));
    } catch (error) {
      setFindings([
        { severity: 'error', message: `${quote(file.name)} cannot be read. ${messageOf(error)}` },
      ]);
    }
  };
  const [isOver, dropHandlers] = useDrop(take);
  return (
    <fieldset
      className={isOver ? 'file-picker sweep-table over' : 'file-picker sweep-table'}
      aria-label={`${label} chooser`}
      {...dropHandlers}
    >
      {names && (
        <div className="study-table">
          <table aria-label={label}>
            <tbody>
              {[names, ...rows.slice(0, ROWS_SHOWN)].map((row, n) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: rows may repeat
                <tr key={n}>
                  {row.map((cell, column) =>
                    n === 0 ? <th key={cell}>{cell}</th> : <td key={names[column]}>{cell}</td>,
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <span className="help">{names ? countOf(rows.length, 'row') : 'Drop a CSV file here.'}</span>
      <FileButton accept={TABLE_EXTENSIONS} onChoose={([file]) => take(file)}>
        <FolderOpen size={14} /> Choose…
      </FileButton>
      <Findings diagnostics={findings} />
    </fieldset>
  );
}
