import { sequence } from '../arrays.ts';
import { add, divide, multiply, type Real, subtract } from '../kernel/real.ts';
import { Combinations } from './combinations.ts';
import { extrapolationWeights } from './differences.ts';
import type { FaceLinks } from './face-links.ts';
import { type Field, HERE, impulse, type Samples } from './field.ts';
import { normalDerivative, splitAtFaces } from './operators.ts';
import type { Point } from './point.ts';
import { type Face, outward, type Region } from './region.ts';
import type { Space, Sweep } from './space.ts';
import { inSequence } from './sweep.ts';

/** One number for each component of the unknown. */
export type PointValues = (at: Point) => Real[];

/** u = value. Where two such rules meet, the later one holds. */
export interface ValueRule {
  kind: 'value';
  faces: Face[];
  value: PointValues;
}

/** valueWeight * u + slopeWeight * du/dn = data, which fixes the ghost. The equation holds on the face. */
export interface MixedRule {
  kind: 'mixed';
  faces: Face[];
  valueWeight: number;
  slopeWeight: number;
  data: PointValues;
  ties?: Ties;
  /** Further terms on the left, for a scalar. */
  links?: FaceLinks;
}

/** Further terms on the left of a mixed rule, which join the components of a vector. They read the face alone. */
export interface Ties {
  terms(at: Point, u: Samples[]): Real[];
  /** The largest weight that they give to the point's own value, in any direction. */
  ownWeight(at: Point): Real;
}

/** For a vector: its normal part is that of `value`, and its tangential part has du/dn of `slope`. */
export interface SlipRule {
  kind: 'slip';
  faces: Face[];
  value: PointValues;
  slope: PointValues;
  /** Those of the faces on which it is the other way round: the tangential part is given, and the normal one is free. */
  open?: Face[];
}

/** A vector without its parts in the directions that the rule gives. */
export function freePart(at: Point, slip: SlipRule | undefined, vector: Real[]): Real[] {
  const zeros = vector.map(() => 0);
  return splitAtFaces(at, vector, zeros, slip?.open);
}

/** Ghosts as fixed stencils of the points within, plus terms from the data. It overrules the mixed rules there. */
export interface GhostClosure {
  stencils: Combinations;
  /** Extrapolation to the ghosts that have no stencil. */
  leftovers: Combinations;
  /** Stores each ghost's term from the data at that ghost. */
  writeData(target: Float64Array): void;
}

/** The boundary conditions of one unknown. Explicit and implicit steps both work from this. */
export class BoundaryRules {
  readonly values: ValueRule[];
  readonly mixed: MixedRule[];
  readonly slip: SlipRule | undefined;
  readonly closure: GhostClosure | undefined;
  readonly valueFaces: Face[];
  /** Where the differential equation holds. */
  readonly region: Region;
  /** The points of `region` whose normal component is given. */
  readonly slipRegion: Region;
  readonly #space: Space;
  /**
   * Whether the outer ghosts are extrapolated through the first, as in a matrix. An explicit step does better to take
   * them from within, since that keeps the boundary from shortening it.
   */
  #tiesGhosts = false;

  constructor(space: Space, rules: (ValueRule | MixedRule)[], slip?: SlipRule, closure?: GhostClosure) {
    this.closure = closure;
    this.#space = space;
    this.values = rules.filter((rule) => rule.kind === 'value');
    this.mixed = rules.filter((rule) => rule.kind === 'mixed');
    this.slip = slip?.faces.length ? slip : undefined;
    this.valueFaces = this.values.flatMap((rule) => rule.faces);
    this.region = space.interior(this.valueFaces);
    this.slipRegion = space.onFacesOnce(slip?.faces ?? [], this.valueFaces);
  }

  /** Whether a constant added to the unknown would break a condition. */
  get fixesLevel(): boolean {
    return (
      this.valueFaces.length > 0 ||
      this.mixed.some(
        (rule) => (rule.valueWeight !== 0 || rule.links?.source.fixesLevel) && rule.faces.length > 0,
      )
    );
  }

  /** Whether the components must be solved for together. */
  get joinsComponents(): boolean {
    return this.slip !== undefined || this.mixed.some((rule) => rule.ties);
  }

  /** The same kinds of condition on this space or a coarser one, with their data read from a right side. */
  reading(space: Space, rightSide: Field[]): BoundaryRules {
    const own = this.#space.faces;
    const faces = (rule: { faces: Face[] }): Face[] =>
      rule.faces.map((face) => space.faces[own.indexOf(face)]);
    const value: PointValues = (at) => at.values(rightSide);
    const slope: PointValues = (at) => at.values(rightSide, outward(at.face));
    const rules = new BoundaryRules(
      space,
      [
        ...this.values.map((rule) => ({ ...rule, faces: faces(rule), value })),
        ...this.mixed.map((rule) => ({
          ...rule,
          faces: faces(rule),
          data: slope,
          links: rule.links?.on(space),
        })),
      ],
      this.slip && {
        kind: 'slip',
        faces: faces(this.slip),
        value,
        slope,
        open: faces({ faces: this.slip.open ?? [] }),
      },
      space === this.#space
        ? this.closure && {
            ...this.closure,
            writeData: copyAtTargets(space, this.closure.stencils, rightSide[0]),
          }
        : undefined,
    );
    rules.#tiesGhosts = true;
    return rules;
  }

  /** Sets all that follows from the points where the equation holds. `adjustGhosts` comes before the corners. */
  compileCompletion(fields: Field[], adjustGhosts: Sweep = () => {}): Sweep {
    return this.#space.runtime.timer.timed('boundaries', this.#completion(fields, adjustGhosts));
  }

  #completion(fields: Field[], adjustGhosts: Sweep): Sweep {
    const space = this.#space;
    const { closure } = this;
    if (closure) {
      const [field] = fields;
      return inSequence([
        this.compileValues(fields),
        () => {
          space.interpolate(field);
          closure.writeData(field.data);
          closure.stencils.apply(field.data);
          closure.leftovers.applyInOrder(field.data);
          space.periodicCopies.apply(field.data);
        },
      ]);
    }
    return inSequence([
      this.compileValues(fields),
      ...fields.map((field) => () => {
        space.interpolate(field);
        space.extrapolateFaces(field);
      }),
      this.#compileGhosts(fields),
      adjustGhosts,
      ...fields.map((field) => () => space.finishGhosts(field)),
    ]);
  }

  /** The same, with just the ghosts that the solution of a linear system has. */
  compileImplicitCompletion(fields: Field[]): Sweep {
    const rules = new BoundaryRules(this.#space, [...this.values, ...this.mixed], this.slip, this.closure);
    rules.#tiesGhosts = true;
    return rules.compileCompletion(fields);
  }

  /** Sets the values that are given on the boundary itself. */
  compileValues(fields: Field[]): Sweep {
    const space = this.#space;
    const { slip } = this;
    const sweeps = this.values.map((rule) =>
      space.sweep(space.onFaces(rule.faces), (at) => at.storeAll(fields, rule.value(at))),
    );
    if (slip) {
      sweeps.push(
        space.sweep(this.slipRegion, (at) =>
          at.storeAll(fields, splitAtFaces(at, at.values(fields), slip.value(at), slip.open)),
        ),
      );
    }
    return inSequence(sweeps);
  }

  /** Corrects extrapolated ghosts so that the conditions on derivatives hold. */
  #compileGhosts(fields: Field[]): Sweep {
    const space = this.#space;
    const shape = (at: Point): Samples => (this.#tiesGhosts ? tiedGhosts(at) : impulse(outward(at.face)));
    const correct = (faces: Face[], changes: PointValues): Sweep =>
      space.sweep(space.onFaces(faces), (at) => addToGhosts(at, fields, changes(at), shape(at)));
    const sweeps = this.mixed.map((rule) =>
      correct(rule.faces, (at) =>
        solveForGhosts(at, fields, untiedData(at, rule, fields), shape(at), (u) => mixedForm(at, rule, u)),
      ),
    );
    const { slip } = this;
    if (slip) {
      sweeps.push(
        correct(slip.faces, (at) => {
          const changes = solveForGhosts(at, fields, slip.slope(at), shape(at), (u) =>
            normalDerivative(at, u),
          );
          return freePart(at, slip, changes);
        }),
      );
    }
    const sums = this.mixed.flatMap(({ links }) => (links ? () => links.sum(fields[0]) : []));
    return inSequence([...sums, ...sweeps]);
  }
}

function copyAtTargets(space: Space, stencils: Combinations, source: Field): (target: Float64Array) => void {
  const rows = [...stencils.rows()].map(({ target }) => ({ target, indices: [target], weights: [1] }));
  const copy = new Combinations(space.runtime, rows);
  return (target) => copy.apply(target, source.data);
}

/** Fills the interpolation points, and the ghosts by extrapolation alone. */
export function extendField(space: Space, field: Field): void {
  space.interpolate(field);
  space.extrapolateFaces(field);
  space.finishGhosts(field);
}

export function mixedForm(at: Point, rule: Pick<MixedRule, 'valueWeight' | 'slopeWeight'>, u: Samples): Real {
  return add(
    multiply(at.uniform(rule.valueWeight), u(HERE)),
    multiply(at.uniform(rule.slopeWeight), normalDerivative(at, u)),
  );
}

/** The rule's data, less its ties and links. */
function untiedData(at: Point, { data, ties, links }: MixedRule, fields: Field[]): Real[] {
  const terms = ties?.terms(
    at,
    fields.map((field) => at.samples(field)),
  );
  return data(at).map((value, n) => subtract(value, add(terms?.[n] ?? 0, links ? at.value(links.sums) : 0)));
}

/** A change of the first ghost beyond the face. The others follow it, each by extrapolation through `width` points. */
export function tiedGhosts(at: Point, width = at.order + 1): Samples {
  const weights = extrapolationWeights(width);
  const shares = [1];
  while (shares.length < at.order / 2) {
    shares.push(shares.reduce((sum, share, n) => sum + share * weights[shares.length - 1 - n], 0));
  }
  return (offset) =>
    add(...shares.map((share, n) => multiply(share, impulse(outward(at.face, n + 1))(offset))));
}

/** Adds to each field the shape, on the ghost lines beyond the face, times its own change. */
export function addToGhosts(
  at: Point,
  fields: Field[],
  changes: Real[],
  shape: Samples = impulse(outward(at.face)),
): void {
  const ghosts = sequence(at.order / 2)
    .map((n) => outward(at.face, n + 1))
    .filter((ghost) => shape(ghost) !== 0);
  const values = ghosts.map((ghost) =>
    at.values(fields, ghost).map((value, n) => add(value, multiply(shape(ghost), changes[n]))),
  );
  for (const [line, ghost] of ghosts.entries()) at.storeAll(fields, values[line], ghost);
}

/** The change of each field's ghost that makes a linear form of the field meet its target. */
function solveForGhosts(
  at: Point,
  fields: Field[],
  targets: Real[],
  shape: Samples,
  form: (u: Samples) => Real,
): Real[] {
  const response = form(shape);
  return fields.map((field, n) => divide(subtract(targets[n], form(at.samples(field))), response));
}
