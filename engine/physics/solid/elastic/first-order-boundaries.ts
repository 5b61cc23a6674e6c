import { inSequence } from '../../../field/boundary-rules.ts';
import type { Field } from '../../../field/field.ts';
import { divergence, outwardNormal } from '../../../field/operators.ts';
import type { Part } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import {
  compileExtension,
  compileFinishing,
  compileSpreading,
  compileTractionGhosts,
  correctGhosts,
  ghostReach,
} from '../boundaries.ts';
import type { SolidSetting } from '../setting.ts';
import {
  dyads,
  less,
  packed,
  scaled,
  stretched,
  sumOf,
  type Tensor,
  times,
  unpacked,
  type Vector,
  vectorGradient,
} from '../tensors.ts';

export interface FirstOrderFields {
  displacement: Field[];
  velocity: Field[];
  /** Packed. */
  stress: Field[];
}

/** The symmetric stress that has this traction on a surface, and none within it. */
function stressFor(traction: Vector, normal: Vector): Tensor {
  const half = stretched(traction, normal, 0.5, 1);
  return dyads([half, normal], [normal, half]);
}

/**
 * The displacement and the velocity meet their conditions first. On traction boundaries and slip walls, and in
 * every edge and corner, the stress is then that of the displacement. Beyond a displacement boundary, the ghost
 * stress makes the momentum equation hold on it.
 */
export function compileFirstOrderCompletion(setting: SolidSetting, fields: FirstOrderFields): Sweep {
  const { space, law, formulas } = setting;
  const { displacement, stress } = fields;
  const fixed = setting.facesOf('displacement');
  const surface = space.onFacesOnce(space.faces);
  const isPlainlyFixed = ({ faces }: Part): boolean => faces.length === 1 && fixed.includes(faces[0]);
  return inSequence([
    ...(['displacement', 'velocity'] as const).flatMap((motion) => [
      compileExtension(setting, fields[motion], motion),
      compileTractionGhosts(setting, fields[motion], motion),
      compileFinishing(space, fields[motion]),
    ]),
    space.sweep(
      surface.filter((part) => !isPlainlyFixed(part)),
      (at) => {
        let lawful = law.stress(at, vectorGradient(at, displacement));
        // Where faces meet askew, the ghosts give only nearly the right tractions.
        for (const face of at.faces.length > 1 ? at.faces.filter((one) => !fixed.includes(one)) : []) {
          const normal = outwardNormal(at, face);
          const lack = less(setting.data(at, 'traction', face), times(lawful, normal));
          const across = setting.boundaryOf(face).kind === 'slip' ? 0 : 1;
          const change = stressFor(stretched(lack, normal, across, 1), normal);
          lawful = lawful.map((row, a) => sumOf(row, change[a]));
        }
        at.storeAll(stress, sumOf(packed(lawful), setting.values(at, packed(formulas.stressOffset))));
      },
    ),
    compileSpreading(space, stress),
    space.sweep(surface.filter(isPlainlyFixed), (at) => {
      const wanted = scaled(law.density(at), less(setting.data(at, 'acceleration'), setting.bodyForce(at)));
      const force = unpacked(stress.map((field) => at.samples(field))).map((row) => divergence(at, row));
      const change = stressFor(scaled(ghostReach(at, at.face, 1), less(wanted, force)), outwardNormal(at));
      correctGhosts(at, at.face, stress, packed(change));
    }),
    compileFinishing(space, stress),
  ]);
}
