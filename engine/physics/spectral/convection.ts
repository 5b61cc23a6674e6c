import { sequence } from '../../arrays.ts';
import type { Launch } from '../../field/elements/mesh.ts';
import type { Field } from '../../field/field.ts';
import { cardinal, cardinalSlope } from '../../grid/elements/rules.ts';
import { plus, times } from '../../kernel/index-arithmetic.ts';
import { add, divide, dot, less, multiply, select, subtract } from '../../kernel/real.ts';
import type { SpectralSetting } from './setting.ts';
import type { StokesSolver } from './stokes.ts';
import { compileTransport } from './transport.ts';

/** For each stage of the classical Runge-Kutta method: its time and its weight, as shares of the substep. */
const STAGE_TIMES = [0, 0.5, 0.5, 1, 0];
const STAGE_WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

/**
 * Operator-integration-factor splitting (Maday, Patera and Rønquist). Each old velocity is carried to the new time by
 * d(phi)/ds + u . grad phi = 0, where u is the polynomial in time through the old levels, and phi = u where the flow
 * enters. The equation is linear, so the weighted sum is carried as one field that picks up each level in passing.
 */
export class Characteristics {
  readonly #stokes: StokesSolver;
  readonly #levels: Field[];
  /** Of the levels in u, and in minus the rate of phi where the flow enters. */
  readonly #weights: { value: number }[];
  readonly #inflowWeights: { value: number }[];
  readonly #findCarrier: Launch;
  readonly #takeStage: (stage: number, size: number) => void;

  constructor(setting: SpectralSetting, stokes: StokesSolver, levels: Field[]) {
    const { space } = setting;
    const { mesh, geometry, axes } = space;
    this.#stokes = stokes;
    this.#levels = levels;
    this.#weights = levels.map(() => ({ value: 0 }));
    this.#inflowWeights = levels.map(() => ({ value: 0 }));
    const [rate, staged, sum] = sequence(3).map(() => stokes.vectors.create());
    const { findCarrier, convect } = compileTransport(setting, levels, this.#weights);
    this.#findCarrier = findCarrier;
    const holdInflow = this.#compileInflow(space, rate);
    const phi = stokes.load;
    const [sumSoFar, sumNext] = [{ data: sum }, { data: sum }];
    const [toSum, toStage] = [{ value: 0 }, { value: 0 }];
    const update = mesh.pointwise(axes.length, (at) => {
      const loss = multiply(at.value(rate), at.common(geometry.inverseMass));
      const next = subtract(at.value(phi), multiply(at.uniform(toStage), loss));
      at.store(sumNext, subtract(at.value(sumSoFar), multiply(at.uniform(toSum), loss)));
      at.store(staged, next);
    });
    this.#takeStage = (stage, size) => {
      convect(rate, stage === 0 ? phi : staged);
      mesh.sumCopies(rate);
      holdInflow();
      sumSoFar.data = stage === 0 ? phi : sum;
      sumNext.data = stage === STAGE_WEIGHTS.length - 1 ? phi : sum;
      toSum.value = size * STAGE_WEIGHTS[stage];
      toStage.value = size * STAGE_TIMES[stage + 1];
      update();
    };
  }

  /**
   * Makes the Stokes load the sum of the first `count` levels, each weighted and carried to the time 0. `times` are
   * theirs, newest first. No substep is longer than `longest`.
   */
  carry(times: Float64Array, weights: Float64Array, count: number, longest: number): void {
    const { load, vectors } = this.#stokes;
    load.fill(0);
    let carried = 0;
    for (let level = count - 1; level >= 0; level--) {
      vectors.combine(load, 1, this.#levels[level].data, weights[level]);
      carried += weights[level];
      const span = (level === 0 ? 0 : times[level - 1]) - times[level];
      const substeps = Math.max(1, Math.ceil(span / longest));
      const size = span / substeps;
      for (let substep = 0; substep < substeps; substep++) {
        for (let stage = 0; stage < STAGE_WEIGHTS.length; stage++) {
          const time = times[level] + size * (substep + STAGE_TIMES[stage]);
          for (let n = 0; n < this.#levels.length; n++) {
            this.#weights[n].value = n < count ? cardinal(times, n, time, count) : 0;
            this.#inflowWeights[n].value = n < count ? -carried * cardinalSlope(times, n, time, count) : 0;
          }
          const isFirst = level === count - 1 && substep === 0 && stage === 0;
          if (stage % 2 === 1 || isFirst) this.#findCarrier();
          this.#takeStage(stage, size);
        }
      }
    }
  }

  /** Replaces the summed rate at the nodes with given values through which the latest velocity enters. */
  #compileInflow({ mesh, geometry, runtime, axes }: SpectralSetting['space'], rate: Float64Array): Launch {
    const { fixedEntries, areas } = this.#stokes.conditions;
    const entries = runtime.heap.indices(fixedEntries);
    const normals = runtime.heap.reals(
      fixedEntries.flatMap((entry) => areas.components.map(({ data }) => data[mesh.nodeOf[entry]])),
    );
    const kernel = runtime.compile((k) =>
      k.loop(k.begin, k.end, (row) => {
        const entry = k.indices(entries).load(row);
        const places = axes.map((a) => plus(entry, times(k.index(mesh.length), a)));
        const history = places.map((place) => this.#levels.map((level) => k.reals(level).load(place)));
        const outward = add(
          ...axes.map((a) =>
            multiply(k.reals(normals).load(plus(times(row, axes.length), a)), history[a][0]),
          ),
        );
        const [weights, inverseMass] = [
          this.#inflowWeights.map((cell) => k.real(cell)),
          k.reals(geometry.inverseMass).load(entry),
        ];
        const rates = axes.map((a) =>
          select(
            less(outward, 0),
            divide(dot(weights, history[a]), inverseMass),
            k.reals(rate).load(places[a]),
          ),
        );
        for (const a of axes) k.reals(rate).store(places[a], rates[a]);
      }),
    );
    return () => kernel.runParallel(0, entries.length, 4 * entries.length);
  }
}
