import { GitCompareArrows } from 'lucide-react';
import type { ReactElement } from 'react';
import { compareRun, useResults } from '../state/results.ts';
import { runTitle, useRuns, viewRun } from '../state/runs.ts';
import { StudyChooser, StudyTab } from '../study/study-view.tsx';
import { Segments } from '../widgets/buttons.tsx';
import { Flyout, Switch } from '../widgets/flyout.tsx';
import { Measures } from './measures.tsx';
import { Plots } from './plots.tsx';
import { RESULTS_TABS, useResultsTab } from './results-tab.ts';
import { Timing } from './timing.tsx';

const TABS = { plots: Plots, measures: Measures, timing: Timing, study: StudyTab };

function RunChooser(): ReactElement | null {
  const runs = useRuns((state) => state.runs);
  const viewed = useRuns((state) => state.viewedRun);
  const compared = useResults((results) => results.comparedRuns);
  if (runs.length === 0) return null;
  return (
    <>
      <select
        aria-label="Viewed run"
        value={viewed}
        onChange={(event) => viewRun(Number(event.target.value))}
      >
        {runs.map((run) => (
          <option key={run.id} value={run.id} title={new Date(run.startedAt).toLocaleString()}>
            {runTitle(run)} · {run.status}
          </option>
        ))}
      </select>
      <Flyout icon={GitCompareArrows} label="Compare runs" isActive={compared.length > 0}>
        <p className="help">
          {runs.length > 1
            ? 'Add other runs to the plots and the measures.'
            : 'Later runs can be compared with this one here.'}
        </p>
        {runs
          .filter(({ id }) => id !== viewed)
          .map((run) => (
            <Switch
              key={run.id}
              label={runTitle(run)}
              isOn={compared.includes(run.id)}
              onChange={(isOn) => compareRun(run.id, isOn)}
            />
          ))}
      </Flyout>
    </>
  );
}

export function ResultsPanel(): ReactElement {
  const tab = useResultsTab();
  const Tab = TABS[tab];
  return (
    <section className="pane results-panel" aria-label="Plots and measures">
      <header className="pane-bar">
        <Segments
          value={tab}
          options={RESULTS_TABS}
          onChange={(chosen) => useResultsTab.setState(chosen, true)}
        />
        <span className="spacer" />
        {tab === 'study' ? <StudyChooser /> : <RunChooser />}
      </header>
      <Tab />
    </section>
  );
}
