import { formatNumber, InputError } from '../../../diagnostic.ts';
import { along, type Field, HERE } from '../../../field/field.ts';
import { Operand } from '../../../field/multigrid/level.ts';
import type { Sampled, Site } from '../../../field/staggered/site.ts';
import { velocityAt } from '../../../field/staggered/staggered-space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { cellMasks } from '../../../grid/cells/cell-masks.ts';
import { FACES } from '../../../grid/cells/frame.ts';
import { PointKind } from '../../../grid/overset-grid.ts';
import { add, divide, multiply, type Real, subtract } from '../../../kernel/real.ts';
import type { Cell } from '../../../kernel/tracer.ts';
import { bicgstab } from '../../../linear/krylov.ts';
import { Vectors } from '../../../linear/vectors.ts';
import { Workspace } from '../../../linear/workspace.ts';
import { viscousCurvature } from '../momentum.ts';
import type { FractionalStepSpec, ViscousTreatment } from '../spec.ts';
import type { StaggeredFlow } from '../staggered-flow.ts';

const MOST_ITERATIONS = 2000;
/** The axis of a ring's radius, along which lines are solved. */
const RADIAL = 1;

/** By patch. */
export function treatmentsOf({
  spec: { viscousTerms },
  cells,
  space,
}: StaggeredFlow<FractionalStepSpec>): ViscousTreatment[] {
  return space.grid.patches.map(({ faces }, n) => {
    if (cells.frames[n].isRound) return viscousTerms.rings;
    return faces.some(({ kind }) => kind === 'overlap') ? viscousTerms.patches : viscousTerms.background;
  });
}

export function viscousAxes(
  site: Site,
  treatment: ViscousTreatment,
  part: 'explicit' | 'implicit',
): number[] {
  const isImplicit = (axis: number): boolean =>
    treatment === 'implicit' || (treatment === 'radial' && axis === RADIAL);
  return site.axes.filter((axis) => isImplicit(axis) === (part === 'implicit'));
}

/** The explicit or the implicit part of the Laplacian of the velocity. */
export function viscousPart(
  site: Site,
  velocity: Sampled[],
  m: number,
  treatment: ViscousTreatment,
  part: 'explicit' | 'implicit',
): Real {
  const hasCurvature = (treatment === 'implicit') === (part === 'implicit');
  return add(
    site.laplacian(velocity[m], FACES[m], viscousAxes(site, treatment, part)),
    hasCurvature ? viscousCurvature(site, velocity, m) : 0,
  );
}

/**
 * Compiles the solution of u - weight * (implicit Laplacian) u = rightSide on all patches together, with their
 * interpolation: Burton and Eaton's (37). It starts from the flow's complete velocity, and leaves that complete.
 * BiCGStab iterates, and line solves precondition it, which leaves it little to do where only the radius is implicit.
 */
export function compileImplicitSolve(
  flow: StaggeredFlow<FractionalStepSpec>,
  rightSide: Field[],
  weight: Readonly<Cell>,
): () => void {
  const { cells, space, boundaries, unknowns, spec } = flow;
  const treatments = treatmentsOf(flow);
  const parts = cells.live.filter(({ number }) => treatments[number] !== 'explicit');
  if (parts.length === 0) return () => {};
  const solved = solvedFaces(flow);
  const vectors = new Vectors(new Workspace(space.runtime), unknowns.block.length);
  const residual = vectors.create();
  const [from, to] = [0, 1].map(() => new Operand(space, space.axes.length, residual));
  const compileProduct = (
    finish: (site: Site, m: number, product: Real) => Real,
  ): ((result: Float64Array, argument: Float64Array) => void) => {
    const sweep = cells.sweep(parts, (site, number) => {
      const [{ at }, u] = [site, velocityAt(site, from.fields)];
      const product = (m: number): Real =>
        subtract(
          u[m](FACES[m]),
          multiply(at.uniform(weight), viscousPart(site, u, m, treatments[number], 'implicit')),
        );
      at.storeAll(
        to.fields,
        site.axes.map((m) => multiply(at.value(solved[m]), finish(site, m, product(m)))),
      );
    });
    return (result, argument) => {
      from.pointAt(argument);
      to.pointAt(result);
      sweep();
    };
  };
  const apply = compileProduct((_, __, product) => product);
  const formResidual = compileProduct(({ at }, m, product) => subtract(at.value(rightSide[m]), product));

  const ratios = space.fields(space.axes.length).components;
  const solveLines = inSequence(
    parts.flatMap((part) => [
      cells.march(part, RADIAL, 1, (site) => {
        const { at } = site;
        const rows = site.axes.map((m) => {
          const [below, above] = site
            .laplacianWeights(RADIAL, FACES[m])
            .map((entry) => multiply(at.uniform(weight), entry));
          const diagonal = add(
            1,
            multiply(
              at.uniform(weight),
              site.laplacianDiagonal(FACES[m], viscousAxes(site, treatments[part.number], 'implicit')),
            ),
          );
          const inverse = divide(
            at.value(solved[m]),
            subtract(diagonal, multiply(below, at.value(ratios[m], along(RADIAL, -1)))),
          );
          const known = add(
            at.value(from.fields[m]),
            multiply(below, at.value(to.fields[m], along(RADIAL, -1))),
          );
          return [multiply(inverse, above), multiply(inverse, known)];
        });
        for (const m of site.axes) at.storeAll([ratios[m], to.fields[m]], rows[m]);
      }),
      cells.march(part, RADIAL, -1, ({ at }) =>
        at.storeAll(
          to.fields,
          to.fields.map((field, m) =>
            add(at.value(field, HERE), multiply(at.value(ratios[m]), at.value(field, along(RADIAL, 1)))),
          ),
        ),
      ),
    ]),
  );
  const iterate = bicgstab({
    vectors,
    multiply: (product, correction) => {
      boundaries.apply(correction, 0);
      apply(product, correction);
    },
    precondition: (correction, defect) => {
      from.pointAt(defect);
      to.pointAt(correction.fill(0));
      solveLines();
    },
  });
  const size = cells.reduce(parts, ['add'], ({ at }) => [
    add(...rightSide.map((field, m) => multiply(at.value(solved[m]), at.value(field), at.value(field)))),
  ]);
  return () => {
    formResidual(residual, unknowns.block);
    const target = spec.tolerance * Math.max(Math.sqrt(size()[0]), vectors.norm(residual));
    const report = iterate(unknowns.block, residual, { target, mostIterations: MOST_ITERATIONS });
    if (report.residual > target) {
      throw new InputError(
        `The viscous solve stopped at a residual of ${formatNumber(report.residual)}, and needs ${formatNumber(target)}.`,
        'Take a shorter step, or raise the tolerance.',
        { node: spec.node, parameter: 'tolerance' },
      );
    }
    boundaries.apply(unknowns.block);
  };
}

/** One on each face that lies between live cells, and zero on the others. */
function solvedFaces({ space }: StaggeredFlow): Field[] {
  const { components } = space.fields(space.axes.length);
  for (const [n, mask] of cellMasks(space.grid).entries()) {
    const { offset, layout } = space.grid.patches[n];
    const isLive = (cell: number): boolean => mask[cell] === PointKind.discretization;
    for (const [m, { data }] of components.entries())
      for (let cell = 0; cell < mask.length; cell++)
        data[offset + cell] = Number(isLive(cell) && isLive(cell - layout.strides[m]));
  }
  return components;
}
