import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { plotsOf } from '../../engine/chart/curves.ts';
import { useResults } from '../state/results.ts';
import { runTitle, useRuns } from '../state/runs.ts';
import { PlotFigure } from './plot-figure.tsx';

export function Plots(): ReactElement {
  const series = useResults((results) => results.series);
  const profiles = useResults((results) => results.profiles);
  const frames = useResults((results) => results.frames);
  const compared = useResults((results) => results.compared);
  const titles = useRuns(
    useShallow(({ runs, viewedRun }) =>
      [viewedRun, ...compared.map(({ details }) => details?.id)].map((id) => {
        const run = runs.find((candidate) => candidate.id === id);
        return run ? runTitle(run) : '';
      }),
    ),
  );
  const plots = useMemo(
    () =>
      plotsOf(
        [{ series, profiles, frames }, ...compared].map((results, n) => ({ ...results, title: titles[n] })),
      ),
    [series, profiles, frames, compared, titles],
  );
  if (plots.length === 0)
    return <p className="empty">Forces, probes and line samples are plotted here as the run goes.</p>;
  return (
    <div className="plots">
      {plots.map((plot) => (
        <PlotFigure key={plot.key} plot={plot} />
      ))}
    </div>
  );
}
