import type { Field } from '../../field/field.ts';
import { divergence, outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward } from '../../field/region.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { divide, multiply, type Real } from '../../kernel/real.ts';
import { differenceOf, magnitude, scaled, sumOf } from '../../kernel/real-vectors.ts';
import {
  compileFinishing,
  compileGivenMotion,
  compileSpreading,
  extrapolateGhosts,
} from '../../physics/solid/boundaries.ts';
import type { FirstOrderFields } from '../../physics/solid/elastic/response.ts';
import { deformedArea } from '../../physics/solid/hyperelastic/surfaces.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { times, type Vector, vectorGradient } from '../../physics/solid/tensors.ts';
import { InterfacePoints } from '../interface/interface-points.ts';

/** A solid of the first-order system, as a coupling steps it. Its fields are read and written on the interface. */
export class WettedSolid {
  readonly model: Solid;
  readonly points: InterfacePoints;
  readonly displacement: Field[];
  readonly velocity: Field[];
  /** The force of the fluid on unit area. After `initialise` and `advance`, that which the stress calls for. */
  readonly load: Field[];
  /** From the momentum equation. Only `initialise` finds it. */
  readonly acceleration: Field[];
  readonly #findLoad: Sweep;
  readonly #findAcceleration: Sweep;
  readonly #startTravel: Sweep;
  readonly #endTravel: Sweep;
  readonly #extendMotion: Sweep;
  /** Sets the boundary stress and the ghosts. */
  readonly #complete: Sweep;

  constructor(model: Solid, name: string) {
    const { space, setting, system } = model;
    const { displacement, velocity } = system.stored as FirstOrderFields;
    const { faces, traction } = setting.loadFromOutside([name]);
    const [load, acceleration, midway] = [0, 1, 2].map(() => space.axes.map(() => space.field()));
    this.model = model;
    this.points = new InterfacePoints(space, name);
    [this.displacement, this.velocity, this.load, this.acceleration] = [
      displacement,
      velocity,
      load,
      acceleration,
    ];
    const onInterface = (fields: Field[], values: (at: Point) => Vector): Sweep =>
      inSequence([
        space.sweep(space.onFaces(faces), (at) => at.storeAll(fields, values(at))),
        ...fields.map((field) => () => space.interpolate(field)),
      ]);
    const isDeformed = setting.finiteLaw !== undefined;
    const area = (at: Point): Vector =>
      isDeformed ? deformedArea(vectorGradient(at, displacement), outwardNormal(at)) : outwardNormal(at);
    const stretch = (at: Point): Real => (isDeformed ? magnitude(area(at)) : 1);
    const ownLoad = (at: Point): Vector =>
      setting
        .boundaryOf(at.face)
        .data(at, 'traction', at.face, setting.isForced ? outwardNormal(at) : area(at));
    const halfStepOn = (at: Point, from: Field[]): Vector =>
      sumOf(at.values(from), scaled(multiply(0.5, at.uniform(setting.clock.step)), at.values(velocity)));

    this.#findLoad = inSequence([
      onInterface(load, (at) =>
        scaled(
          divide(1, stretch(at)),
          differenceOf(times(system.stress(at), outwardNormal(at)), ownLoad(at)),
        ),
      ),
      compileEnds(space, faces, load),
    ]);
    this.#findAcceleration = onInterface(acceleration, (at) => {
      const force = at.axes.map((a) =>
        divergence(
          at,
          at.axes.map((b) => (offset) => system.stress(at.neighbour(offset))[a][b]),
        ),
      );
      return sumOf(scaled(setting.law.lightness(at), force), setting.bodyForce(at));
    });
    this.#startTravel = onInterface(midway, (at) => halfStepOn(at, displacement));
    this.#endTravel = onInterface(displacement, (at) => halfStepOn(at, midway));
    this.#extendMotion = inSequence([
      compileGivenMotion(setting, displacement, 'displacement'),
      compileGivenMotion(setting, velocity, 'velocity'),
      compileSpreading(space, [...displacement, ...velocity]),
    ]);
    this.#complete = inSequence([
      onInterface(traction, (at) => scaled(stretch(at), at.values(load))),
      () => model.scheme().constrain(),
      // The rate of the load is not known.
      space.sweep(space.onFaces(faces), (at) => extrapolateGhosts(at, velocity)),
      compileFinishing(space, velocity),
    ]);
  }

  /** Sets the state for the clock's time. */
  initialise(): void {
    this.model.scheme().initialise();
    this.#extendMotion();
    this.#findLoad();
    this.#complete();
    this.#findAcceleration();
  }

  /** Takes the clock's step, with no news from the fluid. */
  advance(): void {
    this.#startTravel();
    this.model.scheme().advance();
    this.model.setting.lookAhead(1);
    this.#extendMotion();
    this.#findLoad();
  }

  /**
   * Ends the step, once the interface has its velocity and its load. Its displacement follows from that velocity by the
   * trapezoidal rule. The predicted one would creep where a viscous fluid holds the surface still.
   */
  finish(): void {
    this.#endTravel();
    this.#complete();
  }
}

/**
 * Gives each end of the interface its neighbour's load. The stress in a corner follows from the last load there, and
 * would feed on itself if it were handed back to the fluid.
 */
function compileEnds(space: Space, faces: Face[], load: Field[]): Sweep {
  const isWetted = (face: Face): boolean => faces.includes(face);
  const ends = space
    .onFacesOnce(space.faces)
    .filter((part) => part.faces.some(isWetted) && !part.faces.every(isWetted));
  return space.sweep(ends, (at) => {
    const [end] = at.faces.filter((face) => !isWetted(face));
    at.storeAll(load, at.values(load, outward(end, -1)));
  });
}
