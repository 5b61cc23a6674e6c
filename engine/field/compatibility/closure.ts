import { sequence } from '../../arrays.ts';
import { type Diagnostic, formatPosition, InputError } from '../../diagnostic.ts';
import { evaluate } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/expression.ts';
import { quote } from '../../expression/wording.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { forEachPoint, tripleOf } from '../../grid/layout.ts';
import { isUsed } from '../../grid/patch.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { GhostClosure } from '../boundary-rules.ts';
import { type Combination, Combinations } from '../combinations.ts';
import { indexAt } from '../ghosts.ts';
import { boxOn, type Face, meetings } from '../region.ts';
import type { Space } from '../space.ts';
import { inSequence } from '../sweep.ts';
import { type BoundaryFormula, FaceData, isZeroFormula } from './face-data.ts';
import { type LocalOperator, localOperator } from './local-operator.ts';
import { type GhostWeights, type LocalFace, LocalProblem } from './local-problem.ts';
import { Polynomials } from './polynomials.ts';
import { findTrouble } from './solvability.ts';

/** Q = diffusion lap + drift . grad + reaction. None may change in time. */
export interface OperatorCoefficients {
  diffusion: Expression;
  drift: Expression[];
  reaction: Expression;
}

export interface FaceCondition extends Pick<LocalFace, 'kind' | 'valueWeight'> {
  /** B Q^v u for v = 0, 1, ... */
  data: BoundaryFormula[];
}

export interface ClosureSetting {
  node: string;
  /** Without them the ghosts mirror the points within, which is right only for the plainest problems. */
  coefficients: OperatorCoefficients | undefined;
  conditions: Map<Face, FaceCondition>;
  time: Readonly<Cell>;
  /** Multiplies all data. */
  amplitude: Readonly<Cell>;
  warn(diagnostic: Diagnostic): void;
}

const NEGLIGIBLE_WEIGHT = 1e-13;

/** The stencil form of local compatibility boundary conditions, for every face, edge and corner of a grid. */
export function compatibilityClosure(space: Space, setting: ClosureSetting): GhostClosure {
  const { runtime } = space;
  const builder = new ClosureBuilder(space, setting);
  for (const faces of meetings(space.faces)) builder.addMeeting(faces);
  const covered = new Set(builder.stencils.map(({ target }) => target));
  const extrapolations = [
    ...space.extrapolations.beyondFaces.rows(),
    ...space.extrapolations.beyondCorners.rows(),
  ];
  const faceData = [...builder.faceData.values()];
  const values = runtime.heap.reals(faceData.at(-1)?.end ?? 0);
  const evaluateData = inSequence(
    faceData.map((data) => data.compile(runtime, values, setting.time, setting.amplitude)),
  );
  const dataTerms = new Combinations(runtime, builder.dataTerms);
  return {
    stencils: new Combinations(runtime, builder.stencils, true),
    leftovers: new Combinations(
      runtime,
      extrapolations.filter(({ target }) => !covered.has(target)),
    ),
    writeData: (target) => {
      evaluateData();
      dataTerms.apply(target, values);
    },
  };
}

class ClosureBuilder {
  readonly stencils: Combination[] = [];
  readonly dataTerms: Combination[] = [];
  readonly faceData = new Map<Face, FaceData>();
  readonly #space: Space;
  readonly #setting: ClosureSetting;
  readonly #algebra: Polynomials;
  #hasWarned = false;

  constructor(space: Space, setting: ClosureSetting) {
    this.#space = space;
    this.#setting = setting;
    this.#algebra = new Polynomials(space.grid.dimension, space.order / 2);
    let end = 0;
    for (const [face, { data }] of setting.conditions) {
      const faceData = new FaceData(face, data, end);
      this.faceData.set(face, faceData);
      end = faceData.end;
    }
  }

  /** Each vertex on all of the faces, and a stencil's reach from any other, serves the ghosts beside it. */
  addMeeting(faces: Face[]): void {
    const [{ patch }] = faces;
    const { reach } = this.#algebra;
    const { coefficients } = this.#setting;
    const { first, last } = boxOn(patch, faces);
    const margin = (m: number): number => (first[m] === last[m] || isPeriodic(patch.faces, m) ? 0 : reach);
    const centres = {
      first: tripleOf((m) => first[m] + margin(m)),
      last: tripleOf((m) => last[m] - margin(m)),
    };
    const offsets = this.#ghostOffsets(faces);
    const isUniform =
      patch.cartesian &&
      Object.values(coefficients ?? {})
        .flat()
        .every(({ kind }) => kind === 'number');
    let weights: GhostWeights[] | undefined;
    forEachPoint(patch.layout, centres, (_, ...centre) => {
      const vertices = this.#algebra.exponents.map((powers) =>
        centre.map((index, m) => index + (powers[m] ?? reach) - reach),
      );
      const isGhost = (vertex: number[]): boolean =>
        faces.some(({ axis }) => vertex[axis] < 0 || vertex[axis] > patch.layout.cells[axis]);
      if (!vertices.every((vertex) => isGhost(vertex) || isUsed(patch.mask[indexAt(patch, vertex)]))) return;
      if (!weights || !isUniform) weights = this.#solve(faces, vertices, offsets);
      for (const [n, offset] of offsets.entries()) {
        const target =
          patch.offset +
          indexAt(
            patch,
            centre.map((index, m) => index + (offset[m] ?? 0)),
          );
        this.#addRows(target, faces, vertices, weights[n]);
      }
    });
  }

  /** Beyond at least one face, and nearer than the reach to the others. */
  #ghostOffsets(faces: Face[]): number[][] {
    const { exponents, reach } = this.#algebra;
    return exponents
      .map((powers) => powers.map((power) => power - reach))
      .filter((offset) => {
        const depths = faces.map(({ axis, side }) => (side === 0 ? offset[axis] : -offset[axis]));
        const isLevel = offset.every((steps, m) => steps === 0 || faces.some(({ axis }) => axis === m));
        return isLevel && Math.min(...depths) < 0 && Math.max(...depths) < reach;
      });
  }

  #solve(faces: Face[], vertices: number[][], offsets: number[][]): GhostWeights[] {
    const [{ patch }] = faces;
    const { node, conditions, warn } = this.#setting;
    const positions = vertices.map((vertex) => this.#space.positionOf(patch, indexAt(patch, vertex)));
    const operator = this.#operator(positions);
    const localFaces = faces.map(
      (face): LocalFace => ({ ...face, ...(conditions.get(face) as FaceCondition) }),
    );
    const problem = new LocalProblem(this.#algebra, operator, localFaces);
    const weights = offsets.map((offset) => problem.weights(offset));
    const sensitivity = Math.max(...weights.map((ghost) => ghost.sensitivity));
    const trouble = findTrouble(operator, localFaces, this.#algebra.reach, sensitivity);
    if (!trouble || (this.#hasWarned && !trouble.singular)) return weights;
    const position = positions[positions.length >> 1];
    const error = new InputError(
      `${trouble.cause} The place is ${formatPosition(position)} on ${quote(patch.name)}.`,
      trouble.remedy,
      { node, position },
    );
    if (trouble.singular) throw error;
    warn({ ...error.toDiagnostic(), severity: 'warning' });
    this.#hasWarned = true;
    return weights;
  }

  #operator(positions: number[][]): LocalOperator {
    const algebra = this.#algebra;
    const { coefficients } = this.#setting;
    const axes = sequence(algebra.dimension);
    const centre = positions[positions.length >> 1];
    const expand = (formula: Expression): Float64Array =>
      formula.kind === 'number'
        ? algebra.constant(formula.value)
        : algebra.fit(Float64Array.from(positions, ([x, y, z]) => evaluate(formula, { x, y, z })));
    const operator = localOperator(algebra, {
      position: axes.map((a) =>
        algebra.fit(Float64Array.from(positions, (position) => position[a] - centre[a])),
      ),
      diffusion: coefficients ? expand(coefficients.diffusion) : algebra.constant(1),
      drift: axes.map((a) => (coefficients ? expand(coefficients.drift[a]) : algebra.constant(0))),
      reaction: coefficients ? expand(coefficients.reaction) : algebra.constant(0),
    });
    return coefficients
      ? operator
      : { ...operator, terms: axes.map((m) => ({ axes: [m, m], coefficient: algebra.constant(1) })) };
  }

  #addRows(target: number, faces: Face[], vertices: number[][], { field, data }: GhostWeights): void {
    const [{ patch }] = faces;
    const points = sequence(field.length).filter((point) => Math.abs(field[point]) > NEGLIGIBLE_WEIGHT);
    this.stencils.push({
      target,
      indices: Int32Array.from(points, (point) => patch.offset + indexAt(patch, vertices[point])),
      weights: Float64Array.from(points, (point) => field[point]),
    });
    const [indices, weights]: number[][] = [[], []];
    for (const [n, face] of faces.entries()) {
      const faceData = this.faceData.get(face) as FaceData;
      for (const [power, formula] of faceData.formulas.entries()) {
        for (let point = 0; !isZeroFormula(formula) && point < field.length; point++) {
          if (data[n][power][point] === 0) continue;
          indices.push(faceData.indexOf(power, vertices[point]));
          weights.push(data[n][power][point]);
        }
      }
    }
    this.dataTerms.push({ target, indices, weights });
  }
}
