import { gradientWeights } from '../../../engine/physics/ader/gradient-weights.ts';
import { positionOf } from '../../../engine/physics/ader/mesh.ts';
import type { AderFlow } from '../../../engine/physics/ader/model.ts';
import { atLeast, below, type VerificationCase } from '../case.ts';
import { simulate } from '../run-graph.ts';
import { PAPER } from './paper.ts';
import { finalError, rotatingSquare } from './rotating-square.ts';

const STREAM = ['1', '0.5'];

const quadratic = ([x, y]: number[]): number => 1 + 2 * x - y + 0.7 * x * x - 1.3 * x * y + 0.4 * y * y;
const slopes = ([x, y]: number[]): number[] => [2 + 1.4 * x - 1.3 * y, -1 - 1.3 * x + 0.8 * y];

/** The errors of the normal gradients of a quadratic, on every open face. */
function fringeErrors(flow: AderFlow): number[] {
  const { mesh, space } = flow;
  const [values, onFaces] = [space.field().data, space.fields(2)];
  for (const block of mesh.blocks)
    for (let j = 0; j < block.layout.cells[1]; j++)
      for (let i = 0; i < block.layout.cells[0]; i++)
        values[block.index(i, j)] = quadratic(positionOf({ block, i, j }));
  flow.scheme().projection.equation.gradients.apply(onFaces, values);
  return mesh.fringe.flatMap(({ block, i, j }) =>
    [0, 1, 2, 3].flatMap((face) => {
      const [axis, side, cell] = [face >> 1, face & 1, block.index(i, j)];
      if (mesh.hasValue(block, axis ? i : i + 2 * side - 1, axis ? j + 2 * side - 1 : j)) return [];
      const [[x, y], [ax, ay]] = [block.facePoint(cell, axis, side), block.faceArea(cell, axis, side)];
      const [middle, tip] = [block.now.toLaboratory(x, y), block.now.toLaboratory(x + ax, y + ay)];
      const exact = slopes(middle).reduce((sum, slope, a) => sum + slope * (tip[a] - middle[a]), 0);
      return (
        Math.abs(onFaces.components[axis].data[block.beside(i, j, axis, side)] - exact) / Math.hypot(ax, ay)
      );
    }),
  );
}

/** On three rows of three cells of unit size, for the face between the middle cell and the next. */
function alignedError(): number {
  const offsets = [-1, 0, 1].flatMap((eta) => [-1.5, -0.5, 0.5].map((xi) => ({ xi, eta })));
  const weights = gradientWeights(offsets, [1, 0]) ?? [];
  return Math.max(
    ...offsets.map(({ xi, eta }, n) => Math.abs(weights[n] - (eta === 0 && xi > -1 ? Math.sign(xi) : 0))),
  );
}

export const identityCase: VerificationCase = {
  name: 'stencil-identities',
  tier: 'quick',
  source: `${PAPER}, section 4.2.2`,
  run: async () => {
    const run = simulate(rotatingSquare(40, STREAM, { tolerance: 1e-10 }));
    const flow = run.models[0] as AderFlow;
    const errors: number[] = [];
    let uncovered = 0;
    while (!run.stepper.finished) {
      run.stepper.advance();
      errors.push(...fringeErrors(flow));
      uncovered += flow.mesh.uncovered.length;
    }
    const drift = Math.max(...['u', 'v'].map((field, a) => finalError(run, field, STREAM[a], 'maximum')));
    return [
      { name: 'open faces tried', measured: errors.length, mark: atLeast(500) },
      { name: 'error of their gradients for a quadratic', measured: Math.max(...errors), mark: below(1e-10) },
      { name: 'error of the weights on aligned cells', measured: alignedError(), mark: below(1e-10) },
      { name: 'cells uncovered', measured: uncovered, mark: atLeast(1) },
      { name: 'error of a uniform flow', measured: drift, mark: below(1e-10) },
    ];
  },
};
