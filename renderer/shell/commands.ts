import { GRAPH_COMMANDS } from '../canvas/commands.ts';
import { PROJECT_COMMANDS } from '../project/commands.ts';
import { useDialog } from '../state/dialogs.ts';
import { reportFailure } from '../state/notices.ts';
import { STUDY_COMMANDS } from '../study/commands.ts';
import { chordOf, showChord } from './chords.ts';
import type { Command } from './command.ts';

export type CommandName =
  keyof typeof PROJECT_COMMANDS | keyof typeof GRAPH_COMMANDS | keyof typeof STUDY_COMMANDS;

/** A function, because some of these modules import this one. */
export function allCommands(): Record<CommandName, Command> {
  return { ...PROJECT_COMMANDS, ...GRAPH_COMMANDS, ...STUDY_COMMANDS };
}

export function describeCommand(name: CommandName): { label: string; shortcut?: string } {
  const { label, keys } = allCommands()[name];
  return { label, shortcut: keys && showChord(keys[0]) };
}

export function isEnabled(name: CommandName): boolean {
  return allCommands()[name].enabled?.() ?? true;
}

export async function perform(name: CommandName): Promise<void> {
  try {
    if (isEnabled(name)) await allCommands()[name].action();
  } catch (error) {
    reportFailure(error);
  }
}

/** Only the inspector's text is part of the graph. Other text keeps the browser's own undo. */
function belongsToText(name: CommandName, focused: Element): boolean {
  if (!focused.matches('input:not([type=range], [type=checkbox]), textarea, select')) return false;
  if (name === 'undo' || name === 'redo') return !focused.closest('.inspector');
  return allCommands()[name].leftToText ?? false;
}

function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const target = event.target instanceof Element ? event.target : document.body;
  const chord = chordOf(event);
  const commands = allCommands();
  const name = (Object.keys(commands) as CommandName[]).find((key) => commands[key].keys?.includes(chord));
  if (name === undefined || commands[name].native || belongsToText(name, target)) return;
  // Menus and dialogs have their own uses for plain keys.
  const isCovered = useDialog.getState().open !== undefined;
  if (!chord.startsWith('Mod') && (isCovered || target.closest('[role=menu]'))) return;
  event.preventDefault();
  if (!isCovered) perform(name);
}

/** On macOS, the keys that edit text reach it only through the menu. */
const TEXT_COMMANDS: Partial<Record<CommandName, string>> = {
  undo: 'undo',
  redo: 'redo',
  'select-all': 'selectAll',
};

function handleMenuCommand(name: CommandName): void {
  const forText = TEXT_COMMANDS[name];
  if (forText && belongsToText(name, document.activeElement ?? document.body)) document.execCommand(forText);
  else if (!useDialog.getState().open) perform(name);
}

export function listenForCommands(): void {
  addEventListener('keydown', handleKey);
  window.patchworkShell?.onMenuCommand((name) => handleMenuCommand(name as CommandName));
}
