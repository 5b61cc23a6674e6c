import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { GridMeasure, PointFindings } from '../../host/protocol.ts';
import { formatNumber } from '../format.ts';
import { reveal } from '../state/editor.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { toScreen } from './camera.ts';
import type { ColourScale } from './colour-maps.ts';
import { useShownGrid } from './shown-grid.ts';
import type { Projection } from './stage.tsx';
import { inSpace } from './vectors.ts';

/** The colours run from the best value to `poor`, or to the worst if that is worse. */
export const MEASURES: Record<GridMeasure, { label: string; help: string; best: number; poor: number }> = {
  skewness: { label: 'Skewness', help: 'Degrees by which grid lines miss a right angle.', best: 0, poor: 45 },
  aspect: { label: 'Aspect ratio', help: 'The longest side of a cell over its shortest.', best: 1, poor: 10 },
  growth: {
    label: 'Cell growth',
    help: 'The ratio of the lengths of neighbouring cells.',
    best: 1,
    poor: 1.3,
  },
  mismatch: {
    label: 'Size mismatch',
    help: 'The ratio of the cell widths of two grids where they exchange values.',
    best: 1,
    poor: 5,
  },
};

export function measureScale(measure: GridMeasure, worst = 0): ColourScale {
  const { best, poor } = MEASURES[measure];
  return { map: 'Yellow to red', range: [best, Math.max(poor, Number(worst.toPrecision(2)))] };
}

/** By PointKind. */
const KIND_NAMES = ['Unused point', 'Discretization point', 'Interpolation point', 'Orphan'];

/** A ring at each place that a diagnostic names. Errors come first, and take the place. */
export function FaultMarks({
  diagnostics,
  camera,
  size,
}: Projection & { diagnostics: Diagnostic[] }): ReactElement[] {
  const located = diagnostics.filter(({ position }) => position?.every(Number.isFinite));
  return [...Map.groupBy(located, ({ position }) => String(position))].flatMap(([key, [first]]) => {
    const pixel = toScreen(camera, size, inSpace(first.position ?? []));
    if (pixel.left < 0 || pixel.left > size.width || pixel.top < 0 || pixel.top > size.height) return [];
    return (
      <span key={key} className={`fault-mark ${first.severity}`} style={pixel}>
        <button type="button" aria-label={first.message} title={first.message} onClick={() => reveal(first)}>
          !
        </button>
      </span>
    );
  });
}

/** What stopped a run, or would. */
export function FailureNote({ failure }: { failure: Diagnostic }): ReactElement {
  return (
    <p className="failure" role="alert">
      <SeverityIcon severity="error" />
      <span>
        {failure.message}{' '}
        {failure.node !== undefined && (
          <button type="button" className="link" onClick={() => reveal(failure)}>
            Go to the node
          </button>
        )}
      </span>
    </p>
  );
}

/** The examined point, joined to its donors. The area of a donor's dot follows its weight. */
export function StencilMark({
  findings,
  camera,
  size,
}: Projection & { findings: PointFindings }): ReactElement {
  const { left, top } = toScreen(camera, size, inSpace(findings.position));
  return (
    <svg className="stencil" aria-hidden>
      {findings.donor?.points.map(({ index, position, weight }) => {
        const donor = toScreen(camera, size, inSpace(position));
        return (
          <g key={index.join()}>
            <line x1={left} y1={top} x2={donor.left} y2={donor.top} />
            <circle cx={donor.left} cy={donor.top} r={2 + 3.5 * Math.sqrt(Math.abs(weight))} />
          </g>
        );
      })}
      <circle className="examined" cx={left} cy={top} r={7} />
    </svg>
  );
}

export function PointCard({ findings }: { findings: PointFindings }): ReactElement {
  const { kind, grid, index, position, reason, donor } = findings;
  return (
    <aside className="point-card" aria-label="Examined point" aria-live="polite">
      <header>
        <strong>{KIND_NAMES[kind]}</strong>
        <IconButton icon={X} label="Close" onClick={() => useShownGrid.setState({ examined: undefined })} />
      </header>
      <p className="help">
        [{index.join(', ')}] of “{grid}”, at ({position.map((value) => formatNumber(value)).join(', ')})
      </p>
      <p>{reason}</p>
      {donor && (
        <details>
          <summary>Donors and weights</summary>
          <table>
            <tbody>
              {donor.points.map((point) => (
                <tr key={point.index.join()}>
                  <th scope="row">[{point.index.join(', ')}]</th>
                  <td>{formatNumber(point.weight)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </details>
      )}
    </aside>
  );
}
