// Work that a dialog does, with its buttons and its failure.
import { type ReactElement, useState } from 'react';
import { messageOf } from '../format.ts';
import { SeverityIcon } from './severity-icon.tsx';

export interface Task {
  isBusy: boolean;
  failure?: string;
  attempt(work: () => Promise<unknown>): void;
}

/** A failure shows in the dialog, where the user can put it right and try again. */
export function useTask(): Task {
  const [state, setState] = useState<Omit<Task, 'attempt'>>({ isBusy: false });
  const attempt = (work: () => Promise<unknown>): void => {
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (error) => setState({ isBusy: false, failure: messageOf(error) }),
    );
  };
  return { ...state, attempt };
}

export function Failure({ message }: { message?: string }): ReactElement | null {
  if (message === undefined) return null;
  return (
    <p className="finding" role="alert">
      <SeverityIcon severity="error" /> {message}
    </p>
  );
}

interface ActionsProps {
  task: Task;
  label: string;
  disabled?: boolean;
  onAct: () => Promise<unknown>;
  onCancel: () => void;
}

export function Actions({ task, label, disabled, onAct, onCancel }: ActionsProps): ReactElement {
  return (
    <>
      <Failure message={task.failure} />
      <footer>
        <button type="button" className="button" onClick={() => onCancel()}>
          Cancel
        </button>
        <button
          type="button"
          className="button primary"
          disabled={disabled}
          aria-busy={task.isBusy}
          onClick={() => task.isBusy || task.attempt(onAct)}
        >
          {label}
        </button>
      </footer>
    </>
  );
}
