import { transposed } from '../../../arrays.ts';
import { outwardNormal } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import type { Face } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { cofactors } from '../../../kernel/cofactors.ts';
import { dot, less } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import { changesToMakeUp, correctGhosts, ghostReach, gradientOver } from '../boundaries.ts';
import type { FirstOrderFields } from '../elastic/response.ts';
import type { SolidSetting } from '../setting.ts';
import type { StressLaw } from '../spec.ts';
import {
  blend,
  dyads,
  shifted,
  solved,
  stretched,
  type Tensor,
  times,
  unit,
  type Vector,
} from '../tensors.ts';
import { type Strained, strained } from './law.ts';

const MOST_NEWTON_STEPS = 20;
/** A change of slope this small leaves an error of its square. */
const SETTLED = 1e-7;

/** What becomes of a unit area vector, by Nanson's formula. Only the slopes along the surface count. */
export function deformedArea(slopes: Tensor, normal: Vector): Vector {
  return times(cofactors(shifted(slopes, 1)), normal);
}

/** A pressure follows the surface as it turns and stretches. Manufactured data belong to the undeformed one. */
export function surfaceTraction(at: Point, setting: SolidSetting, slopes: Tensor, face: Face): Vector {
  const normal = outwardNormal(at, face);
  return setting.data(at, 'traction', face, setting.isForced ? normal : deformedArea(slopes, normal));
}

function surfaceTractionRate(
  at: Point,
  setting: SolidSetting,
  slopes: Tensor,
  stretching: Tensor,
  face: Face,
): Vector {
  if (setting.isForced) return setting.data(at, 'tractionRate', face);
  // The area is quadratic in the slopes, so this difference is its exact rate.
  const [ahead, behind] = [0.5, -0.5].map((share) =>
    surfaceTraction(at, setting, blend([1, slopes], [share, stretching]), face),
  );
  const area = deformedArea(slopes, outwardNormal(at, face));
  return sumOf(setting.data(at, 'tractionRate', face, area), differenceOf(ahead, behind));
}

/** The change of the slope along the normal that makes up what a traction lacks. A slip wall leaves its normal part. */
function slopeChange(at: Point, setting: SolidSetting, material: Strained, lack: Vector): Vector {
  const normal = outwardNormal(at);
  const T = material.acoustic(normal);
  if (setting.boundaryOf(at.face).kind !== 'slip') return solved(T, lack);
  const along = (vector: Vector): Vector => stretched(vector, normal, 0, 1);
  const within = transposed(T.map(along)).map(along);
  return solved(blend([1, within], [setting.law.moduli(at).shear, dyads([normal], [normal])]), along(lack));
}

/**
 * The first ghost of the displacement makes the law meet the traction in central differences, by Newton's method.
 * That of the velocity does the same for the rates. Faces that meet leave a turn undetermined, so there one step
 * is taken, as for a linear solid that has turned with them.
 */
export function compileSurfaceGhosts(
  law: StressLaw,
  setting: SolidSetting,
  fields: FirstOrderFields,
  motion: 'displacement' | 'velocity',
): Sweep {
  const { space } = setting;
  const lacksAt = (at: Point, slopes: Tensor): Vector[] => {
    const material = strained(law, setting.law, at, slopes);
    return at.faces.map((face) => {
      const normal = outwardNormal(at, face);
      if (motion === 'displacement')
        return differenceOf(surfaceTraction(at, setting, slopes, face), times(material.stress(), normal));
      const stretching = gradientOver(at, fields.velocity, 1);
      return differenceOf(
        surfaceTractionRate(at, setting, slopes, stretching, face),
        times(material.rate(stretching), normal),
      );
    });
  };
  const newtonStep = (at: Point, slopes: Tensor): Vector =>
    slopeChange(at, setting, strained(law, setting.law, at, slopes), lacksAt(at, slopes)[0]);
  const changesAt = (at: Point, slopes: Tensor): Vector[] => {
    if (at.faces.length > 1) {
      const normals = at.faces.map((face) => {
        const normal = outwardNormal(at, face);
        return law === 'linear' ? normal : unit(deformedArea(slopes, normal));
      });
      return changesToMakeUp(at, setting, lacksAt(at, slopes), normals);
    }
    if (motion === 'velocity') return [newtonStep(at, slopes)];
    const [normal, none] = [outwardNormal(at), at.axes.map(() => 0)];
    return [
      at.tracer.iterate(none, MOST_NEWTON_STEPS, (change) => {
        const step = newtonStep(at, blend([1, slopes], [1, dyads([change], [normal])]));
        return { next: sumOf(change, step), again: less(SETTLED ** 2, dot(step, step)) };
      }),
    ];
  };
  return space.sweep(space.onFacesOnce(setting.facesOf('traction', 'slip')), (at) => {
    const changes = changesAt(at, gradientOver(at, fields.displacement, 1));
    for (const [n, face] of at.faces.entries())
      correctGhosts(at, face, fields[motion], scaled(ghostReach(at, face, 1), changes[n]));
  });
}
