import type { Field } from '../../../field/field.ts';
import { outwardNormal } from '../../../field/operators.ts';
import { outward } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { multiply } from '../../../kernel/real.ts';
import { scaled, sumOf } from '../../../kernel/real-vectors.ts';
import {
  compileExtension,
  compileFinishing,
  correctGhosts,
  ghostReach,
  gradientOver,
  slopeChanges,
} from '../boundaries.ts';
import type { SolidSetting } from '../setting.ts';
import { trace } from '../tensors.ts';

/**
 * Completes an incompressible displacement. On every boundary, the normal part of the ghost makes the divergence
 * zero. The rest is extrapolated beyond a displacement boundary, and elsewhere gives the tangential traction. There
 * the second ghost meets the same conditions at twice the spacing.
 */
export function compileRubberCompletion(setting: SolidSetting, u: Field[]): Sweep {
  const { space } = setting;
  return inSequence([
    compileExtension(setting, u, 'displacement'),
    space.sweep(space.onFaces(setting.facesOf('displacement')), (at) => {
      const change = multiply(-1, ghostReach(at, at.face, 1), trace(gradientOver(at, u, 1)));
      correctGhosts(at, at.face, u, scaled(change, outwardNormal(at)));
    }),
    space.sweep(space.onFacesOnce(setting.facesOf('traction', 'slip')), (at) => {
      const ghosts = [1, 2].flatMap((line) => {
        const changes = slopeChanges(at, setting, gradientOver(at, u, line), 'displacement');
        return at.faces.map((face, n) => {
          const place = outward(face, line);
          return { place, value: sumOf(at.values(u, place), scaled(ghostReach(at, face, line), changes[n])) };
        });
      });
      for (const { place, value } of ghosts) at.storeAll(u, value, place);
    }),
    compileFinishing(space, u),
  ]);
}
