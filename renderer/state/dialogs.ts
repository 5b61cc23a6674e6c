import { create } from 'zustand';

export interface Question {
  title: string;
  message: string;
  /** The last is the main one. Cancel is added. */
  choices: string[];
}

export type DialogRequest =
  | ({ kind: 'question' } & Question)
  | { kind: 'file'; action: 'Open' | 'Save' | 'Choose'; title: string; suggestedName?: string }
  | { kind: 'history' | 'runs' | 'share' | 'clusters' | 'study' }
  | { kind: 'export' | 'submit'; run?: number };

/** Closes a dialog with what was chosen, or with nothing when it is cancelled. */
export type Reply = (answer?: string) => void;

export interface OpenDialog {
  id: number;
  request: DialogRequest;
  reply: Reply;
}

/** One dialog may open another above it. `open` is the topmost. */
export const useDialog = create<{ stack: OpenDialog[]; open?: OpenDialog }>(() => ({ stack: [] }));

let dialogsShown = 0;

function setStack(stack: OpenDialog[]): void {
  useDialog.setState({ stack, open: stack.at(-1) });
}

export function showDialog(request: DialogRequest): Promise<string | undefined> {
  const id = dialogsShown++;
  return new Promise((resolve) => {
    const reply: Reply = (answer) => {
      setStack(useDialog.getState().stack.filter((dialog) => dialog.id !== id));
      resolve(answer);
    };
    setStack([...useDialog.getState().stack, { id, request, reply }]);
  });
}

export function closeDialogs(): void {
  for (const { reply } of useDialog.getState().stack) reply();
}

export function ask(question: Question): Promise<string | undefined> {
  return showDialog({ kind: 'question', ...question });
}

export async function confirm(title: string, message: string, action: string): Promise<boolean> {
  return (await ask({ title, message, choices: [action] })) !== undefined;
}
