import type { Field } from '../../engine/field/field.ts';
import { Level, Operand } from '../../engine/field/multigrid/level.ts';
import { laplacian } from '../../engine/field/operators.ts';
import { forEachPoint } from '../../engine/field/region.ts';
import type { Runtime } from '../../engine/kernel/runtime.ts';
import type { GasModel } from '../../engine/physics/gas/gas-model.ts';
import type { ScalarModel } from '../../engine/physics/scalar/scalar-model.ts';
import { ExplicitWave } from '../../engine/stepping/wave/explicit-wave.ts';
import { gasGraph } from '../../host/verify/gas-graph.ts';
import { unitSquare } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { compilePlain } from './library.ts';

const CELLS = 256;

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

export function eulerContest(runtime: Runtime, flags: string[]): Contest {
  const initial = {
    density: '2 + sin(40*x*y)',
    velocity: ['sin(30*x)', 'cos(20*y + 9*x)'],
    pressure: '3 + cos(50*x*y)',
  };
  const graph = gasGraph({
    grid: unitSquare(CELLS),
    gas: { flux: 'hlle' },
    conditions: [
      ['gas-inflow', { boundaries: ['wall'] }],
      ['initial-gas', initial],
    ],
    stepper: {},
  });
  const { models, clock } = simulate(graph, {}, runtime);
  const model = models[0] as GasModel;
  const { origin, strides, size } = model.space.grid.patches[0].layout;
  clock.step.value = 1e-5;
  // Without these two flags, which change no result, GCC does not vectorise roots and choices.
  const library = compilePlain('euler.c', [...flags, '-fno-math-errno', '-fno-trapping-math']);
  const euler = library('void euler(void *, void *, int, int, long, double, double, double)');
  const arrays = [model.unknowns.block, runtime.heap.reals(26 * size)].map((array) => array.subarray(origin));
  const values = [
    ...arrays,
    CELLS,
    strides[1],
    size,
    clock.step.value,
    model.law.gamma,
    model.spec.artificialViscosity,
  ];
  return {
    points: (CELLS + 1) ** 2,
    written: [model.unknowns.block],
    traced: () => model.scheme().advance(),
    plain: () => euler(...values),
  };
}
