// The parts of boundary conditions that the schemes share.

import { along, type Field, HERE } from '../../field/field.ts';
import { metricTensor, outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward } from '../../field/region.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, dot, max, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import { metricsAt } from './cells.ts';
import type { SolidSetting } from './setting.ts';
import { dyads, stretched, type Tensor, times, trace, type Vector } from './tensors.ts';

type Motion = 'displacement' | 'velocity';

/** Keeps the division finite where two slip walls meet without a corner. */
const LEAST_SQUARED_SINE = 1e-12;

/** Sets the displacement or the velocity where it is given. At a corner, a displacement overrules a slip wall. */
export function compileGivenMotion(setting: SolidSetting, fields: Field[], datum: Motion): Sweep {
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
        const gap = dot(normal, differenceOf(setting.data(at, datum, face), motion));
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
    scaled(
      0.5 / lines,
      differenceOf(at.values(fields, along(m, lines)), at.values(fields, along(m, -lines))),
    ),
  );
  return dyads(slopes, metricsAt(at, HERE));
}

/** The change of the ghost on a line that changes d/dn by one, in differences that reach that line. */
export function ghostReach(at: Point, { axis }: Face, lines: number): Real {
  return divide(2 * lines, sqrt(metricTensor(at, axis, axis)));
}

/** The second ghost is extrapolated from it. */
function storeFirstGhost(at: Point, face: Face, fields: Field[], first: Real[]): void {
  const second = sumOf(
    scaled(3, differenceOf(first, at.values(fields))),
    at.values(fields, outward(face, -1)),
  );
  at.storeAll(fields, first, outward(face, 1));
  at.storeAll(fields, second, outward(face, 2));
}

export function correctGhosts(at: Point, face: Face, fields: Field[], changes: Real[]): void {
  storeFirstGhost(at, face, fields, sumOf(at.values(fields, outward(face)), changes));
}

export function extrapolateGhosts(at: Point, fields: Field[]): void {
  const [first, second] = [-1, -2].map((line) => at.values(fields, outward(at.face, line)));
  storeFirstGhost(at, at.face, fields, sumOf(scaled(3, differenceOf(at.values(fields), first)), second));
}

/**
 * For each face that the point lies on, the change of du/dn that makes up what its traction lacks. On a slip wall
 * that is only the tangential part. In an incompressible solid the pressure bears what the normal parts have in
 * common, and the divergence is made zero instead. Faces that meet act together, exactly so at right angles.
 */
export function slopeChanges(at: Point, setting: SolidSetting, slopes: Tensor, motion: Motion): Vector[] {
  const { law } = setting;
  const normals = at.faces.map((face) => outwardNormal(at, face));
  const datum = motion === 'displacement' ? 'traction' : 'tractionRate';
  const lacks = at.faces.map((face, n) =>
    differenceOf(setting.data(at, datum, face), times(law.stress(at, slopes), normals[n])),
  );
  return changesToMakeUp(at, setting, lacks, normals, trace(slopes));
}

/** The same from what each face lacks and the way that it looks. `swelling` is the divergence. */
export function changesToMakeUp(
  at: Point,
  setting: SolidSetting,
  lacks: Vector[],
  normals: Vector[],
  swelling: Real = 0,
): Vector[] {
  const { law } = setting;
  const { pressure, shear } = law.moduli(at);
  const isFree = at.faces.map((face) => setting.boundaryOf(face).kind === 'traction');
  const count = isFree.filter(Boolean).length;
  const pushes = lacks.map((lack, n) => (isFree[n] ? dot(lack, normals[n]) : 0));
  const meanPush = multiply(1 / Math.max(1, count), add(...pushes));
  const stretch = (n: number): Real => {
    const own = isFree[n] && count > 1 ? divide(subtract(pushes[n], meanPush), multiply(2, shear)) : 0;
    if (law.material.lambda === undefined) return subtract(own, multiply(1 / at.faces.length, swelling));
    const lambda = subtract(pressure, multiply(2, shear));
    return isFree[n] ? add(own, divide(meanPush, add(pressure, multiply(count - 1, lambda)))) : 0;
  };
  return lacks.map((lack, n) => {
    // The shear between two faces is shared by them.
    const own = normals.reduce(
      (rest, normal, other) => stretched(rest, normal, other === n ? 0 : 0.5, 1),
      lack,
    );
    return sumOf(scaled(divide(1, shear), own), scaled(stretch(n), normals[n]));
  });
}

/** Sets the given values of a displacement or a velocity, interpolates it, and extrapolates all its ghosts. */
export function compileExtension(setting: SolidSetting, fields: Field[], motion: Motion): Sweep {
  return inSequence([compileGivenMotion(setting, fields, motion), compileSpreading(setting.space, fields)]);
}

/**
 * Corrects the ghosts of a compressible solid's displacement or velocity. The first one beyond a traction boundary
 * makes S(grad u) n meet the data in central differences, and beyond a slip wall its tangential part does.
 */
export function compileTractionGhosts(setting: SolidSetting, fields: Field[], motion: Motion): Sweep {
  const { space } = setting;
  return space.sweep(space.onFacesOnce(setting.facesOf('traction', 'slip')), (at) => {
    const changes = slopeChanges(at, setting, gradientOver(at, fields, 1), motion);
    for (const [n, face] of at.faces.entries())
      correctGhosts(at, face, fields, scaled(ghostReach(at, face, 1), changes[n]));
  });
}
