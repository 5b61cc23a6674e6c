import { ArrowLeft, Clock, FilePlus, FolderOpen, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { EXAMPLE_TOPICS, type ExampleInfo, type RecentInfo, type RunningTime } from '../../host/protocol.ts';
import { formatDuration } from '../format.ts';
import icon from '../icon.svg';
import { useEditor } from '../state/editor.ts';
import { openExample, openPath } from '../state/files.ts';
import { host } from '../state/host.ts';
import { reportFailure } from '../state/notices.ts';
import { closeOverlay } from '../state/overlays.ts';
import { IconButton, Segments } from '../widgets/buttons.tsx';
import { useAnswer } from '../widgets/use-answer.ts';
import { perform } from './commands.ts';

function listExamples(): Promise<ExampleInfo[]> {
  return host.request('listExamples', {});
}

function listRecent(): Promise<RecentInfo[]> {
  return host.request('listRecent', {});
}

function show(opening: Promise<boolean>): void {
  opening.then((isOpen) => isOpen && closeOverlay(), reportFailure);
}

function RecentProjects(): ReactElement {
  const { value: listed, failure } = useAnswer(listRecent);
  const [forgotten, setForgotten] = useState<string[]>([]);
  const recent = listed?.filter(({ path }) => !forgotten.includes(path));
  const forget = (path: string): void => {
    host.request('forgetRecent', { path }).then(() => setForgotten((old) => [...old, path]), reportFailure);
  };
  return (
    <section className="recent" aria-label="Recent projects">
      <h2>Recent projects</h2>
      {failure && <p className="error-text">{failure}</p>}
      {recent?.length === 0 && <p className="help">Projects that you save or open will be listed here.</p>}
      <ul>
        {recent?.map(({ path, name, title, openedAt }) => (
          <li key={path}>
            <button type="button" title={path} onClick={() => show(openPath(path))}>
              <strong className="ellipsis">{name}</strong>
              <span className="ellipsis">
                {new Date(openedAt).toLocaleDateString(undefined, { dateStyle: 'medium' })} · {title}
              </span>
            </button>
            <IconButton icon={X} label={`Take ${name} off the list`} onClick={() => forget(path)} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function Time({ cpuSeconds, isEstimate, runs }: RunningTime): ReactElement {
  const how = isEstimate ? 'estimated from the first part of a run' : 'as measured';
  return (
    <small title={`Running time on one core, ${how}. A large example is quicker on several.`}>
      <Clock size={12} aria-label="Running time" /> {isEstimate && 'about '}
      {formatDuration(cpuSeconds)}
      {runs && ` for ${runs} runs`}
    </small>
  );
}

function Topic({ topic, examples }: { topic: string; examples: ExampleInfo[] }): ReactElement {
  return (
    <section aria-label={topic}>
      <h3>{topic}</h3>
      <div className="example-cards">
        {examples.map(({ name, title, description, picture, runningTime }) => (
          <button key={name} type="button" title={description} onClick={() => show(openExample(name))}>
            <img src={picture ?? icon} className={picture ? undefined : 'stand-in'} alt="" />
            <strong>{title}</strong>
            <span>{description}</span>
            {runningTime && <Time {...runningTime} />}
          </button>
        ))}
      </div>
    </section>
  );
}

function Gallery(): ReactElement {
  const { value: examples = [], failure } = useAnswer(listExamples);
  const [chosen, setChosen] = useState<string>();
  const byTopic = Map.groupBy(examples, ({ topic }) => topic);
  const topics = EXAMPLE_TOPICS.filter((topic) => byTopic.has(topic));
  return (
    <section className="examples" aria-label="Examples">
      <h2>Examples</h2>
      <p className="help">Open one and press Run. Then change a parameter, and run it again.</p>
      {failure && <p className="error-text">{failure}</p>}
      <Segments
        value={chosen ?? 'All'}
        options={Object.fromEntries(['All', ...topics].map((topic) => [topic, topic]))}
        onChange={(topic) => setChosen(topic === 'All' ? undefined : topic)}
      />
      {topics
        .filter((topic) => topic === (chosen ?? topic))
        .map((topic) => (
          <Topic key={topic} topic={topic} examples={byTopic.get(topic) ?? []} />
        ))}
    </section>
  );
}

export function StartPage(): ReactElement {
  const status = useEditor((state) => state.status);
  const [{ id: document } = { id: undefined }] = useState(status);
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus(), []);
  useEffect(() => {
    if (status?.id !== document) closeOverlay();
  }, [status?.id, document]);
  return (
    <section className="start-page" aria-label="Start page">
      <div className="start-side">
        <button ref={back} type="button" className="button quiet back" onClick={closeOverlay}>
          <ArrowLeft size={15} /> <span className="ellipsis">Back to {status?.name}</span>
        </button>
        <header>
          <h2>Patchwork</h2>
          <p className="help">Wire shapes, grids and physics into a simulation, and watch it run.</p>
        </header>
        <div className="actions">
          <button type="button" className="button primary" onClick={() => perform('new')}>
            <FilePlus size={15} /> New graph
          </button>
          <button type="button" className="button" onClick={() => perform('open')}>
            <FolderOpen size={15} /> Open…
          </button>
        </div>
        <RecentProjects />
      </div>
      <Gallery />
    </section>
  );
}
