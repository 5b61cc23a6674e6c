import { type ReactElement, useEffect, useState } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { Answer, ExportFormat } from '../../host/protocol.ts';
import { showDialog } from '../state/dialogs.ts';
import { host } from '../state/host.ts';
import { reportFailure } from '../state/notices.ts';
import { runTitle, useRuns } from '../state/runs.ts';
import { useSession } from '../state/session.ts';
import { Modal } from '../widgets/modal.tsx';
import { Options } from '../widgets/options.tsx';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { Actions, useTask } from '../widgets/task.tsx';
import { useAnswer } from '../widgets/use-answer.ts';
import { confirmingOverwrite, documentStem } from './saving.ts';

const FORMATS: Record<ExportFormat, { label: string; help: string }> = {
  vtk: { label: 'VTK', help: 'Every frame as XML multiblock, with a time index and blanking. For ParaView.' },
  plot3d: { label: 'Plot3D', help: 'Grids with IBLANK, and a function file for each frame.' },
  csv: {
    label: 'CSV',
    help: 'Series, line samples, measures and frames as tables, for spreadsheets and scripts.',
  },
};

function listDocumentFolder(): Promise<Answer<'listFolder'>> {
  return host.request('listFolder', {});
}

function ExportReport({ report, close }: { report: Answer<'exportRun'>; close: () => void }): ReactElement {
  return (
    <Modal title="Export results" size="medium" onClose={close}>
      <p role="status">Wrote {countOf(report.files.length, 'file')}. Start with:</p>
      <ul className="project-paths">
        {report.entries.map((entry) => (
          <li key={entry}>{entry}</li>
        ))}
      </ul>
      {report.warnings.map((warning) => (
        <p key={warning} className="finding">
          <SeverityIcon severity="warning" /> {warning}
        </p>
      ))}
      <footer>
        <button type="button" className="button primary" onClick={() => close()}>
          Done
        </button>
      </footer>
    </Modal>
  );
}

export function ExportDialog({ run: asked, close }: { run?: number; close: () => void }): ReactElement {
  const runs = useRuns((state) => state.runs);
  const [run, setRun] = useState(asked ?? useRuns.getState().viewedRun ?? runs[0].id);
  const [format, setFormat] = useState<ExportFormat>('vtk');
  const [typed, setTyped] = useState<string>();
  const { value: home } = useAnswer(listDocumentFolder);
  const [report, setReport] = useState<Answer<'exportRun'>>();
  const [leaving] = useState(() => new AbortController());
  useEffect(() => () => leaving.abort(), [leaving]);
  const percent = useSession((state) => state.exportPercent);
  const task = useTask();
  const folder = typed ?? (home ? `${home.path}${home.separator}${documentStem()}-run${run}-${format}` : '');
  const browse = async (): Promise<void> => {
    const chosen = await (window.patchworkShell?.chooseFolder() ??
      showDialog({ kind: 'file', action: 'Choose', title: 'Choose a folder' }));
    if (chosen) setTyped(chosen);
  };
  const write = async (): Promise<void> => {
    useSession.setState({ exportPercent: 0 });
    setReport(
      await confirmingOverwrite((overwrite) =>
        host.request('exportRun', { run, format, folder, overwrite }, leaving.signal),
      ),
    );
  };
  if (report) return <ExportReport report={report} close={close} />;
  return (
    <Modal title="Export results" size="medium" onClose={close}>
      <label className="project-field">
        <span>Run</span>
        <select value={run} onChange={(event) => setRun(Number(event.target.value))}>
          {runs.map((candidate) => (
            <option key={candidate.id} value={candidate.id}>
              {runTitle(candidate)} · {candidate.status} · {countOf(candidate.frameCount, 'frame')}
            </option>
          ))}
        </select>
      </label>
      <div className="project-field">
        <span>Format</span>
        <Options label="Format" value={format} options={FORMATS} onChange={setFormat} />
      </div>
      <div className="project-field">
        <span>Folder</span>
        <input aria-label="Folder" value={folder} onChange={(event) => setTyped(event.target.value)} />
        <button type="button" className="button" onClick={() => browse().catch(reportFailure)}>
          Browse…
        </button>
      </div>
      <Actions
        task={task}
        label={task.isBusy ? `Exporting… ${percent}%` : 'Export'}
        disabled={folder.trim() === ''}
        onAct={write}
        onCancel={close}
      />
    </Modal>
  );
}
