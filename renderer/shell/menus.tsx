import { Menubar } from 'radix-ui';
import { Fragment, type ReactElement, useEffect } from 'react';
import type { MenuDescription } from '../../host/protocol.ts';
import { allCommands, type CommandName, describeCommand, isEnabled, perform } from './commands.ts';

const MENUS: Record<string, CommandName[][]> = {
  File: [['start', 'new', 'open'], ['save', 'save-as', 'history'], ['share', 'export'], ['recover']],
  Edit: [
    ['undo', 'redo'],
    ['cut', 'copy', 'paste', 'duplicate', 'delete', 'rename'],
    ['select-all', 'deselect'],
  ],
  Graph: [['search', 'note'], ['bypass'], ['group', 'ungroup', 'enter-group', 'leave-group'], ['arrange']],
  View: [['fit', 'zoom-in', 'zoom-out'], ['minimap', 'enlarge'], ['theme']],
  Run: [
    ['run', 'queue', 'pause', 'stop'],
    ['resume', 'runs', 'plan'],
    ['submit', 'clusters'],
  ],
  Study: [['converge'], ['add-sweep', 'sweep'], ['study', 'report']],
  Help: [['shortcuts']],
};

function describeMenus(): MenuDescription[] {
  const commands = allCommands();
  return Object.entries(MENUS).map(([title, groups]) => ({
    title,
    groups: groups.map((names) =>
      names.map((name) => ({ name, label: commands[name].label, chord: commands[name].keys?.[0] })),
    ),
  }));
}

function MenuItem({ name }: { name: CommandName }): ReactElement {
  const { label, shortcut } = describeCommand(name);
  return (
    <Menubar.Item className="row" disabled={!isEnabled(name)} onSelect={() => perform(name)}>
      {label}
      <kbd aria-hidden>{shortcut}</kbd>
    </Menubar.Item>
  );
}

/** Under Electron, the same menus are the system's own. */
export function Menus(): ReactElement | null {
  useEffect(() => window.patchworkShell?.setMenus(describeMenus()), []);
  if (window.patchworkShell) return null;
  return (
    <Menubar.Root className="menus">
      {Object.entries(MENUS).map(([title, groups]) => (
        <Menubar.Menu key={title}>
          <Menubar.Trigger className="button quiet">{title}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="popup menu" sideOffset={6}>
              {groups.map((group, at) => (
                <Fragment key={group[0]}>
                  {at > 0 && <Menubar.Separator className="menu-rule" />}
                  {group.map((name) => (
                    <MenuItem key={name} name={name} />
                  ))}
                </Fragment>
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
