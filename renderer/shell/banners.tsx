import { History, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { DraftInfo } from '../../host/protocol.ts';
import { formatMoment } from '../format.ts';
import { downloadGraph } from '../project/download.ts';
import { saveAs } from '../project/saving.ts';
import { confirm } from '../state/dialogs.ts';
import { useEditor } from '../state/editor.ts';
import { openDraft } from '../state/files.ts';
import { host } from '../state/host.ts';
import { dismiss, reportFailure, useNotices } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { useStorage } from '../state/storage.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { useAnswer } from '../widgets/use-answer.ts';

function SaveAsButton(): ReactElement {
  return (
    <button type="button" className="button" onClick={() => saveAs().catch(reportFailure)}>
      Save as…
    </button>
  );
}

/** Says why the document is a copy. */
function CopyBanner(): ReactElement | null {
  const status = useEditor((state) => state.status);
  const [dismissed, setDismissed] = useState<string>();
  if (status?.note === undefined || status.id === dismissed) return null;
  return (
    <div className="banner" role="status">
      <SeverityIcon severity="warning" />
      <span>{status.note}</span>
      <SaveAsButton />
      <IconButton icon={X} label="Dismiss" onClick={() => setDismissed(status.id)} />
    </div>
  );
}

export function ConnectionBanner(): ReactElement {
  const failure = useStorage((state) => state.failure);
  const connected = useSession((state) => state.connected);
  if (connected && failure === undefined) return <CopyBanner />;
  return (
    <div className="banner error" role="alert">
      <SeverityIcon severity="error" />
      <span>
        {connected ? `Your latest edits are not stored. ${failure}` : 'The connection to Patchwork is lost.'}{' '}
        This window keeps your edits and is trying again.
      </span>
      {connected && <SaveAsButton />}
      <button type="button" className="button" onClick={downloadGraph}>
        Download the graph
      </button>
    </div>
  );
}

function listDrafts(): Promise<DraftInfo[]> {
  return host.request('listDrafts', {});
}

/** Offers the unsaved work of earlier launches, newest first. */
export function DraftBanner(): ReactElement | null {
  const { value: found = [] } = useAnswer(listDrafts);
  const [settled, setSettled] = useState<string[]>([]);
  const [turn, setTurn] = useState(0);
  const drafts = found.filter(({ id }) => !settled.includes(id));
  if (drafts.length === 0) return null;
  const place = turn % drafts.length;
  const draft = drafts[place];
  const hide = (): void => setSettled(found.map(({ id }) => id));
  const discard = async (): Promise<void> => {
    if (!(await confirm(`Discard “${draft.title}”?`, 'This cannot be undone.', 'Discard'))) return;
    await host.request('discardDraft', { id: draft.id });
    setSettled([...settled, draft.id]);
  };
  const restore = async (): Promise<void> => {
    if (await openDraft(draft.id)) hide();
  };
  return (
    <div className="banner" role="status">
      <History size={15} />
      <span>
        Unsaved work on “{draft.title}” from {formatMoment(draft.modifiedAt)}
        {draft.runCount > 0 && `, with ${countOf(draft.runCount, 'run')},`} was kept.
      </span>
      <button type="button" className="button" onClick={() => restore().catch(reportFailure)}>
        Restore
      </button>
      <button type="button" className="button" onClick={() => discard().catch(reportFailure)}>
        Discard
      </button>
      {drafts.length > 1 && (
        <button type="button" className="button" onClick={() => setTurn(place + 1)}>
          Next ({place + 1} of {drafts.length})
        </button>
      )}
      <IconButton icon={X} label="Decide later" onClick={hide} />
    </div>
  );
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices">
      {notices.map((notice) => (
        <div key={notice.message} className="notice" role="alert">
          <SeverityIcon severity={notice.tone} />
          <span>{notice.message}</span>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
