import type { Field } from '../../../field/field.ts';
import type { Site } from '../../../field/staggered/site.ts';
import type { StaggeredSpace } from '../../../field/staggered/staggered-space.ts';
import { CENTRE } from '../../../grid/cells/frame.ts';
import { cellsNear } from '../../../grid/spheres/join-spheres.ts';
import { type Shell, SphereLayout } from '../../../grid/spheres/sphere-layout.ts';
import { max, min, multiply, type Real, subtract } from '../../../kernel/real.ts';

/** The interpolated cells of a hole lie about this many cells inside its radius. */
const RIM_DEPTH = 0.4;

/** How much each cell counts for where the box and a shell overlap. The two shares of a place sum to one. */
export class OverlapShares {
  /** By the place of the patch in the grid. */
  readonly shells: Shell[] = [];
  readonly #cells: StaggeredSpace;
  readonly #spacing: number;
  /** In the box, from 0 at a hole's radius to 1 at the shell's rim. */
  readonly #depths: Field;
  readonly #sources: Field;
  #version = -1;

  constructor(cells: StaggeredSpace) {
    const { space, frames } = cells;
    const layout = SphereLayout.of(space.grid.spec);
    for (const [number, { node, name }] of space.grid.patches.entries()) {
      const shell = layout.shells.find(({ component }) => component.node === node && component.name === name);
      if (shell && frames[number].isRound) this.shells[number] = shell;
    }
    this.#cells = cells;
    this.#spacing = layout.spacing;
    [this.#depths, this.#sources] = [space.field(), space.field()];
  }

  /** For volume integrals. It is smooth, so that a mean does not jump as the holes move. */
  ofVolume(site: Site, number: number): Real {
    const shell = this.shells[number];
    const depth = shell ? this.#ramp(site, shell.hole, shell.rim) : site.at.value(this.#depths);
    const smooth = multiply(depth, depth, subtract(3, multiply(2, depth)));
    return shell ? subtract(1, smooth) : smooth;
  }

  /**
   * How much of a cell's source is felt far away. The rest only drives the two grids apart within the overlap. It
   * runs evenly between the interpolated cells of the two.
   */
  ofSource(site: Site, number: number): Real {
    const shell = this.shells[number];
    if (!shell) return site.at.value(this.#sources);
    return subtract(1, this.#ramp(site, shell.hole - RIM_DEPTH * this.#spacing, shell.reach));
  }

  /** Must precede the kernels that read the shares. */
  follow(): void {
    const { space, frames, version } = this.#cells;
    if (version === this.#version) return;
    this.#version = version;
    const [box] = space.grid.patches;
    const [depths, sources] = [this.#depths.data.fill(1), this.#sources.data.fill(1)];
    this.shells.forEach(({ hole, rim, reach }, number) => {
      const inner = hole - RIM_DEPTH * this.#spacing;
      const [first, second, third] = [0, 1, 2].map((axis) =>
        cellsNear(box, axis, frames[number].origin[axis], reach),
      );
      for (let k = 0; k < third.squares.length; k++) {
        for (let j = 0; j < second.squares.length; j++) {
          for (let i = 0; i < first.squares.length; i++) {
            const radius = Math.sqrt(first.squares[i] + second.squares[j] + third.squares[k]);
            if (radius >= reach) continue;
            const cell = first.offsets[i] + second.offsets[j] + third.offsets[k];
            sources[cell] *= radius < hole ? 0 : (radius - inner) / (reach - inner);
            if (radius < rim) depths[cell] = Math.max(0, (radius - hole) / (rim - hole));
          }
        }
      }
    });
  }

  #ramp(site: Site, from: number, to: number): Real {
    const share = multiply(
      site.at.uniform(1 / (to - from)),
      subtract(site.coordinate(2, CENTRE), site.at.uniform(from)),
    );
    return max(0, min(1, share));
  }
}
