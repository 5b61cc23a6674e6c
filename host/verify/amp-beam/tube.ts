import type { Field } from '../../../engine/field/field.ts';
import { forEachPoint } from '../../../engine/field/region.ts';
import type { Model } from '../../../engine/physics/model.ts';
import { atLeast, below, type Check, type VerificationCase } from '../case.ts';
import { exampleWith } from '../example-graph.ts';
import { valueAt } from '../fields.ts';
import type { Parameters } from '../grids.ts';
import { followBeam, PAPER } from './graph.ts';

/** The estimated errors at a spacing of 1/40, and their rates. */
const PUBLISHED = { p: [1.4e-2, 1.87], u: [1.4e-2, 1.91], v: [3.6e-3, 1.99] };
const MIDDLE = 3;
/**
 * The example's strip has six lines on any grid, as in the paper. On the finest grids its edge then moves into the
 * viscous layer, which changes the error's constant. This keeps the width that it has at a spacing of 1/40.
 */
const WIDE_STRIP = {
  strip: { lower: [0, 0.375] },
  'strip-grid': { cells: ['240*resolution', '5*resolution'] },
};

/** The greatest difference in a field, at the points of the first model that lie within the second. */
function difference(coarse: Model, fine: Model, name: string): number {
  const [own, other] = [coarse, fine].map(({ state }) => state.get(name) as Field);
  let greatest = 0;
  forEachPoint(coarse.space.interior(), (index, patch) => {
    const value = valueAt(fine.space, other, coarse.space.positionOf(patch, index - patch.offset));
    if (value !== undefined) greatest = Math.max(greatest, Math.abs(own.data[index] - value));
  });
  return greatest;
}

/** Richardson's estimates from three grids, of which one has the example's own spacing of 1/40. */
async function selfConvergence(resolutions: number[], nodes?: Record<string, Parameters>): Promise<Check[]> {
  const flows = resolutions.map(
    (resolution) => followBeam(exampleWith('artery-pulse', { resolution }, nodes), MIDDLE).models[0],
  );
  return Object.entries(PUBLISHED).flatMap(([name, [error, rate]]): Check[] => {
    const differences = [0, 1].map((n) => difference(flows[n], flows[n + 1], name));
    const ratio = differences[0] / differences[1];
    return [
      {
        name: `${name}-error`,
        measured: differences[resolutions.indexOf(1)] / (1 - 1 / ratio),
        mark: below(3 * error),
        published: error,
      },
      { name: `${name}-rate`, measured: Math.log2(ratio), mark: atLeast(1.6), published: rate },
    ];
  });
}

export const tubeCases: VerificationCase[] = [
  { name: '5-tube', tier: 'medium', source: `${PAPER}, figure 18`, run: () => selfConvergence([0.5, 1, 2]) },
  {
    name: '5-tube-fine',
    tier: 'long',
    source: `${PAPER}, figure 18`,
    run: () => selfConvergence([1, 2, 4], WIDE_STRIP),
  },
  {
    name: '5-tube-control',
    tier: 'medium',
    source: `${PAPER}, figure 19`,
    run: async () => {
      // The tolerance here is on the whole mismatch. The paper's is taken to be on the relaxed change.
      const iteration = {
        coupling: 'traditional',
        subIterations: 1000,
        relaxation: 0.025,
        tolerance: 1e-4 / 0.025,
      };
      const [amp, traditional] = [{}, iteration].map((coupler) =>
        followBeam(exampleWith('artery-pulse', { resolution: 0.5 }, { coupler }), MIDDLE),
      );
      const [own, other] = [amp, traditional].map(({ beam }) => [
        ...(beam.state.get('deflection')?.data ?? []),
      ]);
      return [
        {
          name: 'sub-iterations',
          measured: traditional.subIterationsPerStep,
          mark: atLeast(10),
          published: 15,
        },
        {
          name: 'difference',
          measured: Math.max(...own.map((value, n) => Math.abs(value - other[n]))) / Math.max(...own),
          mark: below(0.02),
        },
      ];
    },
  },
];
