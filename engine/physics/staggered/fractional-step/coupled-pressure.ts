import { sequence } from '../../../arrays.ts';
import { type Combination, Combinations } from '../../../field/combinations.ts';
import type { Field } from '../../../field/field.ts';
import { forEachPoint, isAny } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { velocityAt } from '../../../field/staggered/staggered-space.ts';
import { cellMasks } from '../../../grid/cells/cell-masks.ts';
import { CENTRE, FACES } from '../../../grid/cells/frame.ts';
import { vertexBox } from '../../../grid/layout.ts';
import { PointKind } from '../../../grid/overset-grid.ts';
import { realPoint } from '../../../grid/patch.ts';
import { multiply, subtract } from '../../../kernel/real.ts';
import { DenseLu } from '../../../linear/dense.ts';
import { DirectSolver } from '../../../linear/direct/direct-solver.ts';
import { MatrixBuilder } from '../../../linear/matrix-builder.ts';
import { Vectors } from '../../../linear/vectors.ts';
import { Workspace } from '../../../linear/workspace.ts';
import type { StaggeredFlow } from '../staggered-flow.ts';

/** A face of a live cell that is interpolated. Indices are global, and the face's is in the block of velocities. */
export interface RimFace {
  cell: number;
  face: number;
  /** From the cell to the one beyond the face. */
  step: number;
  area: number;
}

/** The part of the system that belongs to one patch with live cells. */
export interface PatchRows {
  number: number;
  rim: RimFace[];
  /** The cell that holds the patch's level. One on the rim keeps the system well conditioned. */
  pin: number;
  /** Where the patch's loss of mass goes. */
  sink: Float64Array;
}

/**
 * The projection of Burton and Eaton's (39) and (40). A rim face takes the interpolated gradient, so no pressure has a
 * boundary condition, and each patch has a free level and a loss of mass. That loss is spread evenly over its volume,
 * or taken from the fluxes through its rim. The system is solved directly, with a pin on each patch that the losses
 * are then chosen to leave idle.
 */
export class CoupledPressure {
  /** The velocity is lowered by its gradient. */
  readonly potential: Field;
  readonly patches: PatchRows[];
  readonly #flow: StaggeredFlow;
  readonly #solver: DirectSolver;
  readonly #vectors: Vectors;
  readonly #source: Field;
  /** The potential of a unit loss on each patch. */
  readonly #responses: Float64Array[];
  readonly #atPins: DenseLu;
  readonly #losses: Float64Array;
  readonly #formSource: Sweep;
  readonly #subtractGradient: Sweep;
  readonly #fluxCorrection: Combinations;

  constructor(flow: StaggeredFlow, correctsFluxes: boolean) {
    const { cells, space, velocity } = flow;
    const { runtime, grid } = space;
    this.#flow = flow;
    [this.potential, this.#source] = [space.field(), space.field()];
    const matrix = new MatrixBuilder(grid.size);
    this.patches = assemble(flow, matrix, correctsFluxes);
    this.#solver = new DirectSolver(runtime, matrix.build());
    this.#vectors = new Vectors(new Workspace(runtime), grid.size);
    this.#responses = this.patches.map(({ sink }) => {
      const response = this.#vectors.create();
      this.#source.data.set(sink);
      this.#solver.solve(response, this.#source.data);
      return response;
    });
    this.#atPins = new DenseLu(
      Float64Array.from(this.patches.flatMap(({ pin }) => this.#responses.map((response) => response[pin]))),
    );
    this.#losses = runtime.heap.reals(this.patches.length);
    this.#formSource = cells.sweep(cells.live, (site) =>
      site.at.store(
        this.#source,
        multiply(site.volume(CENTRE), site.divergence(velocityAt(site, velocity), CENTRE)),
      ),
    );
    this.#subtractGradient = cells.sweep(cells.live, (site) => {
      const potential = site.samples(this.potential, CENTRE);
      site.at.storeAll(
        velocity,
        velocity.map((field, m) => subtract(site.at.value(field), site.gradient(potential, m, FACES[m]))),
      );
    });
    const corrections = this.patches.flatMap(({ rim }, n) =>
      rim.map(({ face, step }): Combination => ({ target: face, indices: [n], weights: [-Math.sign(step)] })),
    );
    this.#fluxCorrection = new Combinations(runtime, correctsFluxes ? corrections : [], true);
  }

  /** Takes a complete velocity, and leaves it complete. */
  project(): void {
    const { space, boundaries, unknowns } = this.#flow;
    const { data } = this.potential;
    this.#formSource();
    this.#solver.solve(data, this.#source.data);
    for (let n = 0; n < this.patches.length; n++) this.#losses[n] = data[this.patches[n].pin];
    this.#atPins.solve(this.#losses);
    for (let n = 0; n < this.patches.length; n++)
      this.#vectors.combine(data, 1, this.#responses[n], -this.#losses[n]);
    space.periodicCopies.apply(data);
    this.#subtractGradient();
    boundaries.apply(unknowns.block);
    if (this.#fluxCorrection.count === 0) return;
    this.#fluxCorrection.apply(unknowns.block, this.#losses);
    boundaries.copyImages(unknowns.block);
  }
}

/** Adds each live cell's row: the flux of the gradient out of it. */
function assemble(
  { cells, space, boundaries }: StaggeredFlow,
  matrix: MatrixBuilder,
  correctsFluxes: boolean,
): PatchRows[] {
  const { patches, size } = space.grid;
  const masks = cellMasks(space.grid);
  const [areas, slopes] = [space.fields(space.axes.length), space.fields(space.axes.length)];
  const volumes = space.field();
  cells.sweep(
    patches.map(({ layout }, number) => cells.cells(number, vertexBox(layout), isAny)),
    (site) =>
      site.at.storeAll(
        [volumes, ...areas.components, ...slopes.components],
        [
          site.volume(CENTRE),
          ...site.axes.map((m) => site.area(m, FACES[m])),
          ...site.axes.map((m) => site.perLength(m, FACES[m])),
        ],
      ),
  )();
  const donors = new Map([...boundaries.interpolator.exchanges.rows()].map((row) => [row.target, row]));
  /** Of a face that is solved for. A boundary face has no gradient. */
  const addGradient = (row: number, face: number, factor: number): void => {
    const [axis, index] = [Math.floor(face / size), face % size];
    const number = patches.findLastIndex(({ offset }) => offset <= index);
    const { offset, layout } = patches[number];
    const sides = [0, -layout.strides[axis]].map((step) => realPoint(patches[number], index - offset + step));
    const slope = slopes.block[axis * size + offset + sides[0]];
    if (sides.some((cell) => masks[number][cell] !== PointKind.discretization)) return;
    matrix.add(row, offset + sides[0], factor * slope).add(row, offset + sides[1], -factor * slope);
  };
  const rows = cells.live
    .filter(({ part }) => part.points > 0)
    .map(({ number, part }): PatchRows => {
      const { offset, layout } = patches[number];
      const [rim, sink]: [RimFace[], Float64Array] = [[], new Float64Array(size)];
      forEachPoint([part], (cell) => {
        sink[cell] = volumes.data[cell];
        for (const side of sequence(2 * layout.dimension)) {
          const [axis, sign] = [side >> 1, 2 * (side & 1) - 1];
          const face =
            axis * size +
            offset +
            realPoint(patches[number], cell - offset + (side & 1) * layout.strides[axis]);
          const [area, row] = [areas.block[face], donors.get(face)];
          if (!row) addGradient(cell, face, sign * area);
          else {
            rim.push({ cell, face, step: sign * layout.strides[axis], area });
            for (const [n, donor] of row.indices.entries())
              addGradient(cell, donor, sign * area * row.weights[n]);
          }
        }
      });
      if (correctsFluxes && rim.length > 0) {
        sink.fill(0);
        for (const { cell, area } of rim) sink[cell] += area;
      }
      const pin = rim.at(0)?.cell ?? offset + part.spans[0];
      matrix.add(pin, pin, -areas.block[pin] * slopes.block[pin]);
      return { number, rim, pin, sink };
    });
  space.runtime.heap.release(areas.block, slopes.block, volumes.data);
  return rows;
}
