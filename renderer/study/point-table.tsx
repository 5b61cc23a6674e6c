import { ChevronDown, ChevronUp } from 'lucide-react';
import { Fragment, type ReactElement, useState } from 'react';
import { type Quantity, quantitiesOf } from '../../engine/study/plots.ts';
import { describePoint, type PointResult, type StudyResults } from '../../engine/study/results.ts';
import { formatDuration, formatNumber } from '../format.ts';
import { useRuns } from '../state/runs.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { viewPoint } from './state.ts';

function cellText({ name, parameter, at }: Quantity, point: PointResult): string {
  if (parameter !== undefined) return point.labels[parameter];
  const value = at(point);
  if (value === undefined) return '';
  if (name === 'cpuSeconds') return formatDuration(value);
  return name === 'points' ? value.toLocaleString('en') : formatNumber(value, 6);
}

function Progress({ run }: { run?: number }): ReactElement {
  const progress = useRuns(({ runs }) => runs.find(({ id }) => id === run)?.progress);
  return <progress aria-label="Running" value={progress?.time ?? 0} max={progress?.endTime ?? 1} />;
}

function State({ point: { status, run } }: { point: PointResult }): ReactElement {
  if (status === 'running') return <Progress run={run} />;
  return (
    <span className="run-status" data-status={status}>
      {status === 'completed' ? 'done' : status === 'missing' ? 'not done' : status}
    </span>
  );
}

export function PointTable({ results }: { results: StudyResults }): ReactElement {
  const { study, points } = results;
  const viewed = useRuns((state) => state.viewedRun);
  const [sorting, setSorting] = useState<{ name: string; sign: number }>();
  const columns = quantitiesOf(results);
  const key = columns.find(({ name }) => name === sorting?.name);
  // Points without a value stay at the foot, either way.
  const rank = (n: number): number => (sorting?.sign ?? 1) * (key?.at(points[n]) ?? Number.NaN);
  const order = [...points.keys()].sort(
    (a, b) => Number(Number.isNaN(rank(a))) - Number(Number.isNaN(rank(b))) || rank(a) - rank(b) || 0,
  );
  const heading = ({ name, label }: Quantity): ReactElement => {
    const sign = sorting?.name === name ? sorting.sign : 0;
    const Arrow = sign > 0 ? ChevronUp : ChevronDown;
    return (
      <th key={name} aria-sort={sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending'}>
        <button
          type="button"
          onClick={() => setSorting(sign < 0 ? undefined : { name, sign: sign ? -1 : 1 })}
        >
          {name === 'cpuSeconds' ? 'CPU time' : label}
          {sign !== 0 && <Arrow size={12} />}
        </button>
      </th>
    );
  };
  const row = (n: number): ReactElement => {
    const point = points[n];
    const { run, values, diagnostics } = point;
    return (
      <Fragment key={n}>
        <tr aria-current={run !== undefined && run === viewed} onClick={() => viewPoint(point)}>
          {columns.map((column) => (
            <td key={column.name} className={column.parameter === undefined ? undefined : 'varied'}>
              {cellText(column, point)}
            </td>
          ))}
          <td>
            <button
              type="button"
              aria-label={`View ${describePoint(study, values)}`}
              disabled={run === undefined}
            >
              <State point={point} />
            </button>
          </td>
        </tr>
        {diagnostics.slice(0, 2).map(({ severity, message }) => (
          <tr key={message} className="remark">
            <td colSpan={columns.length + 1}>
              <p className="finding">
                <SeverityIcon severity={severity} /> {message}
              </p>
            </td>
          </tr>
        ))}
      </Fragment>
    );
  };
  return (
    <div className="study-table">
      <table aria-label="Points">
        <thead>
          <tr>
            {columns.map(heading)}
            <th>State</th>
          </tr>
        </thead>
        <tbody>{order.map(row)}</tbody>
      </table>
    </div>
  );
}
