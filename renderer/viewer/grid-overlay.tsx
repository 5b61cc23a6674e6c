import type { ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { GridPreview } from '../../host/protocol.ts';
import { formatNumber } from '../format.ts';
import { selectNodes, useEditor, useNodeTitle } from '../state/editor.ts';
import { useTheme } from '../styles/theme.ts';
import { PickingNote } from './boundary-picking.tsx';
import { Ramp } from './colour-bar.tsx';
import { FailureNote, MEASURES, measureScale, PointCard } from './diagnosis.tsx';
import { PALETTES } from './palette.ts';
import { usePointsTarget } from './point-handles.tsx';
import { useViewerSettings } from './settings.ts';
import { type ShownGrid, useShownGrid } from './shown-grid.ts';

const LONGEST_LEGEND = 5;

function Legend({ preview: { grid, summary } }: { preview: GridPreview }): ReactElement {
  const { patches: colours, faint } = PALETTES[useTheme()];
  const showsTypes = useViewerSettings((settings) => settings.gridColouring === 'types');
  const names = grid?.patches.map(({ name }) => name) ?? [];
  const listed = names.slice(0, names.length > LONGEST_LEGEND ? LONGEST_LEGEND - 1 : undefined);
  return (
    <div className="legend">
      {!showsTypes &&
        [...listed.entries()].map(([n, name]) => (
          <span key={n}>
            <i style={{ background: colours[n % colours.length] }} /> {name}
          </span>
        ))}
      {!showsTypes && listed.length < names.length && <span>and {names.length - listed.length} more</span>}
      {showsTypes && summary && (
        <>
          <span>{summary.discretizationPoints.toLocaleString('en')} discretization</span>
          <span title="In the colour of their grid">
            <i style={{ background: colours[0] }} /> {summary.interpolationPoints.toLocaleString('en')}{' '}
            interpolation
          </span>
          <span>
            <i style={{ background: faint, scale: '0.45' }} /> unused
          </span>
        </>
      )}
      {summary && summary.orphans > 0 && (
        <span
          className="error-text"
          title="Points that need a value from another grid, where none offers one"
        >
          <i /> {countOf(summary.orphans, 'orphan')}
        </span>
      )}
    </div>
  );
}

function MeasureLegend({ measure, worst }: ShownGrid): ReactElement | null {
  if (measure === undefined) return null;
  return (
    <div className="colour-bar" title={MEASURES[measure].help}>
      <Ramp {...measureScale(measure, worst?.value)} />
      {worst ? (
        <button
          type="button"
          className="link"
          onClick={() => useEditor.setState({ revealed: { position: [...worst.position] } })}
        >
          Worst: {formatNumber(worst.value, 3)}
        </button>
      ) : (
        <span>This grid takes no values from another.</span>
      )}
    </div>
  );
}

export function GridOverlay(): ReactElement {
  const { shown, examined, isBusy } = useShownGrid();
  const title = useNodeTitle(shown?.node);
  const hasHandles = usePointsTarget() !== undefined;
  if (shown === undefined) return <p className="empty">Building the grid…</p>;
  if (shown.picture === undefined) {
    return <p className="empty">The grid appears here once its nodes are wired and free of errors.</p>;
  }
  return (
    <>
      <div className="viewer-notes">
        {shown.fault && <FailureNote failure={shown.fault} />}
        {title !== undefined && (
          <p>
            <span>
              Showing “{title}”. {hasHandles && 'Drag its points to shape it.'}
            </span>
            <button type="button" className="link" onClick={() => selectNodes([])}>
              Show the whole grid
            </button>
          </p>
        )}
        <PickingNote />
        {isBusy && <p role="status">Measuring the grid…</p>}
      </div>
      {shown.measure ? (
        <MeasureLegend {...shown} />
      ) : (
        shown.preview.grid && <Legend preview={shown.preview} />
      )}
      {examined && <PointCard findings={examined} />}
    </>
  );
}
