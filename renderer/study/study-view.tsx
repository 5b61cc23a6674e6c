import { FileText, Maximize2, Play, Plus, Sheet, Square, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import { countPoints, describeProgress, type StudyResults } from '../../engine/study/results.ts';
import type { Study } from '../../engine/study/study.ts';
import { formatMoment } from '../format.ts';
import { perform } from '../shell/commands.ts';
import { host } from '../state/host.ts';
import { reportFailure } from '../state/notices.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Modal } from '../widgets/modal.tsx';
import { deleteStudy, resumeStudy, saveTable, showStudy } from './actions.ts';
import { Estimates } from './estimates.tsx';
import { PointTable } from './point-table.tsx';
import { shownStudy, useStudies, useStudyResults } from './state.ts';
import { StudyChoices } from './study-buttons.tsx';
import { StudyPlots } from './study-plots.tsx';
import './study.css';

/** What there is to do next: stop, finish, or refine. */
function NextStep({ results }: { results: StudyResults }): ReactElement | null {
  const { study } = results;
  const button = (Icon: typeof Play, label: string, act: () => Promise<unknown>): ReactElement => (
    // One takes the place of another, so a double click must not reach the next.
    <button
      type="button"
      className="button"
      onClick={({ detail }) => detail < 2 && act().catch(reportFailure)}
    >
      <Icon size={12} fill="currentColor" /> {label}
    </button>
  );
  if (countPoints(results, 'running', 'queued') > 0)
    return button(Square, 'Stop all', () => host.request('stopStudy', { study: study.id }));
  if (countPoints(results, 'missing') > 0) return button(Play, 'Run the rest', () => resumeStudy(study));
  if (study.kind === 'convergence') return button(Plus, 'Finer grid', () => resumeStudy(study, true));
  return countPoints(results, 'failed') > 0 ? button(Play, 'Try again', () => resumeStudy(study)) : null;
}

function StudyBar({ results, isLarge }: { results: StudyResults; isLarge: boolean }): ReactElement {
  const { study, points } = results;
  return (
    <div className="study-bar">
      <div className="study-progress">
        <span className="ellipsis" role="status">
          {describeProgress(results)}
        </span>
        <div aria-hidden>
          {(['completed', 'failed', 'running'] as const).map((status) => (
            <i
              key={status}
              data-status={status}
              style={{ width: `${(100 * countPoints(results, status)) / points.length}%` }}
            />
          ))}
        </div>
      </div>
      <NextStep results={results} />
      <IconButton
        icon={Sheet}
        label="Save the table as CSV"
        onClick={() => saveTable(study).catch(reportFailure)}
      />
      <IconButton icon={FileText} label="Save a report" onClick={() => perform('report')} />
      <IconButton
        icon={Trash2}
        label="Delete the study…"
        onClick={() => deleteStudy(study).catch(reportFailure)}
      />
      {!isLarge && <IconButton icon={Maximize2} label="Enlarge the study" onClick={() => perform('study')} />}
    </div>
  );
}

function StudyView({ study, isLarge = false }: { study: Study; isLarge?: boolean }): ReactElement {
  const results = useStudyResults(study);
  return (
    <div className={isLarge ? 'study large' : 'study'}>
      <StudyBar results={results} isLarge={isLarge} />
      <div className="study-body">
        {study.kind === 'convergence' && <Estimates results={results} />}
        <StudyPlots results={results} />
        <PointTable results={results} />
        {!isLarge && <StudyChoices />}
      </div>
    </div>
  );
}

export function StudyChooser(): ReactElement | null {
  const studies = useStudies((state) => state.studies);
  const shown = useStudies(shownStudy);
  if (!shown) return null;
  return (
    <select
      aria-label="Shown study"
      value={shown.id}
      onChange={({ target }) => showStudy(Number(target.value))}
    >
      {studies.map(({ id, name, points, startedAt }) => (
        <option key={id} value={id}>
          {name} · {countOf(points.length, 'point')}
          {studies.length > 1 && ` · ${formatMoment(startedAt)}`}
        </option>
      ))}
    </select>
  );
}

export function StudyTab(): ReactElement {
  const study = useStudies(shownStudy);
  return study ? <StudyView key={study.id} study={study} /> : <StudyChoices />;
}

export function StudyDialog({ close }: { close: () => void }): ReactElement {
  const study = useStudies(shownStudy);
  return (
    <Modal title={study?.name ?? 'Study'} size="wide" onClose={close}>
      {study ? (
        <StudyView key={study.id} study={study} isLarge />
      ) : (
        <p className="empty">There are no studies.</p>
      )}
    </Modal>
  );
}
