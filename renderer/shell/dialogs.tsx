import type { ReactElement } from 'react';
import { ClustersDialog } from '../cluster/clusters-dialog.tsx';
import { SubmitDialog } from '../cluster/submit-dialog.tsx';
import { ExportDialog } from '../project/export-dialog.tsx';
import { HistoryDialog } from '../project/history-dialog.tsx';
import { RunsDialog } from '../project/runs-dialog.tsx';
import { ShareDialog } from '../project/share-dialog.tsx';
import '../project/project.css';
import { type OpenDialog, type Question, type Reply, useDialog } from '../state/dialogs.ts';
import { StudyDialog } from '../study/study-view.tsx';
import { Modal } from '../widgets/modal.tsx';
import { FileDialog } from './file-dialog.tsx';

function QuestionDialog({ title, message, choices, reply }: Question & { reply: Reply }): ReactElement {
  return (
    <Modal title={title} size="small" onClose={reply}>
      <p>{message}</p>
      <footer>
        <button type="button" className="button" onClick={() => reply()}>
          Cancel
        </button>
        {choices.map((choice) => (
          <button
            key={choice}
            type="button"
            className={choice === choices.at(-1) ? 'button primary' : 'button'}
            onClick={() => reply(choice)}
          >
            {choice}
          </button>
        ))}
      </footer>
    </Modal>
  );
}

function Dialog({ request, reply }: OpenDialog): ReactElement {
  switch (request.kind) {
    case 'question':
      return <QuestionDialog {...request} reply={reply} />;
    case 'file':
      return <FileDialog {...request} reply={reply} />;
    case 'history':
      return <HistoryDialog close={reply} />;
    case 'runs':
      return <RunsDialog close={reply} />;
    case 'study':
      return <StudyDialog close={reply} />;
    case 'share':
      return <ShareDialog close={reply} />;
    case 'clusters':
      return <ClustersDialog close={reply} />;
    case 'submit':
      return <SubmitDialog run={request.run} close={reply} />;
    case 'export':
      return <ExportDialog run={request.run} close={reply} />;
  }
}

export function Dialogs(): ReactElement[] {
  return useDialog((state) => state.stack).map((dialog) => <Dialog key={dialog.id} {...dialog} />);
}
