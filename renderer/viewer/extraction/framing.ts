import { diagonalOf, grown, unionOf } from '../../../engine/geometry/bounds.ts';
import { type Bounds, isWithin, overlapOf } from '../boxes.ts';
import type { Picture } from '../picture.ts';

type Extents = Pick<Picture, 'bounds' | 'focus' | 'bodies' | 'used'>;

/** What the camera fits while a grid changes. It holds still, and widens only for what would leave it. */
export class Framing {
  #bounds?: Bounds;
  #focus?: Bounds;

  include({ bounds, focus, bodies, used = bounds }: Extents): void {
    if (!this.#bounds) this.#focus = focus;
    else if (this.#focus && bodies && !isWithin(bodies, this.#focus))
      this.#focus = focus && unionOf(this.#focus, focus);
    this.#bounds = unionOf(this.#bounds ?? bounds, used);
  }

  hold<Framed extends Extents>(picture: Framed): Framed {
    this.include(picture);
    return { ...picture, bounds: this.#bounds, focus: this.#focus };
  }
}

/** Has room for the sweep of the moving patches: all of it if they are shown alone, or else what is in the domain. */
export function sweptFraming({ bounds, focus }: Extents, sweep: Bounds): Framing {
  const framing = new Framing();
  const areAlone = isWithin(bounds, grown(sweep, 0.02 * diagonalOf(sweep)));
  const seen = areAlone ? sweep : overlapOf(sweep, bounds);
  framing.include({ bounds: unionOf(bounds, seen), focus: focus && unionOf(focus, seen) });
  return framing;
}
