import { type ReactElement, useState } from 'react';
import { formatBytes } from '../format.ts';
import { runTitle, useRuns } from '../state/runs.ts';
import { studyHolding } from '../study/state.ts';
import { Modal } from '../widgets/modal.tsx';
import { Options } from '../widgets/options.tsx';
import { Actions, useTask } from '../widgets/task.tsx';
import { useRunSizes } from './run-sizes.ts';
import { shareCopy } from './saving.ts';

const KINDS = {
  results: { label: 'With results', help: 'A project with the graph and the runs that you choose.' },
  project: { label: 'Without results', help: 'A small project with the graph, ready to run.' },
  graph: { label: 'As a JSON graph', help: 'The graph as text, for version control and scripts.' },
};

export function ShareDialog({ close }: { close: () => void }): ReactElement {
  // A study goes along only with all its runs, also those that never started.
  const runs = useRuns((state) => state.runs).filter(({ id, attempt }) => attempt > 0 || studyHolding(id));
  const sizes = useRunSizes();
  const [kind, setKind] = useState<keyof typeof KINDS>(runs.length > 0 ? 'results' : 'project');
  const [leftOut, setLeftOut] = useState<number[]>([]);
  const task = useTask();
  const chosen = kind === 'results' ? runs.map(({ id }) => id).filter((id) => !leftOut.includes(id)) : [];
  const toggle = (id: number): void =>
    setLeftOut(leftOut.includes(id) ? leftOut.filter((other) => other !== id) : [...leftOut, id]);
  const share = async (): Promise<void> => {
    if (await shareCopy(kind === 'graph' ? '.json' : '.patchwork', chosen)) close();
  };
  const options = { ...KINDS, results: { ...KINDS.results, disabled: runs.length === 0 } };
  return (
    <Modal title="Share a copy" size="small" onClose={close}>
      <p className="help">
        The copy is one file. It includes imported data, and leaves out the history of your edits.
      </p>
      <Options label="Contents" value={kind} options={options} onChange={setKind} />
      {kind === 'results' && (
        <fieldset className="project-checklist" aria-label="Runs to include">
          {runs.map((run) => (
            <label key={run.id} className="row">
              <input type="checkbox" checked={chosen.includes(run.id)} onChange={() => toggle(run.id)} />
              <span className="ellipsis spacer">{runTitle(run)}</span>
              <span className="help">{formatBytes(sizes.get(run.id) ?? 0)}</span>
            </label>
          ))}
        </fieldset>
      )}
      <Actions task={task} label="Save the copy…" onAct={share} onCancel={close} />
    </Modal>
  );
}
