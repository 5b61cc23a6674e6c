import type { ReactElement } from 'react';
import { closeOverlay } from '../state/overlays.ts';
import { Modal } from '../widgets/modal.tsx';
import { type CommandName, describeCommand } from './commands.ts';

type Entry = [action: string, input: string];

const POINTER: Entry[] = [
  ['Pan', 'Drag the background'],
  ['Zoom', 'Wheel or pinch'],
  ['Box select', 'Shift+drag'],
  ['Add to the selection', 'Shift+click'],
  ['Add a node', 'Double-click'],
  ['Add a node that fits', 'Drop a wire on nothing'],
  ['Put a node into a wire', 'Drop it on the wire'],
  ['Move or remove a wire', 'Drag its end'],
  ['Open a group', 'Double-click it'],
];

const FOCUS: Entry[] = [
  ['Go from node to node', 'Tab'],
  ['Select the node', 'Enter'],
  ['Move the selection', 'Arrow keys'],
  ['Go to the next panel', 'F6'],
];

const VIEWER: Entry[] = [
  ['Move or turn', 'Drag, or arrow keys'],
  ['Move in 3D', 'Shift+drag'],
  ['Zoom', 'Wheel, + and -'],
  ['Fit', '0'],
  ['Examine a point', 'Click or Enter'],
  ['Play', 'Space'],
  ['Step a frame', ', and .'],
];

function entriesOf(names: CommandName[]): Entry[] {
  return names
    .map(describeCommand)
    .flatMap(({ label, shortcut }): Entry[] => (shortcut ? [[label.replace('…', ''), shortcut]] : []));
}

export function Shortcuts(): ReactElement {
  const sections = {
    Canvas: POINTER,
    Focus: FOCUS,
    Viewer: VIEWER,
    Project: entriesOf(['run', 'sweep', 'stop', 'save', 'open', 'history']),
    Edit: entriesOf([
      'undo',
      'redo',
      'cut',
      'copy',
      'paste',
      'duplicate',
      'delete',
      'rename',
      'select-all',
      'deselect',
    ]),
    Graph: entriesOf([
      'search',
      'note',
      'bypass',
      'group',
      'ungroup',
      'enter-group',
      'leave-group',
      'arrange',
    ]),
    View: entriesOf(['fit', 'zoom-in', 'zoom-out', 'minimap', 'enlarge', 'plan']),
  };
  return (
    <Modal title="Keys and pointer" size="large" onClose={closeOverlay}>
      <div className="shortcuts">
        {Object.entries(sections).map(([title, entries]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {entries.map(([action, input]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>{input}</dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}
