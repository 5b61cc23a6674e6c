import { type ReactElement, useState } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { Cluster } from '../../host/protocol.ts';
import { showDialog } from '../state/dialogs.ts';
import { Modal } from '../widgets/modal.tsx';
import { Options } from '../widgets/options.tsx';
import { Actions, useTask } from '../widgets/task.tsx';
import { submit, useClusterStore, useClusters } from './state.ts';

function summarise({ host, partition, cpus, megabytes, minutes }: Cluster): string {
  const parts = [
    host || 'From this computer',
    partition,
    countOf(cpus, 'processor'),
    megabytes > 0 && `${megabytes} MB`,
    `${countOf(minutes, 'minute')} a job`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** With `run`, it resumes that one. */
export function SubmitDialog({ run, close }: { run?: number; close: () => void }): ReactElement {
  const clusters = useClusters();
  const preferred = useClusterStore((state) => state.preferred);
  const [chosen, setChosen] = useState<string>();
  const task = useTask();
  const names = clusters?.map(({ name }) => name) ?? [];
  const cluster = [chosen, preferred, ...names].find((name) => name !== undefined && names.includes(name));
  const options = Object.fromEntries(
    clusters?.map((each) => [each.name, { label: each.name, help: summarise(each) }]) ?? [],
  );
  return (
    <Modal
      title={run === undefined ? 'Run on a cluster' : `Resume run ${run} on a cluster`}
      size="medium"
      onClose={close}
    >
      <p className="help">
        The run becomes a Slurm job. Its frames and plots come into this project as it goes.
      </p>
      {cluster !== undefined && (
        <Options label="Cluster" value={cluster} options={options} onChange={setChosen} />
      )}
      <div>
        <button type="button" className="button" onClick={() => showDialog({ kind: 'clusters' })}>
          {names.length === 0 ? 'Add a cluster…' : 'Edit clusters…'}
        </button>
      </div>
      <Actions
        task={task}
        label={task.isBusy ? 'Submitting…' : 'Submit'}
        disabled={cluster === undefined}
        onAct={() => submit(cluster ?? '', run).then(() => close())}
        onCancel={close}
      />
    </Modal>
  );
}
