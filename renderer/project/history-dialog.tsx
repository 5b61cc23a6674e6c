import { Fragment, type ReactElement, useCallback, useState } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { Answer, VersionInfo } from '../../host/protocol.ts';
import { formatDay, formatMoment, formatTime } from '../format.ts';
import { edit } from '../state/editor.ts';
import { host } from '../state/host.ts';
import { notify } from '../state/notices.ts';
import { flushEdits } from '../state/storage.ts';
import { Modal } from '../widgets/modal.tsx';
import { Actions, Failure, useTask } from '../widgets/task.tsx';
import { useAnswer } from '../widgets/use-answer.ts';

async function listNewest(): Promise<Answer<'listVersions'>> {
  await flushEdits();
  return host.request('listVersions', {});
}

function headline({ changes }: VersionInfo, isOldest: boolean): string {
  if (changes.length === 0) return isOldest ? 'Oldest version' : 'As it was before';
  return changes.length === 1 ? changes[0] : `${changes[0]}, and ${changes.length - 1} more`;
}

function Changes({ title, changes }: { title: string; changes: string[] }): ReactElement | null {
  if (changes.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul aria-label={title}>
        {[...new Set(changes)].map((change) => (
          <li key={change}>{change}</li>
        ))}
      </ul>
    </>
  );
}

function VersionDetails({ version }: { version: VersionInfo }): ReactElement {
  const { value, failure } = useAnswer(
    useCallback(() => host.request('readVersion', { version: version.id }), [version.id]),
  );
  return (
    <section aria-label="Chosen version">
      <Failure message={failure} />
      <p>
        <strong>Version of {formatMoment(version.storedAt)}</strong>
      </p>
      <p className="help">
        {value &&
          `${countOf(value.graph.nodes.length, 'node')}, ${countOf(value.graph.wires.length, 'wire')}.`}
        {value?.changes.length === 0 && ' This is the graph as it is now.'}
      </p>
      <Changes title="What restoring it changes" changes={value?.changes ?? []} />
      <Changes title="What changed then" changes={version.changes} />
    </section>
  );
}

export function HistoryDialog({ close }: { close: () => void }): ReactElement {
  const { value: newest, failure } = useAnswer(listNewest);
  const [older, setOlder] = useState<Answer<'listVersions'>[]>([]);
  const [chosenId, setChosenId] = useState<number>();
  const task = useTask();
  const pages = newest ? [newest, ...older] : [];
  const versions = pages.flatMap((page) => page.versions);
  const hasMore = pages.at(-1)?.more ?? false;
  const chosen = versions.find(({ id }) => id === chosenId) ?? versions.at(0);
  const loadOlder = async (): Promise<void> =>
    setOlder([...older, await host.request('listVersions', { before: versions.at(-1)?.id })]);
  const restore = async (): Promise<void> => {
    if (chosen === undefined) return;
    const { graph } = await host.request('readVersion', { version: chosen.id });
    edit(() => graph);
    close();
    notify(
      'info',
      `The version of ${formatMoment(chosen.storedAt)} is restored. Later ones stay in the history.`,
    );
  };
  return (
    <Modal title="History" size="large" onClose={close}>
      <Failure message={failure} />
      <div className="project-history">
        <fieldset aria-label="Versions">
          {versions.map((version, at) => (
            <Fragment key={version.id}>
              {(at === 0 || formatDay(versions[at - 1].storedAt) !== formatDay(version.storedAt)) && (
                <h3>{formatDay(version.storedAt)}</h3>
              )}
              <label className="row">
                <input
                  type="radio"
                  name="version"
                  checked={version === chosen}
                  onChange={() => setChosenId(version.id)}
                />
                <time dateTime={version.storedAt}>{formatTime(version.storedAt)}</time>
                <span className="ellipsis">{headline(version, !hasMore && at === versions.length - 1)}</span>
                {at === 0 && <span className="count">Now</span>}
              </label>
            </Fragment>
          ))}
          {hasMore && (
            <button type="button" className="row link" onClick={() => task.isBusy || task.attempt(loadOlder)}>
              Show older versions
            </button>
          )}
        </fieldset>
        {chosen && <VersionDetails key={chosen.id} version={chosen} />}
      </div>
      <Actions
        task={task}
        label="Restore"
        disabled={chosen === versions.at(0)}
        onAct={restore}
        onCancel={close}
      />
    </Modal>
  );
}
