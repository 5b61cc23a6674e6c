import { Plus, X } from 'lucide-react';
import { type ClipboardEvent, type ReactElement, useState } from 'react';
import type { Numeric } from '../../engine/graph/document.ts';
import { inOneStep } from '../state/editor.ts';
import { IconButton } from '../widgets/buttons.tsx';
import type { ControlProps } from './controls.tsx';
import { ExpressionInput } from './numbers.tsx';
import { pointAfter, pointsFromText } from './values.ts';

const ROWS_A_PAGE = 50;

export function PointsTable({
  label,
  value: points,
  components,
  fewest,
  diagnostics = [],
  onChange,
}: ControlProps<Numeric[][]> & { components: string[]; fewest: number }): ReactElement {
  const [wanted, setWanted] = useState(ROWS_A_PAGE);
  const lastFaulty = Math.max(
    0,
    ...diagnostics.map(({ entry = 0 }) => Math.floor(entry / components.length)),
  );
  const shown = points.slice(0, Math.max(wanted, lastFaulty + 1));
  const replace = (next: Numeric[][]): void => inOneStep(() => onChange(next));
  const pasteRows = (event: ClipboardEvent, row: number): void => {
    const pasted = pointsFromText(event.clipboardData.getData('text/plain'), components.length);
    if (pasted === undefined) return;
    event.preventDefault();
    replace(points.toSpliced(row, pasted.length, ...pasted));
  };
  return (
    <div className="points">
      <table aria-label={label}>
        <thead>
          <tr>
            <td />
            {components.map((component) => (
              <th key={component}>{component}</th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {shown.map((point, row) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a point has nothing but its place to tell it by
            <tr key={row} onPaste={(event) => pasteRows(event, row)}>
              <th scope="row">{row + 1}</th>
              {components.map((component, at) => (
                <td key={component}>
                  <ExpressionInput
                    label={`Point ${row + 1} ${component}`}
                    value={point[at] ?? ''}
                    diagnostics={diagnostics.filter(({ entry }) => entry === row * components.length + at)}
                    onChange={(entry) =>
                      onChange(
                        points.with(
                          row,
                          components.map((_, column) => (column === at ? entry : (point[column] ?? 0))),
                        ),
                      )
                    }
                  />
                </td>
              ))}
              <td>
                <IconButton
                  icon={Plus}
                  label={`Add a point after ${row + 1}`}
                  onClick={() => replace(points.toSpliced(row + 1, 0, pointAfter(points, row)))}
                />
                <IconButton
                  icon={X}
                  label={`Remove point ${row + 1}`}
                  disabled={points.length <= fewest}
                  onClick={() => replace(points.toSpliced(row, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {points.length === 0 && (
        <button type="button" className="button" onClick={() => replace([components.map(() => 0)])}>
          Add a point
        </button>
      )}
      {shown.length < points.length && (
        <button type="button" className="button" onClick={() => setWanted(shown.length + ROWS_A_PAGE)}>
          Show more of the {points.length.toLocaleString('en')} points
        </button>
      )}
    </div>
  );
}
