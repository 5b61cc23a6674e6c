import { CircleStop, Download, Eye, Server, StepForward, Trash2, Workflow } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import { LONGEST_RUN_NAME, type RunInfo } from '../../host/protocol.ts';
import { describeJob } from '../cluster/state.ts';
import { formatBytes, formatClock, formatMoment, formatNumber } from '../format.ts';
import { showDialog } from '../state/dialogs.ts';
import { host } from '../state/host.ts';
import {
  deleteRun,
  isActive,
  restoreRunGraph,
  resumeRun,
  runTitle,
  useRuns,
  viewRun,
} from '../state/runs.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Modal } from '../widgets/modal.tsx';
import { Failure, type Task, useTask } from '../widgets/task.tsx';
import { useRunSizes } from './run-sizes.ts';

function statusOf({ status, attempt, summary }: RunInfo): string {
  if (status === 'interrupted' && attempt === 0) return 'not started';
  return status === 'completed' && summary?.steady ? 'steady' : status;
}

function reach({ status, progress, summary }: RunInfo): string {
  if (progress === null) return '';
  const time = formatClock(summary ?? progress);
  return status === 'completed' ? time : `${time} of ${formatNumber(progress.endTime)}`;
}

/** Its job, or else what broke it off, or else the measures. */
function outcome({ summary, job }: RunInfo): string {
  if (job) return describeJob(job);
  const error = summary?.diagnostics.find(
    ({ severity, node }) => severity === 'error' || (summary.status === 'stopped' && node === undefined),
  );
  const measures = Object.entries(summary?.measures ?? {});
  return error?.message ?? measures.map(([name, value]) => `${name} ${formatNumber(value)}`).join(' · ');
}

function NameField({ run, task }: { run: RunInfo; task: Task }): ReactElement {
  const rename = (name: string): void => {
    if (name.trim() !== run.name) task.attempt(() => host.request('renameRun', { run: run.id, name }));
  };
  const finish = ({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void => {
    if (key === 'Enter') rename(currentTarget.value);
  };
  return (
    <input
      aria-label={`Name of run ${run.id}`}
      placeholder={`Run ${run.id}`}
      defaultValue={run.name}
      maxLength={LONGEST_RUN_NAME}
      onBlur={(event) => rename(event.target.value)}
      onKeyDown={finish}
    />
  );
}

interface RowProps {
  run: RunInfo;
  bytes?: number;
  task: Task;
  close: () => void;
}

function RunActions({ run, task, close }: RowProps): ReactElement {
  const { id } = run;
  const view = (): void => {
    viewRun(id);
    close();
  };
  return (
    <div className="run-actions">
      {isActive(run) || run.job || run.status === 'queued' ? (
        <IconButton
          icon={CircleStop}
          label={run.status === 'queued' ? 'Take out of the queue' : 'Stop'}
          onClick={() => task.attempt(() => host.request('stopRun', { run: id }))}
        />
      ) : (
        <IconButton
          icon={StepForward}
          label="Resume"
          disabled={!run.resumable}
          onClick={() => task.attempt(() => resumeRun(id))}
        />
      )}
      <IconButton
        icon={Server}
        label="Resume on a cluster…"
        disabled={!run.resumable}
        onClick={() => showDialog({ kind: 'submit', run: id })}
      />
      <IconButton icon={Eye} label="View" onClick={view} />
      <IconButton
        icon={Workflow}
        label="Restore its graph"
        onClick={() => task.attempt(() => restoreRunGraph(run).then(() => close()))}
      />
      <IconButton
        icon={Download}
        label="Export…"
        disabled={run.attempt === 0}
        onClick={() => showDialog({ kind: 'export', run: id })}
      />
      <IconButton icon={Trash2} label="Delete…" onClick={() => task.attempt(() => deleteRun(run))} />
    </div>
  );
}

function RunRow(props: RowProps): ReactElement {
  const { run, bytes = 0, task } = props;
  const isViewed = useRuns((state) => state.viewedRun === run.id);
  return (
    <tr aria-label={runTitle(run)} aria-current={isViewed}>
      <td>{run.id}</td>
      <td>
        <NameField run={run} task={task} />
        <p className="help ellipsis" title={outcome(run)}>
          {outcome(run)}
        </p>
      </td>
      <td>
        <span className="run-status" data-status={run.status}>
          {statusOf(run)}
        </span>
        <p className="help">{reach(run)}</p>
      </td>
      <td>
        {formatMoment(run.startedAt)}
        <p className="help">{bytes > 0 && `${countOf(run.frameCount, 'frame')}, ${formatBytes(bytes)}`}</p>
      </td>
      <td>
        <RunActions {...props} />
      </td>
    </tr>
  );
}

export function RunsDialog({ close }: { close: () => void }): ReactElement {
  const runs = useRuns((state) => state.runs);
  const sizes = useRunSizes();
  const task = useTask();
  // A name that is being typed is kept, however the dialog is closed.
  const leave = (): void => {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    close();
  };
  return (
    <Modal title="Runs" size="large" onClose={leave}>
      {runs.length === 0 ? (
        <p className="empty">
          There are no runs yet. Each run keeps its results, and the graph that made them.
        </p>
      ) : (
        <div className="project-runs">
          <table aria-label="Runs">
            <thead>
              <tr>
                {['No.', 'Name and measures', 'State', 'Started', 'Actions'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {runs.toReversed().map((run) => (
                <RunRow key={run.id} run={run} bytes={sizes.get(run.id)} task={task} close={close} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      <Failure message={task.failure} />
    </Modal>
  );
}
