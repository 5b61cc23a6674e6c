import type { Command } from '../shell/command.ts';
import { showDialog } from '../state/dialogs.ts';
import { newDocument, openFile, recoverFile } from '../state/files.ts';
import { host } from '../state/host.ts';
import { activeRun, pause, resumableRun, resumeRun, run, startRun, stop, useRuns } from '../state/runs.ts';
import { studyHolding } from '../study/state.ts';
import { save, saveAs } from './saving.ts';

function isRunning(): boolean {
  return activeRun(useRuns.getState()) !== undefined;
}

function resumeViewed(): Promise<void> | undefined {
  const broken = resumableRun(useRuns.getState());
  return broken && resumeRun(broken.id);
}

/** Otherwise the next point would start at once. */
async function stopWithStudy(): Promise<void> {
  const study = studyHolding(activeRun(useRuns.getState())?.id ?? 0);
  await (study ? host.request('stopStudy', { study: study.id }) : stop());
}

export const PROJECT_COMMANDS = {
  new: { label: 'New', action: newDocument, keys: ['Mod+N'] },
  open: { label: 'Open…', action: openFile, keys: ['Mod+O'] },
  recover: { label: 'Recover a damaged project…', action: recoverFile },
  save: { label: 'Save', action: save, keys: ['Mod+S'] },
  'save-as': { label: 'Save as…', action: saveAs, keys: ['Mod+Shift+S'] },
  share: { label: 'Share a copy…', action: () => showDialog({ kind: 'share' }) },
  export: {
    label: 'Export results…',
    action: () => showDialog({ kind: 'export' }),
    keys: ['Mod+E'],
    enabled: () => useRuns.getState().runs.length > 0,
  },
  history: { label: 'History…', action: () => showDialog({ kind: 'history' }), keys: ['Mod+Shift+H'] },
  run: { label: 'Run', action: run, keys: ['Mod+Enter'] },
  queue: { label: 'Add to the queue', action: startRun, keys: ['Mod+Shift+Enter'], enabled: isRunning },
  pause: { label: 'Pause', action: pause, enabled: isRunning },
  stop: { label: 'Stop', action: stopWithStudy, keys: ['Mod+.'], enabled: isRunning },
  resume: {
    label: 'Resume the viewed run',
    action: resumeViewed,
    enabled: () => resumableRun(useRuns.getState()) !== undefined,
  },
  submit: { label: 'Run on a cluster…', action: () => showDialog({ kind: 'submit' }) },
  clusters: { label: 'Clusters…', action: () => showDialog({ kind: 'clusters' }) },
  runs: { label: 'All runs…', action: () => showDialog({ kind: 'runs' }), keys: ['Mod+J'] },
} satisfies Record<string, Command>;
