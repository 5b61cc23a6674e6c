import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { mix, type Vector } from '../../engine/geometry/vector.ts';
import type { Numeric } from '../../engine/graph/document.ts';
import { constantsAt, useAnalysis } from '../state/analysis.ts';
import { endGesture, useEditor } from '../state/editor.ts';
import { notify } from '../state/notices.ts';
import { movedOnScreen, roundedToPixel, toScreen } from './camera.ts';
import { ARROWS } from './navigation.ts';
import {
  pointsIn,
  positionsIn,
  type SelectedParameter,
  selectedParameter,
  setParameter,
} from './selected-parameters.ts';
import type { Projection } from './stage.tsx';
import { useView } from './view.ts';

/** More handles than this would hide the shape. */
const MOST_HANDLES = 400;
const GESTURE = 'move point';

export function usePointsTarget(): SelectedParameter<'points'> | undefined {
  return useEditor(useShallow((state) => selectedParameter(state, 'points')));
}

function isPlainNumber(value: Numeric): boolean {
  return !Number.isNaN(Number(value));
}

/** The points of the selected node. A coordinate that is an expression stays as it was typed. */
export function PointHandles({ camera, size }: Projection): ReactElement[] | null {
  const target = usePointsTarget();
  const constants = useAnalysis(useShallow((state) => (target ? constantsAt(state, target.node) : {})));
  const grip = useRef<{ x: number; y: number; start: Vector }>(undefined);
  if (!target || pointsIn(target).length > MOST_HANDLES) return null;
  const points = pointsIn(target);
  const positions = positionsIn(target, constants);

  const place = (n: number, position: Vector): void => {
    const moved = points[n].map((value, axis) =>
      isPlainNumber(value) && position[axis] !== positions[n][axis]
        ? roundedToPixel(position[axis], camera)
        : value,
    );
    useView.setState({ held: camera });
    setParameter(target, points.with(n, moved), GESTURE);
  };
  const insertAfter = (n: number): void => {
    const middle = mix(positions[n], positions[(n + 1) % points.length], 0.5);
    const added = points[n].map((_, axis) => roundedToPixel(middle[axis], camera));
    setParameter(target, points.toSpliced(n + 1, 0, added));
  };
  const remove = (n: number): void => {
    const { fewest } = target.parameter;
    if (points.length > fewest) setParameter(target, points.toSpliced(n, 1));
    else notify('warning', `This shape needs at least ${fewest} points.`);
  };
  const grab = (n: number, event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    endGesture();
    grip.current = { x: event.clientX, y: event.clientY, start: positions[n] };
  };
  const drag = (n: number, { clientX, clientY }: PointerEvent): void => {
    const held = grip.current;
    if (held) place(n, movedOnScreen(camera, held.start, clientX - held.x, clientY - held.y));
  };
  const release = (): void => {
    grip.current = undefined;
    endGesture();
  };
  const pressKey = (n: number, event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    const pixels = event.shiftKey ? 20 : 2;
    if (arrow) place(n, movedOnScreen(camera, positions[n], pixels * arrow[0], pixels * arrow[1]));
    else if (event.key === 'Delete' || event.key === 'Backspace') remove(n);
    else if (event.key === 'Insert' || event.key === '+') insertAfter(n);
    else return;
    event.preventDefault();
  };

  return [...positions.entries()]
    .filter(([, position]) => position.every(Number.isFinite))
    .map(([n, position]) => (
      <button
        key={n}
        type="button"
        className="point-handle"
        aria-label={`Point ${n + 1}`}
        title={`Point ${n + 1}: ${points[n].join(', ')}\nDrag it, double-click to add a point after it, or press Delete.`}
        data-bound={points[n].every(isPlainNumber) ? undefined : ''}
        style={toScreen(camera, size, position)}
        onPointerDown={(event) => grab(n, event)}
        onPointerMove={(event) => drag(n, event)}
        onLostPointerCapture={release}
        onDoubleClick={() => insertAfter(n)}
        onKeyDown={(event) => pressKey(n, event)}
        onBlur={endGesture}
      />
    ));
}
