import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import type { Vectors } from '../../geometry/motion.ts';
import { zeroVectors } from '../../grid/deforming/walls.ts';
import { divide, dot, multiply, type Real, sqrt } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { compileExtension, compileGivenMotion } from '../../physics/solid/boundaries.ts';
import type { FirstOrderSystem } from '../../physics/solid/elastic/first-order.ts';
import { strained } from '../../physics/solid/hyperelastic/law.ts';
import { deformedArea, surfaceTraction } from '../../physics/solid/hyperelastic/surfaces.ts';
import { impedanceOf } from '../../physics/solid/hyperelastic/waves.ts';
import { named } from '../../physics/solid/scheme.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import type { StressLaw } from '../../physics/solid/spec.ts';
import { times, unit, vectorGradient } from '../../physics/solid/tensors.ts';
import { FaceValues } from '../interface/face-values.ts';
import { InterfacePoints } from '../interface/interface-points.ts';
import { type Agreement, type Encounter, listsFor } from './projection.ts';
import type { GasSolidSpec } from './spec.ts';

/** A solid's side of one interface. A manufactured solid gives and takes the errors of its velocity and stress. */
export class SolidSide {
  readonly points: InterfacePoints;
  readonly lists: Encounter & Agreement;
  readonly velocity: Vectors;
  /** Gives the displacement that the solid has advanced to its boundary values and first ghosts. */
  readonly extend: Sweep;
  /** Follows `extend`. Fills the velocity, and the solid's part of the encounter. */
  readonly measure: Sweep;
  /** Gives the solid the agreed velocity and load. */
  readonly impose: Sweep;
  readonly #solid: Solid;
  readonly #system: FirstOrderSystem;

  /** `perStep` is one over the last step, or zero at the start. */
  constructor(solid: Solid, name: string, { coupling, projection }: GasSolidSpec, perStep: Readonly<Cell>) {
    const { setting, space } = solid;
    this.#solid = solid;
    this.#system = solid.system as FirstOrderSystem;
    const { displacement, velocity } = this.#system.stored;
    this.points = new InterfacePoints(space, name);
    this.lists = listsFor(this.points.count);
    this.velocity = zeroVectors(this.points.count);
    const load = setting.loadFromOutside([name]);
    for (const [key, field] of named(`load on ${name}`, load.traction)) solid.state.set(key, field);
    const values = new FaceValues(this.points, 4);
    const { solidStress, solidImpedance, boost, stress } = this.lists;

    this.extend = compileExtension(setting, displacement, 'displacement');
    this.measure = inSequence([
      compileGivenMotion(setting, velocity, 'velocity'),
      values.compileReading([...this.velocity, solidStress, solidImpedance], (at) => [
        ...differenceOf(at.values(velocity), setting.isForced ? setting.data(at, 'velocity') : [0, 0]),
        ...this.#outgoingWave(at, at.values(load.traction), coupling === 'amp' && projection === 'full'),
      ]),
    ]);
    this.impose = values.compileWriting([boost, stress], (at, [speed, tension]) => {
      const area = deformedArea(vectorGradient(at, displacement), outwardNormal(at));
      const traction = scaled(tension, area);
      at.storeAll(
        [...velocity, ...load.traction, ...load.tractionRate],
        [
          ...sumOf(at.values(velocity), scaled(speed, unit(area))),
          ...traction,
          ...scaled(at.uniform(perStep), differenceOf(traction, at.values(load.traction))),
        ],
      );
    });
  }

  /**
   * The normal stress that is left for the gas to bear, and the impedance. In full, the pressure and the shear wave
   * both bring Z (v - v0) = w - w0, and the final traction w lies along the normal n. So z = 1 / (n . Z^-1 n).
   */
  #outgoingWave(at: Point, lastLoad: Real[], inFull: boolean): Real[] {
    const { setting } = this.#solid;
    const { law, formulas } = setting;
    const [slopes, restingNormal] = [vectorGradient(at, this.#system.stored.displacement), outwardNormal(at)];
    const area = deformedArea(slopes, restingNormal);
    const [normal, shrinking] = [unit(area), divide(1, sqrt(dot(area, area)))];
    const lawful = this.#system
      .stress(at)
      .map((row, a) => differenceOf(row, setting.values(at, formulas.stressOffset[a])));
    const own = differenceOf(surfaceTraction(at, setting, slopes, at.face), lastLoad);
    const force = differenceOf(times(lawful, restingNormal), own);
    if (!inFull) return [multiply(shrinking, dot(normal, force)), law.impedances(at).pressure];
    const acoustic = strained(setting.finiteLaw as StressLaw, law, at, slopes).acoustic(restingNormal);
    const yielding = impedanceOf(acoustic, law.density(at)).velocityOf(normal);
    const impedance = divide(shrinking, dot(normal, yielding));
    return [multiply(impedance, dot(yielding, force)), impedance];
  }
}
