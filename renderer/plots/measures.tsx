import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { countsSteps } from '../../engine/chart/curves.ts';
import { countOf } from '../../engine/expression/wording.ts';
import type { RunInfo } from '../../host/protocol.ts';
import { formatDuration, formatNumber } from '../format.ts';
import { perform } from '../shell/commands.ts';
import { useResults } from '../state/results.ts';
import { runTitle, useRuns } from '../state/runs.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

/** The viewed run, and then those that it is compared with. */
export function useComparedRuns(): RunInfo[] {
  const compared = useResults((results) => results.comparedRuns);
  return useRuns(
    useShallow((state) =>
      [state.viewedRun, ...compared].flatMap((id) => state.runs.find((run) => run.id === id) ?? []),
    ),
  );
}

export function RunHeadings({ runs }: { runs: RunInfo[] }): ReactElement | null {
  if (runs.length < 2) return null;
  return (
    <thead>
      <tr>
        <td />
        {runs.map((run) => (
          <th key={run.id} scope="col">
            {runTitle(run)}
          </th>
        ))}
      </tr>
    </thead>
  );
}

function MeasureTable({ runs }: { runs: RunInfo[] }): ReactElement {
  const columns = runs.map((run) => ({
    run,
    measures: new Map(Object.entries(run.summary?.measures ?? {})),
  }));
  const names = [...new Set(columns.flatMap(({ measures }) => [...measures.keys()]))];
  return (
    <table aria-label="Measures">
      <RunHeadings runs={runs} />
      <tbody>
        {names.map((name) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {columns.map(({ run, measures }) => {
              const value = measures.get(name);
              return <td key={run.id}>{value === undefined ? '–' : formatNumber(value, 6)}</td>;
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Measures(): ReactElement {
  const runs = useComparedRuns();
  const isTimeless = useResults(({ frames }) => countsSteps(frames));
  const summary = runs.at(0)?.summary;
  if (!summary) return <p className="empty">Measures are taken when a run ends.</p>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which keys must be able to do
    <div className="measures" tabIndex={0}>
      <MeasureTable runs={runs} />
      <p className="help">
        {isTimeless
          ? 'Ended'
          : `${summary.steady ? 'Steady at' : 'Reached'} t = ${formatNumber(summary.time)}`}{' '}
        in {countOf(summary.steps, 'step')} and {formatDuration(summary.wallSeconds)}, on{' '}
        {countOf(summary.points, 'point')}.
      </p>
      {Object.keys(summary.measures).length > 0 && (
        <p className="help">
          How far can these be trusted?{' '}
          <button type="button" className="link" onClick={() => perform('converge')}>
            Check convergence
          </button>
        </p>
      )}
      {summary.diagnostics.map(({ severity, message }) => (
        <p key={message} className="finding">
          <SeverityIcon severity={severity} /> {message}
        </p>
      ))}
    </div>
  );
}
