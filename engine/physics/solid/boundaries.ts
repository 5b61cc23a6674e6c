// The parts of boundary conditions that the schemes share.
import { inSequence } from '../../field/boundary-rules.ts';
import { along, type Field, HERE } from '../../field/field.ts';
import { metricTensor, outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward } from '../../field/region.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { divide, dot, max, multiply, type Real, sqrt } from '../../kernel/real.ts';
import { metricsAt } from './cells.ts';
import type { SolidSetting } from './setting.ts';
import { dyads, less, scaled, stretched, sumOf, type Tensor, times, type Vector } from './tensors.ts';

/** Keeps the division finite where two slip walls meet without a corner. */
const LEAST_SQUARED_SINE = 1e-12;

/** Sets the displacement or the velocity where it is given. At a corner, a displacement overrules a slip wall. */
export function compileGivenMotion(
  setting: SolidSetting,
  fields: Field[],
  datum: 'displacement' | 'velocity',
): Sweep {
  const { space } = setting;
  const fixed = setting.facesOf('displacement');
  return inSequence([
    space.sweep(space.onFaces(fixed), (at) => at.storeAll(fields, setting.data(at, datum))),
    space.sweep(space.onFacesOnce(setting.facesOf('slip'), fixed), (at) => {
      let motion = at.values(fields);
      // Each wall acts square to those before it, so that it leaves their conditions as they are.
      const held: Vector[] = [];
      for (const face of at.faces) {
        const normal = outwardNormal(at, face);
        const free = held.reduce((rest, other) => stretched(rest, other, 0, 1), normal);
        const scale = held.length === 0 ? 1 : divide(1, sqrt(max(dot(free, free), LEAST_SQUARED_SINE)));
        const gap = dot(normal, less(setting.data(at, datum, face), motion));
        held.push(scaled(scale, free));
        motion = sumOf(motion, scaled(multiply(gap, scale, scale), free));
      }
      at.storeAll(fields, motion);
    }),
  ]);
}

/** Fills the interpolation points, and gives each ghost beyond a face a first value. */
export function compileSpreading(space: Space, fields: Field[]): Sweep {
  return inSequence(
    fields.map((field) => () => {
      space.interpolate(field);
      space.extrapolateFaces(field);
    }),
  );
}

export function compileFinishing(space: Space, fields: Field[]): Sweep {
  return inSequence(fields.map((field) => () => space.finishGhosts(field)));
}

/** The gradient of a vector by central differences that reach so many lines. */
export function gradientOver(at: Point, fields: Field[], lines: number): Tensor {
  const slopes = at.axes.map((m) =>
    scaled(0.5 / lines, less(at.values(fields, along(m, lines)), at.values(fields, along(m, -lines)))),
  );
  return dyads(slopes, metricsAt(at, HERE));
}

/** The change of the ghost on a line that changes d/dn by one, in differences that reach that line. */
export function ghostReach(at: Point, lines: number): Real {
  return divide(2 * lines, sqrt(metricTensor(at, at.face.axis, at.face.axis)));
}

/** Adds to the first ghost, and extrapolates the second from it. */
export function correctGhosts(at: Point, fields: Field[], changes: Real[]): void {
  const line = (n: number): Real[] => at.values(fields, outward(at.face, n));
  const first = sumOf(line(1), changes);
  const second = sumOf(scaled(3, less(first, line(0))), line(-1));
  at.storeAll(fields, first, outward(at.face, 1));
  at.storeAll(fields, second, outward(at.face, 2));
}

/**
 * Completes the displacement or the velocity of a compressible solid. The first ghost beyond a traction boundary
 * makes S(grad u) n meet the data in central differences, and beyond a slip wall its tangential part does.
 */
export function compileCompletion(
  setting: SolidSetting,
  fields: Field[],
  motion: 'displacement' | 'velocity',
): Sweep {
  const { space, law } = setting;
  const isSlip = (face: Face): boolean => setting.boundaryOf(face).kind === 'slip';
  return inSequence([
    compileGivenMotion(setting, fields, motion),
    compileSpreading(space, fields),
    space.sweep(space.onFaces(setting.facesOf('traction', 'slip')), (at) => {
      const normal = outwardNormal(at);
      const lack = less(
        setting.data(at, motion === 'displacement' ? 'traction' : 'tractionRate'),
        times(law.stress(at, gradientOver(at, fields, 1)), normal),
      );
      const { pressure, shear } = law.moduli(at);
      const slope = stretched(lack, normal, isSlip(at.face) ? 0 : divide(1, pressure), divide(1, shear));
      correctGhosts(at, fields, scaled(ghostReach(at, 1), slope));
    }),
    compileFinishing(space, fields),
  ]);
}
