import { CircleCheck, Plus, Server } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { quote } from '../../engine/expression/wording.ts';
import type { Cluster } from '../../host/protocol.ts';
import { confirm } from '../state/dialogs.ts';
import { host } from '../state/host.ts';
import { Modal } from '../widgets/modal.tsx';
import { Failure, useTask } from '../widgets/task.tsx';
import { ClusterForm, type ClusterText, fromText, toText } from './cluster-form.tsx';
import { useClusterStore, useClusters } from './state.ts';
import './cluster.css';

interface EditorProps {
  /** Without one, it makes a new one. */
  saved?: Cluster;
  taken: string[];
  close: () => void;
}

function ClusterEditor({ saved, taken, close }: EditorProps): ReactElement {
  const [text, setText] = useState(toText(saved));
  const [checked, setChecked] = useState<{ text: ClusterText; findings: string[] }>();
  const task = useTask();
  const cluster = fromText(text);
  const check = async (): Promise<void> => {
    setChecked(undefined);
    setChecked({ text, findings: await host.request('checkCluster', { cluster }) });
  };
  const save = async (): Promise<void> => {
    if (!saved && taken.includes(cluster.name))
      throw new Error(`There is a cluster ${quote(cluster.name)} already. Choose another name.`);
    useClusterStore.setState({
      clusters: await host.request('saveCluster', { cluster }),
      preferred: cluster.name,
    });
    close();
  };
  const remove = async (): Promise<void> => {
    const message = 'Its jobs go on, but their results come only if you add it again under that name.';
    if (await confirm(`Remove ${quote(cluster.name)}?`, message, 'Remove'))
      useClusterStore.setState({ clusters: await host.request('removeCluster', { name: cluster.name }) });
  };
  const action = (label: string, work: () => Promise<void>, className = 'button'): ReactElement => (
    <button
      type="button"
      className={className}
      aria-busy={task.isBusy}
      onClick={() => task.isBusy || task.attempt(work)}
    >
      {label}
    </button>
  );
  return (
    <div className="cluster-editor">
      <ClusterForm text={text} isNamed={saved !== undefined} onChange={setText} />
      <Failure message={task.failure} />
      {checked?.text === text && (
        <p className="finding" role="status">
          <CircleCheck size={14} color="var(--good)" /> {checked.findings.join(' ')}
        </p>
      )}
      <footer>
        {action('Check', check)}
        {saved && action('Remove…', remove)}
        <span />
        <button type="button" className="button" onClick={() => close()}>
          Cancel
        </button>
        {action('Save', save, 'button primary')}
      </footer>
    </div>
  );
}

export function ClustersDialog({ close }: { close: () => void }): ReactElement {
  const clusters = useClusters() ?? [];
  const preferred = useClusterStore((state) => state.preferred);
  // No cluster has an empty name, so that stands for a new one.
  const [chosen, setChosen] = useState(preferred);
  const saved = chosen === '' ? undefined : (clusters.find(({ name }) => name === chosen) ?? clusters.at(0));
  const names = clusters.map(({ name }) => name);
  return (
    <Modal title="Clusters" size="large" onClose={close}>
      <div className="clusters">
        <nav aria-label="Clusters">
          {[...names, ''].map((name) => (
            <button
              key={name}
              type="button"
              className="row"
              aria-current={name === (saved?.name ?? '')}
              onClick={() => setChosen(name)}
            >
              {name ? <Server size={14} /> : <Plus size={14} />}
              <span className="ellipsis">{name || 'New cluster'}</span>
            </button>
          ))}
          <p className="help">These settings are yours. No project holds them.</p>
        </nav>
        <ClusterEditor key={JSON.stringify(saved)} saved={saved} taken={names} close={close} />
      </div>
    </Modal>
  );
}
