import { Focus, Scan } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../widgets/buttons.tsx';
import { axesOf, type Camera, FACE_ON, type Orientation } from './camera.ts';
import type { Picture } from './picture.ts';
import { fitView, isSpatial, useView } from './view.ts';

const ARM = 21;
const AXES: { name: string; orientation: Orientation }[] = [
  { name: 'x', orientation: { ...FACE_ON, azimuth: Math.PI / 2 } },
  { name: 'y', orientation: { ...FACE_ON, elevation: Math.PI / 2 } },
  { name: 'z', orientation: FACE_ON },
];

function Triad({ camera }: { camera: Camera }): ReactElement {
  const { right, up } = axesOf(camera);
  const lookAlong = (orientation: Orientation): void =>
    useView.setState(({ chosen }) => ({
      orientation,
      held: undefined,
      chosen: chosen && { ...chosen, ...orientation },
    }));
  return (
    <div className="triad">
      <svg viewBox="-32 -32 64 64" aria-hidden>
        {AXES.map(({ name }, axis) => (
          <line key={name} x2={ARM * right[axis]} y2={-ARM * up[axis]} />
        ))}
      </svg>
      {AXES.map(({ name, orientation }, axis) => (
        <button
          key={name}
          type="button"
          aria-label={`Look along ${name}`}
          title={`Look along ${name}`}
          style={{ left: 32 + ARM * right[axis], top: 32 - ARM * up[axis] }}
          onClick={() => lookAlong(orientation)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

export function CameraTools({ pictures, camera }: { pictures: Picture[]; camera: Camera }): ReactElement {
  return (
    <>
      {isSpatial(pictures) && <Triad camera={camera} />}
      <div className="camera-tools">
        {pictures.some(({ focus }) => focus) && (
          <IconButton icon={Focus} label="Zoom to the bodies" shortcut="0" onClick={() => fitView()} />
        )}
        <IconButton icon={Scan} label="Fit the view" onClick={() => fitView({ isWhole: true })} />
      </div>
    </>
  );
}
