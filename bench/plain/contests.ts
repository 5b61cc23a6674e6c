import type { Field } from '../../engine/field/field.ts';
import { Level, Operand } from '../../engine/field/multigrid/level.ts';
import { laplacian } from '../../engine/field/operators.ts';
import { forEachPoint } from '../../engine/field/region.ts';
import type { Runtime } from '../../engine/kernel/runtime.ts';
import type { ScalarModel } from '../../engine/physics/scalar/scalar-model.ts';
import { ExplicitWave } from '../../engine/stepping/wave/explicit-wave.ts';
import { unitSquare } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { compilePlain } from './library.ts';

export const CELLS = 256;

/** The product's kernels and plain C, which update the same arrays in the same way. */
export interface Contest {
  points: number;
  written: Float64Array[];
  traced(): void;
  plain(): void;
}

function waveModel(runtime: Runtime): ScalarModel {
  const graph = scalarGraph({
    grid: unitSquare(CELLS),
    model: ['wave', { order: 2 }],
    conditions: [['fixed-value'], ['initial-value']],
    stepper: ['modified-equation'],
  });
  return simulate(graph, {}, runtime).models[0] as ScalarModel;
}

function roughen({ rules }: ScalarModel, ...fields: Field[]): void {
  for (const [n, { data }] of fields.entries()) {
    forEachPoint(rules.region, (index) => {
      data[index] = Math.sin(index * index + n);
    });
  }
}

/** The arguments that the plain loops begin with. */
function square({ space }: ScalarModel, ...fields: Field[]): unknown[] {
  const { origin, strides } = space.grid.patches[0].layout;
  return [...fields.map(({ data }) => data.subarray(origin)), CELLS, strides[1], CELLS ** 2, CELLS ** 2];
}

const SQUARE = 'int, int, double, double';

export function waveContest(runtime: Runtime, flags: string[]): Contest {
  const model = waveModel(runtime);
  const stepSize = 0.5 / CELLS;
  const scheme = new ExplicitWave(model.oscillator(), { stepSize, terms: 1, dissipation: 0 });
  roughen(model, model.field, scheme.previous);
  const wave = compilePlain('loops.c', flags)(`void wave(void *, void *, ${SQUARE}, double)`);
  const values = [...square(model, scheme.previous, model.field), stepSize ** 2 / 2];
  return {
    points: (CELLS - 1) ** 2,
    written: [scheme.previous.data],
    traced: () => scheme.form(false),
    plain: () => wave(...values),
  };
}

export function smoothingContest(runtime: Runtime, flags: string[]): Contest {
  const model = waveModel(runtime);
  const { space, rules } = model;
  const [x, b] = [0, 1].map(() => new Operand(space, 1, space.field().data));
  const level = new Level({ space, rules, operator: laplacian, x, b, singular: false });
  const { smoother, residual } = level;
  smoother.prepare();
  const traced = (): void => {
    smoother.correct(0);
    level.formResidual();
  };
  // The smoother's weight is what it makes of a residual equal to the diagonal.
  residual.block.set(smoother.diagonal.data);
  smoother.correct(0);
  const weight = x.block.find((value) => value !== 0);
  roughen(model, ...x.fields, ...b.fields, ...residual.fields);
  const smooth = compilePlain('loops.c', flags)(`void smooth(${'void *, '.repeat(4)}${SQUARE}, double)`);
  const values = [...square(model, ...x.fields, ...residual.fields, ...b.fields, smoother.diagonal), weight];
  return {
    points: (CELLS - 1) ** 2,
    written: [x.block, residual.block],
    traced,
    plain: () => smooth(...values),
  };
}
