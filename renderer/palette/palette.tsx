import {
  ChartLine,
  FlaskConical,
  Grid3x3,
  Layers,
  Link2,
  type LucideIcon,
  Search,
  Shapes,
  Timer,
  Waves,
} from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useShallow } from 'zustand/react/shallow';
import type { NodeDescription, PaletteFamily } from '../../engine/graph/catalogue.ts';
import type { Position } from '../../engine/graph/document.ts';
import { canvasView } from '../canvas/canvas-view.ts';
import { freePosition, NODE_WIDTH } from '../canvas/geometry.ts';
import { wireAt } from '../canvas/wiring.ts';
import { nodesOnOffer, placeNode } from '../state/adding.ts';
import { currentSheet, useCatalogue, useEditor } from '../state/editor.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { searchNodes } from './search.ts';

const FAMILY_ICONS: Record<PaletteFamily, LucideIcon> = {
  geometry: Shapes,
  grid: Grid3x3,
  physics: Waves,
  coupler: Link2,
  stepper: Timer,
  output: ChartLine,
  study: FlaskConical,
  group: Layers,
};

const DRAG_THRESHOLD = 5;
/** Where the pointer holds a new node: the middle of its title. */
const GRIP = { x: NODE_WIDTH / 2, y: 16 };

/** A node that is dropped on a wire goes into it, if it takes and gives that type. */
function dropAt(description: NodeDescription, pointer: Position): void {
  if (!document.elementFromPoint(pointer.x, pointer.y)?.closest('.canvas')) return;
  const { x, y } = canvasView().toGraph(pointer);
  placeNode(description, { x: x - GRIP.x, y: y - GRIP.y }, { into: wireAt(pointer) });
}

function addInView(description: NodeDescription): void {
  placeNode(description, freePosition(currentSheet().nodes, canvasView().insertionPoint()));
  canvasView().showSelection();
}

/** The list is one stop for Tab, and the arrow keys walk it. */
function walk(event: KeyboardEvent): void {
  const step = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
  if (step === 0) return;
  event.preventDefault();
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, .row')];
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}

function PaletteItem({
  description,
  isFirst,
}: {
  description: NodeDescription;
  isFirst: boolean;
}): ReactElement {
  const press = useRef({ x: 0, y: 0, dragged: false });
  const [ghost, setGhost] = useState<Position>();
  const grab = ({ button, currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    press.current = { x, y, dragged: false };
  };
  const drag = ({ currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    press.current.dragged ||= Math.hypot(x - press.current.x, y - press.current.y) > DRAG_THRESHOLD;
    if (press.current.dragged) setGhost({ x, y });
  };
  return (
    <button
      type="button"
      className="row"
      tabIndex={isFirst ? 0 : -1}
      data-family={description.family}
      title={`${description.label}\n${description.help}`}
      onPointerDown={grab}
      onPointerMove={drag}
      onPointerUp={({ clientX: x, clientY: y }) => press.current.dragged && dropAt(description, { x, y })}
      onLostPointerCapture={() => setGhost(undefined)}
      onClick={({ detail: clicks }) => (clicks === 0 || !press.current.dragged) && addInView(description)}
    >
      <span className="ellipsis">{description.label}</span>
      {ghost &&
        createPortal(
          <div className="ghost" data-family={description.family} style={{ left: ghost.x, top: ghost.y }}>
            {description.label}
          </div>,
          document.body,
        )}
    </button>
  );
}

/** Shortcuts down the list, which is many times as long as its panel. */
function FamilyLinks({ families }: { families: { name?: PaletteFamily; label: string }[] }): ReactElement {
  const show = (family: string): void => {
    const section = document.querySelector<HTMLElement>(`.palette-list > [data-family=${family}]`);
    section?.parentElement?.scrollTo({ top: section.offsetTop });
    section?.querySelector('button')?.focus({ preventScroll: true });
  };
  return (
    <div className="family-links">
      {families.map(
        ({ name, label }) =>
          name && (
            <span key={name} data-family={name}>
              <IconButton icon={FAMILY_ICONS[name]} label={label} onClick={() => show(name)} />
            </span>
          ),
      )}
    </div>
  );
}

export function Palette(): ReactElement {
  const { families } = useCatalogue();
  const nodes = useEditor(useShallow(nodesOnOffer));
  const [query, setQuery] = useState('');
  const isSearching = query.trim() !== '';
  const sections = isSearching
    ? [{ name: undefined, label: 'Best first', members: searchNodes(nodes, query) }]
    : families.map((family) => ({ ...family, members: nodes.filter((node) => node.family === family.name) }));
  const groups = sections.filter(({ members }) => members.length > 0);
  const first = groups.at(0)?.members[0];
  const addFirst = (): void => {
    if (!isSearching || !first) return;
    addInView(first);
    setQuery('');
  };
  return (
    <nav className="pane palette" aria-label="Node palette" onKeyDown={walk}>
      <header className="pane-bar">
        <Search size={14} />
        <input
          type="search"
          aria-label="Search nodes"
          placeholder="Add a node…"
          autoComplete="off"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && addFirst()}
        />
      </header>
      {!isSearching && <FamilyLinks families={groups} />}
      <div className="palette-list">
        {groups.map(({ name, label, members }) => (
          <section key={label} data-family={name}>
            <h2>{label}</h2>
            {members.map((description) => (
              <PaletteItem key={description.type} description={description} isFirst={description === first} />
            ))}
          </section>
        ))}
        {groups.length === 0 && <p className="empty">No node matches.</p>}
      </div>
    </nav>
  );
}
