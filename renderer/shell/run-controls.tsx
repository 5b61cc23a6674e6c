import { List, ListPlus, Pause, Play, Square, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { RunInfo } from '../../host/protocol.ts';
import { formatBytes, formatClock, formatDuration, formatNumber } from '../format.ts';
import { useAnalysis } from '../state/analysis.ts';
import { activeRun, resumableRun, runTitle, useRuns } from '../state/runs.ts';
import { SweepButton } from '../study/study-buttons.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { describeCommand, perform } from './commands.ts';

function outlook({ status, progress }: RunInfo): string {
  if (status === 'paused') return 'Paused';
  if (status === 'stopping') return 'Stopping…';
  return progress && Number.isFinite(progress.secondsLeft)
    ? `${formatDuration(progress.secondsLeft)} left`
    : '';
}

function RunProgress({ run }: { run: RunInfo }): ReactElement {
  const { progress } = run;
  return (
    <div
      className="run-progress"
      title={progress ? `Step ${progress.step}, of size ${formatNumber(progress.stepSize, 3)}` : undefined}
    >
      <span>
        {progress ? `${formatClock(progress)} of ${formatNumber(progress.endTime)}` : 'Setting up…'}
      </span>
      <span>{outlook(run)}</span>
      <progress aria-label="Run progress" value={progress?.time ?? 0} max={progress?.endTime ?? 1} />
    </div>
  );
}

function Estimate(): ReactElement | null {
  const estimate = useAnalysis((state) => state.compilation?.estimate);
  if (estimate === undefined) return null;
  return (
    <button
      type="button"
      className="estimate"
      title="Grid points before holes are cut, and the memory that a run will need. Click for the plan."
      onClick={() => perform('plan')}
    >
      <span>{countOf(estimate.points, 'point')}</span> <span>about {formatBytes(estimate.memoryBytes)}</span>
    </button>
  );
}

function ResumeButton({ run }: { run: RunInfo }): ReactElement {
  const from = run.checkpointTime === null ? 'its start' : `t = ${formatNumber(run.checkpointTime, 3)}`;
  return (
    <button
      type="button"
      className="button"
      title={`Go on with “${runTitle(run)}” from ${from}, on the graph that it kept`}
      // It takes the place of Stop, so a double click on that must not reach it.
      onClick={({ detail }) => detail < 2 && perform('resume')}
    >
      <StepForward size={13} /> Resume run {run.id}
    </button>
  );
}

function RunsButton(): ReactElement {
  const queued = useRuns(({ runs }) => runs.filter(({ status, job }) => job || status === 'queued').length);
  return (
    <button
      type="button"
      className="button quiet"
      title={describeCommand('runs').shortcut}
      onClick={() => perform('runs')}
    >
      <List size={15} /> Runs
      {queued > 0 && (
        <span className="count" title={`${queued} in the queue or on a cluster`}>
          +{queued}
        </span>
      )}
    </button>
  );
}

export function RunControls(): ReactElement {
  const run = useRuns(activeRun);
  const broken = useRuns(resumableRun);
  const isGoing = run !== undefined && run.status !== 'paused';
  const [Icon, label] = isGoing ? [Pause, 'Pause'] : [Play, run ? 'Resume' : 'Run'];
  return (
    <div className="run-controls">
      {run ? <RunProgress run={run} /> : <Estimate />}
      {run && <IconButton icon={ListPlus} {...describeCommand('queue')} onClick={() => perform('queue')} />}
      {!run && <SweepButton />}
      <button
        type="button"
        className={isGoing ? 'button' : 'button primary'}
        title={isGoing ? undefined : describeCommand('run').shortcut}
        disabled={run?.status === 'stopping'}
        onClick={() => perform(isGoing ? 'pause' : 'run')}
      >
        <Icon size={13} fill="currentColor" /> {label}
      </button>
      {broken && !run ? (
        <ResumeButton run={broken} />
      ) : (
        <button
          type="button"
          className="button"
          title={describeCommand('stop').shortcut}
          disabled={run === undefined || run.status === 'stopping'}
          onClick={() => perform('stop')}
        >
          <Square size={11} fill="currentColor" /> Stop
        </button>
      )}
      <RunsButton />
    </div>
  );
}
