import { unionOf } from '../../../engine/geometry/bounds.ts';
import { type Bounds, isWithin } from '../boxes.ts';
import type { Picture } from '../picture.ts';

type Extents = Pick<Picture, 'bounds' | 'focus' | 'bodies'>;

/** What the camera fits while a grid changes. It holds still, and widens only for what would leave it. */
export class Framing {
  #bounds?: Bounds;
  #focus?: Bounds;

  include({ bounds, focus, bodies }: Extents): void {
    if (!this.#bounds) this.#focus = focus;
    else if (this.#focus && bodies && !isWithin(bodies, this.#focus))
      this.#focus = focus && unionOf(this.#focus, focus);
    this.#bounds = unionOf(this.#bounds ?? bounds, bounds);
  }

  hold<Framed extends Extents>(picture: Framed): Framed {
    this.include(picture);
    return { ...picture, bounds: this.#bounds, focus: this.#focus };
  }
}
