import type { ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { RunSummary } from '../../engine/plan/events.ts';
import { formatBytes, formatNumber } from '../format.ts';
import { RunHeadings, useComparedRuns } from './measures.tsx';

function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 3)} s`;
}

function backendOf({ backend, kernels }: RunSummary): string {
  if (backend !== 'native') return backend === 'wasm' ? 'WebAssembly' : backend;
  return kernels ? `Native, in ${kernels.native} of ${countOf(kernels.all, 'kernel')}` : 'Native';
}

const TOTALS: Record<string, (summary: RunSummary) => string> = {
  'Back end': backendOf,
  Threads: ({ threads }) => String(threads),
  'Wall time': ({ wallSeconds }) => formatSeconds(wallSeconds),
  'CPU time': ({ cpuSeconds }) => formatSeconds(cpuSeconds),
  'Peak memory': ({ peakMemoryBytes }) => formatBytes(peakMemoryBytes),
};

function StageCell({ summary, name }: { summary?: RunSummary; name: string }): ReactElement {
  const seconds = summary?.stages?.find((stage) => stage.name === name)?.seconds;
  if (!summary || seconds === undefined) return <td>–</td>;
  const share = seconds / summary.wallSeconds;
  return (
    <td>
      <span className="stage-time">
        <meter aria-label={`Share of ${name}`} value={share} />
        <span>{formatSeconds(seconds)}</span>
        <span className="help">{Math.round(100 * share)}%</span>
      </span>
    </td>
  );
}

/** Where the time of each run went. */
export function Timing(): ReactElement {
  const runs = useComparedRuns();
  // A run whose process died has a summary, but none of these figures.
  const summaries = runs.map(({ summary }) => (summary?.threads ? summary : undefined));
  if (!summaries.at(0)) return <p className="empty">Times are taken when a run ends or is stopped.</p>;
  const names = [...new Set(summaries.flatMap((summary) => summary?.stages?.map(({ name }) => name) ?? []))];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which keys must be able to do
    <div className="measures timing" tabIndex={0}>
      <table aria-label="Time by stage">
        <RunHeadings runs={runs} />
        <tbody>
          {Object.entries(TOTALS).map(([name, describe]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {summaries.map((summary, n) => (
                <td key={runs[n].id}>{summary ? describe(summary) : '–'}</td>
              ))}
            </tr>
          ))}
          {names.map((name) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {summaries.map((summary, n) => (
                <StageCell key={runs[n].id} summary={summary} name={name} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {runs[0].attempt > 1 && <p className="help">These are the times since the run was last resumed.</p>}
    </div>
  );
}
