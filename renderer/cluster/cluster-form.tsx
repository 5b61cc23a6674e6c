import type { ReactElement } from 'react';
import { CLUSTER_DEFAULTS, type Cluster } from '../../host/protocol.ts';

/** A cluster as it is typed. */
export type ClusterText = Record<keyof Cluster, string>;

interface Field {
  label: string;
  placeholder?: string;
  help?: string;
  /** Of the form's six columns. */
  span: 2 | 3;
  isMultiline?: boolean;
}

const FIELDS: Record<keyof Cluster, Field> = {
  name: { label: 'Name', span: 3, help: 'Your own name for it.' },
  host: {
    label: 'Host',
    span: 3,
    placeholder: 'This computer',
    help: 'As for ssh, which must need no password.',
  },
  folder: { label: 'Folder for jobs', span: 3, help: 'On a disk that the nodes share.' },
  program: {
    label: 'Patchwork there',
    span: 3,
    placeholder: 'patchwork',
    help: 'Its path, if it is not on PATH.',
  },
  partition: { label: 'Partition', span: 3, placeholder: 'The default' },
  account: { label: 'Account', span: 3, placeholder: 'The default' },
  minutes: { label: 'Time limit in minutes', span: 2 },
  cpus: { label: 'Processors a run', span: 2 },
  megabytes: { label: 'Memory a run in MB', span: 2, placeholder: 'The default' },
  requeues: { label: 'Times to go on after the time limit', span: 3, placeholder: 'Never' },
  atOnce: { label: 'Most runs of a study at once', span: 3, placeholder: 'No limit' },
  setup: { label: 'Shell lines to run first', span: 3, placeholder: 'module load nodejs', isMultiline: true },
  options: { label: 'Options of sbatch, one a line', span: 3, placeholder: '--qos=long', isMultiline: true },
};
const KEYS = Object.keys(FIELDS) as (keyof Cluster)[];

export function toText(cluster: Cluster = { name: '', ...CLUSTER_DEFAULTS }): ClusterText {
  return Object.fromEntries(KEYS.map((key) => [key, [cluster[key] || ''].flat().join('\n')])) as ClusterText;
}

/** The host says what is wrong with it. */
export function fromText(text: ClusterText): Cluster {
  const { minutes, cpus, megabytes, requeues, atOnce } = text;
  return {
    ...text,
    name: text.name.trim(),
    minutes: Number(minutes),
    cpus: Number(cpus),
    megabytes: Number(megabytes),
    requeues: Number(requeues),
    atOnce: Number(atOnce),
    options: text.options.split('\n').filter((line) => line.trim() !== ''),
  };
}

interface ClusterFormProps {
  text: ClusterText;
  /** Jobs know their cluster by its name. */
  isNamed: boolean;
  onChange: (text: ClusterText) => void;
}

export function ClusterForm({ text, isNamed, onChange }: ClusterFormProps): ReactElement {
  return (
    <div className="cluster-form">
      {KEYS.map((key) => {
        const { label, placeholder, help, span, isMultiline } = FIELDS[key];
        const Control = isMultiline ? 'textarea' : 'input';
        return (
          <div key={key} style={{ gridColumn: `span ${span}` }}>
            <label htmlFor={`cluster-${key}`}>{label}</label>
            <Control
              id={`cluster-${key}`}
              value={text[key]}
              placeholder={placeholder}
              readOnly={isNamed && key === 'name'}
              spellCheck={false}
              onChange={({ target }) => onChange({ ...text, [key]: target.value })}
            />
            {help && <p className="help">{help}</p>}
          </div>
        );
      })}
    </div>
  );
}
