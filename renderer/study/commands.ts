import { sweepsIn } from '../../engine/study/graphs.ts';
import type { Command } from '../shell/command.ts';
import { showDialog } from '../state/dialogs.ts';
import { currentGraph } from '../state/editor.ts';
import { addSweep, runSweep, saveReport, startStudy } from './actions.ts';
import { useStudies } from './state.ts';

export const STUDY_COMMANDS = {
  converge: { label: 'Check convergence', action: () => startStudy({ kind: 'convergence' }) },
  'add-sweep': { label: 'Add a sweep', action: addSweep },
  sweep: {
    label: 'Run the sweep',
    action: runSweep,
    keys: ['Mod+Alt+Enter'],
    enabled: () => sweepsIn(currentGraph()).length > 0,
  },
  study: {
    label: 'Enlarge the study…',
    action: () => showDialog({ kind: 'study' }),
    enabled: () => useStudies.getState().studies.length > 0,
  },
  report: { label: 'Save a report', action: saveReport },
} satisfies Record<string, Command>;
