import { type ReactElement, useEffect, useRef, useState } from 'react';
import { formatNumber } from '../format.ts';
import { serial } from '../state/serial.ts';
import { fromScreen, type Pixel, roundedToPixel } from './camera.ts';
import type { Ray } from './extraction/pick.ts';
import type { View } from './extraction/studio.ts';
import type { Hit, Picture } from './picture.ts';
import type { Projection } from './stage.tsx';
import { askStudio } from './studio-client.ts';
import { isSpatial } from './view.ts';

export interface Pointed {
  view: View;
  pixel: Pixel;
}

interface ReadoutProps extends Projection {
  pointed: Pointed;
  pictures: Picture[];
}

/** The value under the pointer, which also follows the picture as it plays. */
export function Readout({ pointed, pictures, camera, size }: ReadoutProps): ReactElement | null {
  const [hit, setHit] = useState<Hit>({});
  const wanted = useRef<Ray & { view: View }>(undefined);
  const [ask] = useState(() =>
    serial(async () => {
      if (wanted.current) setHit(await askStudio('pick', wanted.current));
    }),
  );
  useEffect(() => {
    wanted.current = { view: pointed.view, camera, through: fromScreen(camera, size, pointed.pixel) };
    if (pictures.length > 0) ask();
  }, [ask, pointed, pictures, camera, size]);

  if (hit.position === undefined) return null;
  const place = hit.position.slice(0, isSpatial(pictures) ? 3 : 2);
  return (
    <p className="readout" aria-live="polite">
      {hit.value !== undefined && <b>{formatNumber(hit.value)}</b>}
      <span>at ({place.map((value) => formatNumber(roundedToPixel(value, camera), 8)).join(', ')})</span>
      <span className="ellipsis">
        {hit.boundary === undefined ? `in ${hit.patch}` : `on ${hit.boundary}`}
      </span>
    </p>
  );
}
