import { metricTensor } from '../../../field/operators.ts';
import { add, multiply, sqrt } from '../../../kernel/real.ts';
import { compileTractionGhosts } from '../boundaries.ts';
import { compileStableStep } from '../scheme.ts';
import type { SolidSetting } from '../setting.ts';
import { dyads, packed, stretched, unpacked } from '../tensors.ts';
import type { Response } from './response.ts';
import { isotropicImpedance } from './riemann.ts';

/** Hooke's law, with a symmetric stress. */
export function linearResponse(setting: SolidSetting): Response {
  const { law, space } = setting;
  return {
    isLinear: true,
    pack: packed,
    unpack: unpacked,
    about: (at, slopes) => ({
      stress: () => law.stress(at, slopes()),
      rate: (stretching) => law.stress(at, stretching),
      impedance: (area) => isotropicImpedance(area, law.impedances(at)),
    }),
    stressFor: (traction, normal) => {
      const half = stretched(traction, normal, 0.5, 1);
      return dyads([half, normal], [normal, half]);
    },
    traction: (at, _, face) => setting.data(at, 'traction', face),
    compileGhosts: (fields, motion) => compileTractionGhosts(setting, fields[motion], motion),
    compileLimit: ({ velocity }) => ({
      stableStep: compileStableStep(space, velocity, (at) =>
        multiply(at.uniform(law.fastestSpeed), add(...at.axes.map((m) => sqrt(metricTensor(at, m, m))))),
      ),
    }),
  };
}
