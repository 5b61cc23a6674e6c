import { dependsOn } from '../../expression/algebra.ts';
import { type Expression, TIME_VARIABLE } from '../../expression/expression.ts';
import { type Combination, Combinations } from '../../field/combinations.ts';
import { along, type FieldGroup, HERE, type Offset } from '../../field/field.ts';
import { Operand } from '../../field/multigrid/level.ts';
import type { Sweep } from '../../field/space.ts';
import { forEachAtPoles } from '../../field/staggered/cell-ghosts.ts';
import type { Site } from '../../field/staggered/site.ts';
import { SiteInterpolator } from '../../field/staggered/site-interpolator.ts';
import { type StaggeredSpace, velocityAt } from '../../field/staggered/staggered-space.ts';
import { inSequence } from '../../field/sweep.ts';
import { FACES } from '../../grid/cells/frame.ts';
import type { DonorFinder } from '../../grid/cells/site-exchanges.ts';
import { abs, add, divide, dot, multiply, subtract } from '../../kernel/real.ts';
import { cross } from '../../kernel/real-vectors.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { unbalancedFlow } from '../fluid/flux-balance.ts';
import { type BoundaryFace, boundaryFacesOf, inside } from './boundary-faces.ts';
import type { StaggeredSpec } from './spec.ts';

/** The midpoint rule on a coarse boundary can be this far out, relative to the given speeds. */
const TOLERATED_IMBALANCE = 0.05;

/** From a visit to a boundary face, to where a component's boundary value or ghost is kept. */
export function outerOffset({ axis, inward }: BoundaryFace, component: number): Offset {
  return component !== axis && inward > 0 ? along(axis, -1) : HERE;
}

/** Gives a velocity its values on and beyond boundaries, at poles, on interpolated faces and at periodic images. */
export class VelocityBoundaries {
  readonly faces: BoundaryFace[];
  /** Each boundary value, where its face or ghost is kept. At an outflow it is the ghost itself. */
  readonly given: FieldGroup;
  readonly interpolator: SiteInterpolator;
  /** The flow that the given velocities bring in, and the integral of their sizes. */
  readonly inflow: () => Float64Array;
  readonly isSteady: boolean;
  /** Works out the given velocities, but for outflows. */
  readonly update: Sweep;
  readonly #cells: StaggeredSpace;
  readonly #spec: StaggeredSpec;
  readonly #time: Readonly<Cell>;
  readonly #velocity: Operand;
  readonly #dataWeight = { value: 1 };
  readonly #walls: Sweep;
  readonly #poles: Combinations;

  /** A ghost beyond a wall lies on the line, or the parabola, through the wall's value and those inside. */
  constructor(
    cells: StaggeredSpace,
    spec: StaggeredSpec,
    time: Readonly<Cell>,
    find: DonorFinder,
    ghosts: 'line' | 'parabola',
  ) {
    const { space } = cells;
    this.#cells = cells;
    this.#spec = spec;
    this.#time = time;
    this.faces = boundaryFacesOf(cells, spec.boundaries);
    this.given = space.fields(space.axes.length);
    this.#velocity = new Operand(space, space.axes.length, this.given.block);
    this.interpolator = new SiteInterpolator(cells, 'faces', find);
    const closed = this.faces.filter(({ condition }) => condition.kind !== 'outflow');
    const isTimed = (face: BoundaryFace): boolean =>
      this.#formulasOn(face)?.some((part) => dependsOn(part, TIME_VARIABLE)) === true ||
      space.grid.patches[face.number].pose !== undefined;
    const evaluate = (faces: BoundaryFace[]): Sweep =>
      inSequence(faces.map((face) => cells.sweep([face.whole], (site) => this.#storeGiven(site, face))));
    // Where sides meet they share entries, so a patch has all its sides worked out again or none.
    const timed = closed.filter(({ number }) =>
      closed.some((face) => face.number === number && isTimed(face)),
    );
    evaluate(closed)();
    this.update = evaluate(timed);
    this.isSteady = timed.length === 0;
    this.#walls = inSequence(
      this.faces.map((face) => cells.sweep([face.whole], (site) => this.#storeGhosts(site, face, ghosts))),
    );
    this.#poles = new Combinations(
      space.runtime,
      cells.frames.flatMap((_, number) => poleRows(cells, number)),
    );
    this.inflow = this.#compileInflow();
  }

  /** With a `dataWeight` of zero the given velocities count as zero, as they must for a correction. */
  apply(block: Float64Array, dataWeight = 1): void {
    this.#velocity.pointAt(block);
    this.#dataWeight.value = dataWeight;
    this.#walls();
    this.#poles.apply(block);
    this.copyImages(block);
    this.interpolator.apply(block);
    this.#poles.apply(block);
    this.copyImages(block);
  }

  copyImages(block: Float64Array): void {
    this.#velocity.pointAt(block);
    const { fields } = this.#velocity;
    for (let m = 0; m < fields.length; m++) this.#cells.space.periodicCopies.apply(fields[m].data);
  }

  /** Without an outflow, the given velocities must carry out all that they bring in. */
  requireBalance(): void {
    const [net, size] = this.inflow();
    if (Math.abs(net) > TOLERATED_IMBALANCE * size)
      throw unbalancedFlow(-net, this.#time.value, this.#spec.node);
  }

  #formulasOn({ condition }: BoundaryFace): Expression[] | undefined {
    return this.#spec.exact?.velocity ?? ('velocity' in condition ? condition.velocity : undefined);
  }

  #storeGiven(site: Site, face: BoundaryFace): void {
    const formulas = this.#formulasOn(face);
    const values = site.axes.map((m) => {
      const where = inside(face, FACES[m], 0);
      // A manufactured velocity is the whole of it. Any other is added to the wall's own.
      const own = this.#spec.exact
        ? site.motion('velocity').map((part) => multiply(-1, part))
        : site.last === 2
          ? cross(site.motion('spin'), site.arm(where))
          : [0, 0];
      return add(
        formulas ? site.formula(formulas, m, where, this.#time) : 0,
        dot(site.direction(m, where), own),
      );
    });
    for (const m of site.axes) site.at.store(this.given.components[m], values[m], outerOffset(face, m));
  }

  #storeGhosts(site: Site, face: BoundaryFace, ghosts: 'line' | 'parabola'): void {
    const { at } = site;
    const { axis, condition } = face;
    const velocity = velocityAt(site, this.#velocity.fields);
    const slips = condition.kind === 'slip' && !this.#spec.exact;
    const values = site.axes.map((m) => {
      const given = multiply(
        at.uniform(this.#dataWeight),
        at.value(this.given.components[m], outerOffset(face, m)),
      );
      if (m === axis || condition.kind === 'outflow') return given;
      const [ghost, ...nodes] = (ghosts === 'line' ? [-1, 0, 1] : [-1, 0, 1, 3]).map((depth) =>
        inside(face, FACES[m], depth),
      );
      // No shear is no change in the velocity over its scale factor.
      if (slips) {
        const ratio =
          site.isRound && axis === site.last
            ? divide(site.coordinate(axis, ghost), site.coordinate(axis, nodes[1]))
            : 1;
        return multiply(ratio, velocity[m](nodes[1]));
      }
      const [target, ...places] = [ghost, ...nodes].map((where) => site.coordinate(axis, where));
      const weights = places.map((own, n) =>
        multiply(
          ...places.map((other, k) => (k === n ? 1 : divide(subtract(target, other), subtract(own, other)))),
        ),
      );
      return dot(weights, [given, ...nodes.slice(1).map(velocity[m])]);
    });
    for (const m of site.axes) at.store(this.#velocity.fields[m], values[m], outerOffset(face, m));
  }

  #compileInflow(): () => Float64Array {
    const { components } = this.given;
    const parts = this.faces.map((face) =>
      this.#cells.reduce([face.real], ['add', 'add'], (site) => {
        const values = site.axes.map((m) => site.at.value(components[m], outerOffset(face, m)));
        const area = site.area(face.axis, face.middle);
        return [multiply(face.inward, area, values[face.axis]), multiply(area, add(...values.map(abs)))];
      }),
    );
    const totals = new Float64Array(2);
    return () => {
      totals.fill(0);
      for (const part of parts) {
        const sums = part();
        for (let n = 0; n < 2; n++) totals[n] += sums[n];
      }
      return totals;
    };
  }
}

/** Beyond a pole lies the opposite meridian, where both tangential unit vectors are reversed. On it, v is of fourth order. */
function poleRows(cells: StaggeredSpace, number: number): Combination[] {
  const { size } = cells.space.grid;
  const rows: Combination[] = [];
  forEachAtPoles(cells, number, (at, side, last) => {
    const [pole, inward] = [side * last, 1 - 2 * side];
    const [ghost, first] = side ? [last, last - 1] : [-1, 0];
    const v = (row: number, opposite: boolean): number => size + at(pole + inward * row, opposite);
    rows.push(
      { target: at(ghost, false), indices: [at(first, true)], weights: [-1] },
      { target: 2 * size + at(ghost, false), indices: [2 * size + at(first, true)], weights: [1] },
      { target: v(-1, false), indices: [v(1, true)], weights: [-1] },
      {
        target: v(0, false),
        indices: [v(1, false), v(1, true), v(2, false), v(2, true)],
        weights: [2 / 3, -2 / 3, -1 / 6, 1 / 6],
      },
    );
  });
  return rows;
}
