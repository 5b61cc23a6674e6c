import { inSequence } from '../../../field/boundary-rules.ts';
import type { Field } from '../../../field/field.ts';
import { outwardNormal } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import { outward } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { divide } from '../../../kernel/real.ts';
import {
  compileExtension,
  compileFinishing,
  correctGhosts,
  ghostReach,
  gradientOver,
} from '../boundaries.ts';
import type { SolidSetting } from '../setting.ts';
import { less, scaled, stretched, sumOf, times, trace, type Vector } from '../tensors.ts';

/**
 * Completes an incompressible displacement. On every boundary, the normal part of the ghost makes the divergence
 * zero. The rest is extrapolated beyond a displacement boundary, and elsewhere gives the tangential traction. There
 * the second ghost meets the same conditions at twice the spacing.
 */
export function compileRubberCompletion(setting: SolidSetting, u: Field[]): Sweep {
  const { space, law } = setting;
  const change = (at: Point, lines: number, isFixed: boolean): Vector => {
    const normal = outwardNormal(at);
    const slopes = gradientOver(at, u, lines);
    const lack = isFixed
      ? normal.map(() => 0)
      : less(setting.data(at, 'traction'), times(law.stress(at, slopes), normal));
    const shear = stretched(lack, normal, 0, divide(1, law.moduli(at).shear));
    return scaled(ghostReach(at, at.face, lines), less(shear, scaled(trace(slopes), normal)));
  };
  return inSequence([
    compileExtension(setting, u, 'displacement'),
    space.sweep(space.onFaces(setting.facesOf('displacement')), (at) =>
      correctGhosts(at, at.face, u, change(at, 1, true)),
    ),
    space.sweep(space.onFaces(setting.facesOf('traction', 'slip')), (at) => {
      const ghosts = [1, 2].map((line) =>
        sumOf(at.values(u, outward(at.face, line)), change(at, line, false)),
      );
      for (const [n, ghost] of ghosts.entries()) at.storeAll(u, ghost, outward(at.face, n + 1));
    }),
    compileFinishing(space, u),
  ]);
}
