import { divergence, outwardNormal } from '../../../field/operators.ts';
import type { Part } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import {
  compileExtension,
  compileFinishing,
  compileSpreading,
  correctGhosts,
  ghostReach,
} from '../boundaries.ts';
import type { SolidSetting } from '../setting.ts';
import { stretched, times, vectorGradient } from '../tensors.ts';
import type { FirstOrderFields, Response } from './response.ts';

/**
 * The displacement and the velocity meet their conditions first. On traction boundaries and slip walls, and in
 * every edge and corner, the stress is then that of the displacement. Beyond a displacement boundary, the ghost
 * stress makes the momentum equation hold on it.
 */
export function compileFirstOrderCompletion(
  setting: SolidSetting,
  response: Response,
  fields: FirstOrderFields,
): Sweep {
  const { space, law, formulas } = setting;
  const { displacement, stress } = fields;
  const { pack, unpack, stressFor } = response;
  const fixed = setting.facesOf('displacement');
  const surface = space.onFacesOnce(space.faces);
  const isPlainlyFixed = ({ faces }: Part): boolean => faces.length === 1 && fixed.includes(faces[0]);
  return inSequence([
    ...(['displacement', 'velocity'] as const).flatMap((motion) => [
      compileExtension(setting, fields[motion], motion),
      response.compileGhosts(fields, motion),
      compileFinishing(space, fields[motion]),
    ]),
    space.sweep(
      surface.filter((part) => !isPlainlyFixed(part)),
      (at) => {
        let lawful = response.about(at, () => vectorGradient(at, displacement)).stress();
        // Where faces meet askew, the ghosts give only nearly the right tractions.
        for (const face of at.faces.length > 1 ? at.faces.filter((one) => !fixed.includes(one)) : []) {
          const normal = outwardNormal(at, face);
          const lack = differenceOf(response.traction(at, fields, face), times(lawful, normal));
          const across = setting.boundaryOf(face).kind === 'slip' ? 0 : 1;
          const change = stressFor(stretched(lack, normal, across, 1), normal);
          lawful = lawful.map((row, a) => sumOf(row, change[a]));
        }
        at.storeAll(stress, sumOf(pack(lawful), setting.values(at, pack(formulas.stressOffset))));
      },
    ),
    compileSpreading(space, stress),
    space.sweep(surface.filter(isPlainlyFixed), (at) => {
      const wanted = scaled(
        law.density(at),
        differenceOf(setting.data(at, 'acceleration'), setting.bodyForce(at)),
      );
      const force = unpack(stress.map((field) => at.samples(field))).map((row) => divergence(at, row));
      const change = stressFor(
        scaled(ghostReach(at, at.face, 1), differenceOf(wanted, force)),
        outwardNormal(at),
      );
      correctGhosts(at, at.face, stress, pack(change));
    }),
    compileFinishing(space, stress),
  ]);
}
