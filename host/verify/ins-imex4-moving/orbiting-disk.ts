import { forEachPoint } from '../../../engine/field/region.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import type { Model } from '../../../engine/physics/model.ts';
import { catalogue } from '../../../nodes/index.ts';
import { atLeast, between, type VerificationCase } from '../case.ts';
import { valueAt } from '../fields.ts';
import { finalModel } from '../run-graph.ts';
import { orbitingDisk } from './moving-grids.ts';
import { PAPER } from './paper.ts';

const ANGLE = 'pi/2*t^7*(462 - 1980*t + 3465*t^2 - 3080*t^3 + 1386*t^4 - 252*t^5)';

function orbitingDiskGraph(cells: number, order: number, scheme: string): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Orbiting disk');
  const inputs = { grid: orbitingDisk(cells, ANGLE)(graph), conditions: graph.add('physics.wall') };
  const model = graph.add(
    'physics.incompressible-flow',
    { viscosity: 0.05, order, advectiveDamping: 0 },
    { inputs },
  );
  graph.add('stepper.adams', { scheme, endTime: 1, largestStep: 0.4 / cells }, { inputs: { model } });
  return graph.build();
}

/** The largest difference of any component, at the points of the first. */
function difference({ space, unknowns }: Model, fine: Model): number {
  let largest = 0;
  forEachPoint(space.interior(), (index, patch) => {
    const position = space.positionOf(patch, index - patch.offset);
    for (const [n, field] of fine.unknowns.components.entries()) {
      const value = valueAt(fine.space, field, position) ?? Number.NaN;
      largest = Math.max(largest, Math.abs(value - unknowns.components[n].data[index]));
    }
  });
  return largest;
}

/** From the grids with this many cells in a unit length, and two and four times as many. */
function selfConvergence(cells: number, order: number, scheme: string): number {
  const [coarse, middle, fine] = [1, 2, 4].map((factor) =>
    finalModel(orbitingDiskGraph(factor * cells, order, scheme)),
  );
  return Math.log2(difference(coarse, middle) / difference(middle, fine));
}

const source = `${PAPER}, section 5.3`;

export const orbitingDiskCases: VerificationCase[] = [
  {
    name: '5-orbiting-disk',
    tier: 'long',
    source,
    run: async () => [
      { name: 'imex44-rate', measured: selfConvergence(40, 4, 'imex4'), mark: atLeast(3.3), published: 4 },
    ],
  },
  {
    name: '5-orbiting-disk-control',
    tier: 'long',
    source,
    run: async () => [
      {
        name: 'imex22-rate',
        measured: selfConvergence(40, 2, 'imex2'),
        mark: between(1.5, 2.7),
        published: 2,
      },
    ],
  },
];
