import { Server } from 'lucide-react';
import type { ReactElement } from 'react';
import { showDialog } from '../state/dialogs.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { useClusters } from './state.ts';

interface PlaceSelectProps {
  /** A cluster's name, or nothing for this computer. */
  value: string | undefined;
  onChange: (cluster: string | undefined) => void;
}

export function PlaceSelect({ value, onChange }: PlaceSelectProps): ReactElement {
  const names = useClusters()?.map(({ name }) => name) ?? [];
  // One that has been removed stays in view, so that nothing runs here by surprise.
  const shown = value === undefined || names.includes(value) ? names : [...names, value];
  return (
    <div className="place-select">
      <label>
        <span className="help">Run on</span>
        <select value={value ?? ''} onChange={(event) => onChange(event.target.value || undefined)}>
          <option value="">This computer</option>
          {shown.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <IconButton icon={Server} label="Clusters…" onClick={() => showDialog({ kind: 'clusters' })} />
    </div>
  );
}
