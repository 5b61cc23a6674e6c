import type { Space } from '../../field/space.ts';
import type { Kinematics, Vectors } from '../../geometry/motion.ts';
import type { DrivenWall } from '../../physics/model.ts';
import { InterfacePoints } from './interface-points.ts';

/** A fluid's side of an interface. Its vertices are points of the structure, and the grids that have it follow them. */
export class MovingWall extends InterfacePoints implements DrivenWall {
  readonly #kinematicsAt: (time: number) => Kinematics;

  /** `kinematicsAt` is asked once for each time that the grid moves to. What it gives is copied. */
  constructor(space: Space, name: string, kinematicsAt: (time: number) => Kinematics) {
    super(space, name);
    this.#kinematicsAt = kinematicsAt;
  }

  facesAt(time: number): ReturnType<DrivenWall['facesAt']> {
    const { displacement, velocity, acceleration } = this.#kinematicsAt(time);
    return this.#byFace().map(({ patch, face, own }) => ({
      patch,
      face,
      kinematics: {
        displacement: own(displacement),
        velocity: own(velocity),
        acceleration: own(acceleration),
      },
    }));
  }

  /** Corrects how the wall moves, and leaves it where it is. */
  updateRates(velocity: Vectors, acceleration: Vectors): void {
    for (const { patch, face, own } of this.#byFace()) {
      const walls = this.space.grid.patches[patch].pose?.walls?.map((wall) =>
        wall.face === face ? { ...wall, velocity: own(velocity), acceleration: own(acceleration) } : wall,
      );
      this.space.updateRates(patch, { walls });
    }
  }

  #byFace(): { patch: number; face: number; own: (all: Vectors) => Vectors }[] {
    return this.faces.map(({ patch, axis, side }, n) => ({
      patch: this.space.grid.patches.indexOf(patch),
      face: 2 * axis + side,
      own: (all) => all.map((values) => values.slice(this.starts[n], this.starts[n + 1])),
    }));
  }
}
