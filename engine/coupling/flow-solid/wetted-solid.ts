import { inSequence } from '../../field/boundary-rules.ts';
import type { Field } from '../../field/field.ts';
import { divergence, outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { compileGivenMotion, compileSpreading } from '../../physics/solid/boundaries.ts';
import type { FirstOrderFields } from '../../physics/solid/elastic/response.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import {
  less,
  scaled,
  sumOf,
  times,
  unpacked,
  type Vector,
  vectorGradient,
} from '../../physics/solid/tensors.ts';
import { InterfacePoints } from '../interface/interface-points.ts';

/** A solid of the first-order system, as a coupling steps it. Its fields are read and written on the interface. */
export class WettedSolid {
  readonly model: Solid;
  readonly points: InterfacePoints;
  readonly displacement: Field[];
  readonly velocity: Field[];
  /** The force of the fluid on unit undeformed area. After `initialise` and `advance`, that which the stress calls for. */
  readonly load: Field[];
  /** From the momentum equation. Only `initialise` finds it. */
  readonly acceleration: Field[];
  readonly #findLoad: Sweep;
  readonly #findAcceleration: Sweep;
  readonly #holdEnds: Sweep;
  readonly #findLoadRate: Sweep;

  constructor(model: Solid, name: string) {
    const { space, setting, system } = model;
    const { law } = setting;
    const { displacement, velocity, stress } = system.stored as FirstOrderFields;
    const { faces, traction, tractionRate } = setting.loadFromOutside([name]);
    this.model = model;
    this.points = new InterfacePoints(space, name);
    [this.displacement, this.velocity, this.load] = [displacement, velocity, traction];
    this.acceleration = space.axes.map(() => space.field());
    const onInterface = (fields: Field[], values: (at: Point) => Vector): Sweep =>
      inSequence([
        space.sweep(space.onFaces(faces), (at) => at.storeAll(fields, values(at))),
        ...fields.map((field) => () => space.interpolate(field)),
      ]);
    const beyondOwn = (at: Point, tensor: Vector[], datum: 'traction' | 'tractionRate'): Vector =>
      less(
        times(tensor, outwardNormal(at)),
        setting.boundaryOf(at.face).data(at, datum, at.face, outwardNormal(at)),
      );
    this.#findLoad = onInterface(traction, (at) => beyondOwn(at, system.stress(at), 'traction'));
    // This rate leaves the velocity's ghosts as they are extrapolated.
    this.#findLoadRate = inSequence([
      compileSpreading(space, velocity),
      onInterface(tractionRate, (at) =>
        beyondOwn(at, law.stress(at, vectorGradient(at, velocity)), 'tractionRate'),
      ),
    ]);
    this.#findAcceleration = onInterface(this.acceleration, (at) => {
      const force = unpacked(stress.map((field) => at.samples(field))).map((row) => divergence(at, row));
      return sumOf(scaled(law.lightness(at), force), setting.bodyForce(at));
    });
    this.#holdEnds = inSequence([
      compileGivenMotion(setting, displacement, 'displacement'),
      compileGivenMotion(setting, velocity, 'velocity'),
      ...[...displacement, ...velocity].map((field) => () => space.interpolate(field)),
    ]);
  }

  /** Sets the state for the clock's time. */
  initialise(): void {
    this.model.scheme().initialise();
    this.#findLoad();
    this.complete();
    this.#findAcceleration();
  }

  /** Takes the clock's step, with no news from the fluid. */
  advance(): void {
    this.model.scheme().advance();
    this.model.setting.lookAhead(1);
    this.#holdEnds();
    this.#findLoad();
  }

  /** Sets the boundary stress and the ghosts, from the velocity and the load on the interface. */
  complete(): void {
    this.model.setting.lookAhead(0);
    this.#findLoadRate();
    this.model.scheme().constrain();
  }
}
